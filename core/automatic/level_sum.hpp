#pragma once

#include "automatic/interpolant.hpp"
#include "automatic/level_choice.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"

namespace loft {

/// The surface through a cloud without outliers: the coarser levels that earn their place, and the fine one.
class LevelSum final : public Interpolant {
 public:
  /// Chooses the levels and their models. `gaps` are holdouts like the map's gaps.
  LevelSum(CloudPtr cloud, const MapSample& map, std::span<const Holdout> gaps, const SurfaceOptions& options,
           const Monitor& monitor);
  /// With a given model, in one solve.
  LevelSum(CloudPtr cloud, const Model& model);

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const override;
  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const override;
  [[nodiscard]] std::vector<double> predictInClosedForm(const Monitor& monitor) const override;
  [[nodiscard]] double variance(const Holdout& holdout, const Monitor& monitor) const override;
  [[nodiscard]] double interpolate(const Holdout& holdout, const Monitor& monitor) const override;

  [[nodiscard]] const Model& errorModel() const override { return errorModel_; }
  [[nodiscard]] const Model* model() const override { return model_ ? &*model_ : nullptr; }
  [[nodiscard]] bool averagesWidely() const override { return noisy_; }
  [[nodiscard]] bool isTilted() const override { return tilted_; }
  [[nodiscard]] bool isFlat() const override { return !tilted_ && !model_ && coarser_.blockSides.empty(); }
  [[nodiscard]] std::string describe() const override;
  [[nodiscard]] double misfit() const override { return fine_ ? fine_->misfit() : 0; }

 private:
  void chooseLevels(std::vector<Holdout> gaps, const SurfaceOptions& options, const Monitor& monitor);
  [[nodiscard]] bool needsCoarser(const Neighbourhood& near, double halfWidth) const;
  [[nodiscard]] SurfacePtr coarserWithout(const Holdout& holdout, const Monitor& monitor) const;
  [[nodiscard]] Neighbourhood gather(const Holdout& holdout, const Monitor& monitor) const;

  CloudPtr cloud_;
  Patching patching_;
  NeighbourSearch search_;
  Lengths lengths_;
  CoarseLevels coarser_;
  /// Whether the trend is a plane.
  bool tilted_ = false;
  /// Whether every patch is fitted to residuals, and not only those at a gap.
  bool alwaysResiduals_ = false;
  /// Whether the coarser levels are there for the noise, not for gaps.
  bool noisy_ = false;
  Model errorModel_;
  /// Both are empty if the points hold nothing but noise beyond the coarser levels.
  std::optional<Model> model_;
  std::optional<Partition> fine_;
  std::optional<Partition> errors_;
};

}  // namespace loft
