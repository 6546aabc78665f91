#pragma once

#include <deque>

#include "analysis/bounds.hpp"
#include "surface/lakes.hpp"
#include "surface/peaks.hpp"
#include "surface/ruled_ground.hpp"
#include "surface/triangle_surface.hpp"

namespace loft {

/// The surface that a model makes of the observations, on the map and in the values' units. It makes no
/// choices. It puts together the surfaces of the subsets and the covariates' response, and undoes the
/// transform.
class ModelSurface {
 public:
  /// Hold-outs see neither ruled ground nor lakes nor drainage, so a surface that only predicts them is
  /// spared those.
  enum class Use { Map, Holdouts };
  /// The observations must be free of the model's trend.
  ModelSurface(Observations observations, SurfaceModelPtr model, Use use, const Monitor& monitor);
  ModelSurface(const ModelSurface&) = delete;
  ModelSurface& operator=(const ModelSurface&) = delete;

  [[nodiscard]] const Observations& observations() const { return observations_; }
  [[nodiscard]] const SurfaceModel& model() const { return *model_; }
  [[nodiscard]] const SubsetSurface& surfaceOf(std::size_t subset) const { return surfaces_[subset]; }
  /// The suspects that the surface through the other points does not explain, the worst first.
  [[nodiscard]] const std::vector<Outlier>& outliers() const { return outliers_; }
  /// Null if the spline holds everywhere.
  [[nodiscard]] const RuledGround* ruledGround() const { return ruled_.get(); }
  [[nodiscard]] std::size_t lakes() const { return lakes_ ? lakes_->count() : 0; }

  /// `want` is Value or Derivatives.
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want, const Monitor& monitor,
                                             bool withPeaks = true) const;
  /// The standard errors as the model expects them, before calibration.
  [[nodiscard]] std::vector<double> expectedErrors(const Places& places, const Monitor& monitor) const;
  /// What the calibration cannot know; see RuledGround::bulges(). They are in the values' units.
  [[nodiscard]] std::vector<double> untestedErrors(const Places& places, const Monitor& monitor) const;

  /// These take a hold-out of the map; see SubsetSurface.
  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const;
  [[nodiscard]] double interpolate(const Holdout& holdout, const Monitor& monitor) const;
  [[nodiscard]] double expectedError(const Holdout& holdout, const Monitor& monitor) const;
  /// The mean of the prediction, given that the value lies between two bounds.
  [[nodiscard]] double predictWithin(const Holdout& holdout, double lower, double upper,
                                     const Monitor& monitor) const;
  /// predict() for each of the observations' points alone.
  [[nodiscard]] std::vector<double> predictEachPoint(const Monitor& monitor) const;

  /// The largest of the subsets'.
  [[nodiscard]] double misfit() const;

 private:
  /// What one subset gives at a hold-out in its plane.
  using Measure = std::function<double(std::size_t subset, const Holdout&)>;
  /// The columns at a hold-out, with the response.
  [[nodiscard]] Columns<double> columnsAt(const Holdout& holdout, const Measure& measure,
                                          const Monitor& monitor) const;
  [[nodiscard]] Columns<double> predictColumns(const Holdout& holdout, const Monitor& monitor) const;
  [[nodiscard]] Columns<double> variancesAt(const Holdout& holdout, const Monitor& monitor) const;
  [[nodiscard]] double valueOf(const Columns<double>& columns) const;
  [[nodiscard]] Columns<std::vector<double>> evaluateColumns(const Places& places, Want want, bool withPeaks,
                                                             const Monitor& monitor) const;
  [[nodiscard]] std::vector<double> evaluateSubset(std::size_t k, const Places& places, Want want,
                                                   bool withPeaks, const Monitor& monitor) const;
  /// The weighted mean of a prediction by the levels, which is asked for only if it counts, and by the
  /// triangles.
  [[nodiscard]] double withTriangles(std::size_t k, const Holdout& holdout,
                                     const std::function<double()>& byLevels, const Monitor& monitor) const;
  void addCaution(std::span<const std::size_t> leftOut, const Monitor& monitor);
  void correctDrainage(const Monitor& monitor);
  /// Returns the indices of the points that are left out, in ascending order.
  [[nodiscard]] std::vector<std::size_t> judgeSuspects(const Monitor& monitor);

  Observations observations_;
  SurfaceModelPtr model_;
  /// One of each for each subset.
  std::deque<SubsetSurface> surfaces_;
  std::vector<Peaks> peaks_;
  std::vector<Bounds> bounds_;
  /// Null unless the model has triangles, and the subset takes a spline.
  std::vector<std::unique_ptr<const TriangleSurface>> triangles_;
  std::vector<Outlier> outliers_;
  std::unique_ptr<const RuledGround> ruled_;
  std::optional<Lakes> lakes_;
  /// What contours and streams add to the finished surface. Hold-outs do not see it.
  std::vector<SurfacePtr> corrections_;
  /// For a subset that takes no spline.
  double variance_;
};

}  // namespace loft
