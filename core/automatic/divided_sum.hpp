#pragma once

#include "automatic/compartments.hpp"
#include "automatic/interpolant.hpp"
#include "automatic/selection.hpp"
#include "loft/scattered.hpp"
#include "patches/partition.hpp"

namespace loft {

/// The surface among barriers and breaklines: each compartment's mean, and patches that jump and crease at
/// the lines. All compartments share one model. There are no coarse levels, since block means would blur the
/// lines.
class DividedSum final : public Interpolant {
 public:
  /// `gaps` are holdouts like the map's gaps.
  DividedSum(const CloudPtr& cloud, const Samples& alongLines, const Linework& linework, const MapSample& map,
             std::span<const Holdout> gaps, const SurfaceOptions& options, const Monitor& monitor);

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const override;
  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const override {
    return predict(model_, holdout, monitor);
  }
  [[nodiscard]] double variance(const Holdout& holdout, const Monitor& monitor) const override;
  [[nodiscard]] double interpolate(const Holdout& holdout, const Monitor& monitor) const override;

  [[nodiscard]] const Model& errorModel() const override { return errorModel_; }
  [[nodiscard]] const Model* model() const override { return &model_; }
  [[nodiscard]] std::string describe() const override;
  [[nodiscard]] double misfit() const override;

 private:
  void chooseModel(const Cloud& cloud, std::vector<Holdout> gaps, const SurfaceOptions& options,
                   const Monitor& monitor);
  /// The neighbourhoods of places, as far as they have enough points to judge a model by.
  [[nodiscard]] CloseNeighbours neighboursOf(std::span<const Point> places, bool withLines,
                                             const Monitor& monitor) const;
  [[nodiscard]] double predict(const Model& model, const Holdout& holdout, const Monitor& monitor) const;
  [[nodiscard]] std::unique_ptr<Partition> partitionOf(const Compartments::Compartment& compartment,
                                                       const Model& model) const;

  Compartments compartments_;
  Patching patching_;
  Lengths lengths_;
  Model model_, errorModel_;
  /// One of each for each compartment; null where that is level.
  std::vector<std::unique_ptr<Partition>> fine_, errors_;
};

}  // namespace loft
