#pragma once

#include "automatic/level_choice.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"

namespace loft {

/// The surface through a cloud without outliers: the coarser levels that earn their place, and the fine one.
class LevelSum {
 public:
  /// Chooses the levels and their models. `gaps` are holdouts like the map's gaps.
  LevelSum(CloudPtr cloud, const MapSample& map, std::span<const Holdout> gaps, const Smoothing& smoothing,
           const Monitor& monitor);
  LevelSum(const LevelSum&) = delete;
  LevelSum& operator=(const LevelSum&) = delete;

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want, const Monitor& monitor) const;
  /// The expected squared errors, before calibration.
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const;

  /// The value at a holdout, with every level fitted again without what it withholds. NaN if nothing is left.
  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const;
  /// The same for each point of the cloud alone, as far as the patches' closed form gives it; NaN elsewhere.
  /// It takes a tenth of the time, but holds only for a model that does not adapt to the points.
  [[nodiscard]] std::vector<double> predictInClosedForm(const Monitor& monitor) const;
  /// A holdout's expected squared error, as variances() has it.
  [[nodiscard]] double variance(const Holdout& holdout, const Monitor& monitor) const;

  /// What a rough spline through the other points makes of a holdout, whatever the model is.
  [[nodiscard]] double interpolate(const Holdout& holdout, const Monitor& monitor) const;

  /// The isotropic model of the values themselves, which tells their errors.
  [[nodiscard]] const Model& errorModel() const { return errorModel_; }
  [[nodiscard]] double smoothing() const { return model_.value_or(errorModel_).smoothing; }
  /// Whether the points all but lie on a plane.
  [[nodiscard]] bool isTilted() const { return tilted_; }
  /// Whether no level but the mean has earned its place.
  [[nodiscard]] bool isFlat() const { return !tilted_ && !model_ && coarser_.blockSides.empty(); }
  [[nodiscard]] std::string describe() const;
  [[nodiscard]] double misfit() const { return fine_ ? fine_->misfit() : 0; }

 private:
  void chooseLevels(std::vector<Holdout> gaps, const Smoothing& smoothing, const Monitor& monitor);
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
  Model errorModel_;
  /// Both are empty if the points hold nothing but noise beyond the coarser levels.
  std::optional<Model> model_;
  std::optional<Partition> fine_;
  std::optional<Partition> errors_;
};

}  // namespace loft
