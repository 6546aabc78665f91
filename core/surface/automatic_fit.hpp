#pragma once

#include <map>
#include <vector>

#include "methods/method_fit.hpp"
#include "selection/choice.hpp"
#include "surface/calibration.hpp"
#include "surface/extrapolation_error.hpp"
#include "surface/model_surface.hpp"

namespace loft {

/// A ModelSurface, with what cross-validation says of it. The errors are always measured on the points at
/// hand, even if the model was chosen on others.
class AutomaticFit final : public MethodFit {
 public:
  AutomaticFit(Choice choice, std::map<double, double> groupOffsets, const Monitor& monitor);

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;
  [[nodiscard]] std::vector<double> predictions(const Monitor& monitor) const override;
  [[nodiscard]] double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const override;
  [[nodiscard]] std::vector<double> standardisedErrors(const Monitor& monitor) const override;
  [[nodiscard]] double misfit() const override;

  [[nodiscard]] const ModelSurface& surface() const { return surface_; }
  /// The standard errors without the share of the outliers.
  [[nodiscard]] std::vector<double> usualErrors(const Places& places, const Monitor& monitor) const;
  /// In all hold-outs, and at the outliers that are kept, with the errors in those units.
  [[nodiscard]] std::vector<StandardisedResidual> standardisedResiduals(const Monitor& monitor) const;

 private:
  void summarise(const SurfaceModelPtr& model);
  void summariseCaution(const MapSample& map);
  /// An outlier that is kept counts as real, so its error counts by its share of the points. One that lies
  /// alone is on no map.
  [[nodiscard]] double outlierVariance(bool withLone) const;
  /// The standard errors that are stated for those that the model expects.
  [[nodiscard]] std::vector<double> stated(std::vector<double> errors, const Places& places,
                                           const Monitor& monitor) const;
  /// Calibrated errors, with what no hold-out has tested: ruled ground, and places far from the points.
  [[nodiscard]] std::vector<double> withUntested(std::vector<double> errors, const Places& places,
                                                 const Monitor& monitor) const;
  void measureErrors(const MapSample& map, const Monitor& monitor);
  [[nodiscard]] Calibration calibrationIn(std::span<const Holdout> holdouts, const Monitor& monitor) const;
  /// The calibration for the map. A withheld cross-section doubles the gap along a channel, and a single
  /// point leaves none, so between two sections the error lies between theirs.
  [[nodiscard]] Calibration betweenSections(std::vector<Holdout> gaps, const Monitor& monitor) const;
  void measureMiss(const Monitor& monitor);
  /// NaN for a censored point, whose value has come from the surface itself.
  [[nodiscard]] std::vector<double> errorsOf(std::span<const Holdout> holdouts,
                                             std::vector<double> predicted) const;
  [[nodiscard]] std::vector<double> errorsIn(std::span<const Holdout> holdouts, const Monitor& monitor) const;
  [[nodiscard]] std::vector<double> expectedIn(std::span<const Holdout> holdouts,
                                               const Monitor& monitor) const;

  ModelSurface surface_;
  const Cloud& trusted_;
  ExtrapolationError extrapolation_;
  std::vector<Holdout> holdouts_;
  /// For the hold-outs, and for the places of the map.
  Calibration inHoldouts_, calibration_;
  /// What the others predict at each trusted point, if CV_RMSE took them all; else empty.
  std::vector<double> leftOut_;
};

}  // namespace loft
