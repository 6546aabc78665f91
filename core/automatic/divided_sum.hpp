#pragma once

#include "automatic/divided_choice.hpp"
#include "automatic/interpolant.hpp"
#include "patches/partition.hpp"
#include "surface/blocks.hpp"

namespace loft {

/// The surface among barriers and breaklines: each compartment's mean, and patches that jump and crease at
/// the lines. All compartments share one model. Where noise hides the detail between the points, the surface
/// is that through the means of blocks, which the lines divide too.
class DividedSum final : public Interpolant {
 public:
  /// `gaps` are holdouts like the map's gaps.
  DividedSum(const CloudPtr& cloud, const Samples& alongLines, const Linework& linework, const MapSample& map,
             std::span<const Holdout> gaps, const SurfaceOptions& options, const Monitor& monitor);

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const override;
  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const override {
    return predictAt(holdout.at, holdout, monitor);
  }
  [[nodiscard]] double variance(const Holdout& holdout, const Monitor& monitor) const override;
  [[nodiscard]] double interpolate(const Holdout& holdout, const Monitor& monitor) const override;

  [[nodiscard]] const Model& errorModel() const override { return choice_.errorModel; }
  [[nodiscard]] const Model* model() const override { return coarser_ ? nullptr : &choice_.model; }
  [[nodiscard]] bool averagesWidely() const override { return coarser_ != nullptr; }
  [[nodiscard]] std::string describe() const override;
  [[nodiscard]] double misfit() const override;

 private:
  /// Takes the surface through block means, unless it predicts the gaps clearly worse.
  void averageBlocks(const Cloud& cloud, const Samples& alongLines, std::span<const Holdout> gaps,
                     const SurfaceOptions& options, const Monitor& monitor);
  /// At a place near the holdout.
  [[nodiscard]] double predictAt(Point place, const Holdout& holdout, const Monitor& monitor) const;
  void addPartitions(const Compartments::Compartment& compartment);

  Compartments compartments_;
  DividedSearch search_;
  DividedChoice choice_;
  /// One of each for each compartment; null where that is level.
  std::vector<std::unique_ptr<Partition>> fine_, errors_;
  /// If not null, the surface is this one through the means of those blocks.
  std::unique_ptr<const DividedSum> coarser_;
  std::optional<Blocks> blocks_;
};

}  // namespace loft
