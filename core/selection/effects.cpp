#include "selection/effects.hpp"

#include "grids/cells.hpp"

namespace loft {
namespace {

/// The slopes are reported without this share at each end.
constexpr double kSlopeTail = 0.05;

/// The leave-one-out RMSE of the regression, with or without one covariate.
double regressionError(std::span<const ChosenResponse> chosen, const Observations& observations,
                       std::size_t covariate, bool with) {
  const std::vector<std::uint32_t>& ids = chosen.front().ids;
  std::vector<double> errors;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    Columns<double> predicted{};
    for (std::size_t column = 0; column < chosen.size(); ++column) {
      const ChosenResponse& own = chosen[column];
      if (own.ids.empty()) return kNaN;
      const Eigen::VectorXd& left =
          own.response.uses(covariate) == with ? own.errors : own.otherErrors[covariate];
      predicted.at(column) =
          observations.columns()[column]->samples().z[ids[i]] - (left.size() > 0 ? left(indexOf(i)) : kNaN);
    }
    const Transform transform = observations.transform();
    errors.push_back(difference(transform, observations.points()->samples().z[ids[i]],
                                backTransformed(transform, predicted)));
  }
  return rootMeanSquare(errors);
}

/// The change in the value for a unit of one covariate, at a point. It is the change in the derivative along
/// x when that covariate starts to rise by 1 along x.
double slopeAt(std::span<const ChosenResponse> chosen, const Observations& observations,
               std::size_t covariate, std::size_t id) {
  Columns<Jet> fitted{};
  for (std::size_t column = 0; column < chosen.size(); ++column) {
    std::vector<Jet> jets;
    for (const double value : observations.covariates().atPoints().row(id)) jets.push_back({value});
    const Samples& samples = observations.columns()[column]->samples();
    const auto alongX = [&] { return chosen[column].response.at<Jet>(jets, samples.position(id))[kDx]; };
    const double before = alongX();
    jets[covariate][kDx] = 1;
    fitted.at(column) = {samples.z[id], alongX() - before};
  }
  return backTransformed(observations.transform(), fitted)[kDx];
}

}  // namespace

std::vector<CovariateEffect> effectsOf(std::span<const ChosenResponse> chosen,
                                       const Observations& observations) {
  using Term = ResponseBasis::Term;
  std::vector<CovariateEffect> effects;
  for (const Covariate& covariate : observations.covariates().covariates()) {
    const std::size_t k = effects.size();
    const ResponseBasis& basis = chosen.front().response.bases[k];
    CovariateEffect effect{.name = covariate.name, .lowest = basis.lowest, .highest = basis.highest};
    for (const ChosenResponse& column : chosen) {
      const Response response{.parts = column.likeliest};
      effect.used = effect.used || response.uses(k);
      effect.curved = effect.curved || response.has(k, Term::Curve);
      effect.varying =
          effect.varying || response.has(k, Term::WideSlopes) || response.has(k, Term::NarrowSlopes);
    }
    std::vector<double> slopes;
    for (const std::uint32_t id : chosen.front().ids) {
      slopes.push_back(slopeAt(chosen, observations, k, id));
      effect.slope += slopes.back() / real(chosen.front().ids.size());
    }
    effect.lowSlope = quantile(slopes, kSlopeTail);
    effect.highSlope = quantile(slopes, 1 - kSlopeTail);
    const double with = regressionError(chosen, observations, k, true);
    const double without = regressionError(chosen, observations, k, false);
    effect.errorWith = effect.used ? 1 : with / without;
    effect.errorWithout = effect.used ? without / with : 1;
    effects.push_back(effect);
  }
  return effects;
}

}  // namespace loft
