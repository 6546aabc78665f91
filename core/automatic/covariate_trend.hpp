#pragma once

#include "covariates/response_choice.hpp"
#include "observations/transform.hpp"
#include "patches/holdouts.hpp"

namespace loft {

/// What the covariates explain of each component of the values. The levels are fitted to what it leaves,
/// which with the response from generalised least squares is kriging with external drift. Without covariates
/// it is 0.
class CovariateTrend {
 public:
  /// Throws if a covariate has no value at a point of the cloud.
  CovariateTrend(CloudPtr cloud, std::vector<Covariate> covariates, const Monitor& monitor);

  /// `components` have the cloud's points. The `excluded` ones, in ascending order, teach nothing.
  void learn(const std::vector<CloudPtr>& components, std::span<const std::size_t> excluded,
             const Linework* linework, const Monitor& monitor);

  [[nodiscard]] bool isZero() const;

  /// How a component's residuals vary, if it has a trend and was learnt from all points in one solve.
  [[nodiscard]] std::optional<Model> residualModel(std::size_t which) const {
    return isZero() ? std::nullopt : components_[which].chosen.residualModel;
  }

  /// A component's cloud, which has the points of the constructor's, less the trend.
  [[nodiscard]] CloudPtr residuals(const CloudPtr& component, std::size_t which,
                                   const Monitor& monitor) const;

  /// The same for other samples, less those at which a covariate has no value.
  [[nodiscard]] Samples residuals(const Samples& component, std::size_t which, const Monitor& monitor) const;

  /// Adds the planes of each component, and makes them NaN where any covariate is.
  void addTo(std::span<std::vector<double>> components, const Places& places, Want want,
             const Monitor& monitor) const;
  /// Likewise what not knowing the response adds to the squared errors.
  void addVariances(std::span<std::vector<double>> components, const Places& places,
                    const Monitor& monitor) const;

  /// A component's value at a holdout, from what the levels predict there.
  [[nodiscard]] double predict(std::size_t which, const Holdout& holdout, double levels,
                               const Monitor& monitor) const;
  [[nodiscard]] double variance(std::size_t which, const Holdout& holdout, const Monitor& monitor) const;

  /// In the values' units, with errors to the scale of `cvRmse`.
  [[nodiscard]] std::vector<CovariateEffect> effects(const ValueScale& scale, Transform transform,
                                                     double cvRmse) const;

 private:
  struct Component {
    CloudPtr cloud;
    ChosenResponse chosen;
    /// For each point of the cloud, as in Regression::Solution.
    std::vector<float> optimism;
  };
  [[nodiscard]] CovariateTable tableAt(const Places& places, const Monitor& monitor) const;
  /// The covariates at a holdout, and its index in the cloud if it is a point of that.
  [[nodiscard]] std::pair<std::vector<double>, std::optional<std::size_t>> lookUp(
      const Holdout& holdout, const Monitor& monitor) const;
  /// The covariates as the points beyond `hole` around a place suggest them.
  [[nodiscard]] std::vector<double> around(Point place, double hole) const;
  /// The leave-one-out RMSE of the regression, with or without one covariate.
  [[nodiscard]] double errorOf(std::size_t covariate, bool with, const ValueScale& scale,
                               Transform transform) const;

  CloudPtr cloud_;
  std::vector<Covariate> covariates_;
  CovariateTable table_;
  std::vector<Component> components_;
};

}  // namespace loft
