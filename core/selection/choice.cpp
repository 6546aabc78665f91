#include "selection/choice.hpp"

#include "base/text.hpp"
#include "methods/method_fit.hpp"
#include "selection/candidates.hpp"
#include "selection/effects.hpp"
#include "selection/level_choice.hpp"

namespace loft {
namespace {

/// A plane that leaves more than this share of the variance, a tenth of the spread, is not to be
/// extrapolated.
constexpr double kPlanarShare = 0.01;
/// That share is known to about 5% from so many points.
constexpr std::size_t kPlanarSample = 1000;

/// A survey's densest tile and its sparsest differ in spacing by less than this.
constexpr double kMostSpacingRatio = 1000;
/// The shares of the time of the choice that have passed when the points are screened, and the trend chosen.
constexpr double kScreened = 0.15;
constexpr double kDetrended = 0.2;

Observations observe(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                     const SurfaceModel& model, const Monitor& monitor) {
  requirePlainValues(*cloud);
  cloud->requireArea(3);
  Observations observations(cloud, domain, model.transform, options.covariates, model.responses, monitor);
  if (model.leaveOutOutliers) observations.trusted().requireArea(3);
  return observations;
}

/// Sets the model's responses and effects, and returns the observations less those responses.
Observations chooseResponses(SurfaceModel& model, std::optional<SplineModel>& spline,
                             const Observations& observations, const Monitor& monitor) {
  const auto learnWithout = [&](const std::vector<std::size_t>& suspects) {
    std::vector<ChosenResponse> chosen;
    model.responses.clear();
    for (const CloudPtr& column : observations.columns()) {
      chosen.push_back(chooseResponse(*column, observations.covariates().atPoints(), suspects,
                                      observations.domain(), monitor));
      model.responses.push_back(chosen.back().response);
    }
    spline = chosen.size() == 1 ? chosen.front().residuals : std::nullopt;
    model.effects = effectsOf(chosen, observations);
    return usesCovariates(model.responses) ? observations.withResponses(model.responses, monitor)
                                           : observations;
  };
  // The response may reveal blunders that the values hid, and those must not steer it either.
  Observations residuals = learnWithout(observations.suspects());
  return std::ranges::includes(observations.suspects(), residuals.suspects())
             ? residuals
             : learnWithout(residuals.suspects());
}

bool liesOnPlanes(const Observations& observations) {
  double left = 0;
  double total = 0;
  for (const Subset& subset : observations.subsets()) {
    if (!subset.takesSpline()) continue;
    const Samples& all = subset.fitted->samples();
    Samples some;
    for (const std::size_t i : evenSample(all.size(), kPlanarSample)) append(some, all.position(i), all.z[i]);
    const LeastSquaresPlane plane(some.x, some.y, some.z);
    for (std::size_t i = 0; i < some.size(); ++i) {
      left += square(some.z[i] - plane.at(some.position(i)));
      total += square(some.z[i] - plane.mean);
    }
  }
  return left < kPlanarShare * total;
}

}  // namespace

void requireLikeSpacing(const SurfaceModel& model, const Cloud& points) {
  const double saved = model.errors.lengths.spacing;
  require(std::max(saved / points.spacing(), points.spacing() / saved) < kMostSpacingRatio,
          "The saved method (METHOD_FILE) was chosen for points about ", roundedText(saved),
          " map units apart, but these are about ", roundedText(points.spacing()),
          " apart. Choose a method for these points, by leaving the file out.");
}

Choice chooseModel(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                   const Monitor& monitor) {
  requireValid(options.fixed);
  SurfaceModel model{.transform = options.transform,
                     .leaveOutOutliers = options.leaveOutOutliers,
                     .triangles = fixedTriangles(options),
                     .cautious = leavesSplineOpen(options)};
  Observations observations = observe(cloud, domain, options, model, monitor.part(0, kScreened));
  std::optional<SplineModel> ofRegression;
  if (!options.covariates.empty())
    observations = chooseResponses(model, ofRegression, observations, monitor.quiet());
  model.nonNegative =
      model.transform == Transform::None &&
      options.nonNegative.value_or(observations.isNonNegative() && pilesUpAtZero(observations.trusted()));
  model.planarTrend = liesOnPlanes(observations);
  if (model.planarTrend) observations = observations.lessPlanes(monitor);
  Validator validator(observations, monitor);
  // Triangles need a spline too: for their errors, and for the values along lines that have none.
  chooseLevels(model, observations, validator, model.triangles.total() > 0 ? SurfaceOptions{} : options,
               ofRegression, monitor.part(kDetrended, 1));
  return {std::make_shared<const SurfaceModel>(std::move(model)), std::move(observations),
          std::move(validator)};
}

Choice adoptModel(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                  const Monitor& monitor) {
  SurfaceModel model = withCovariates(*options.model, options.covariates);
  model.leaveOutOutliers = model.leaveOutOutliers || options.leaveOutOutliers;
  if (model.responses.empty() && !options.covariates.empty())
    model.responses.resize(columnCount(model.transform),
                           {.bases = std::vector<ResponseBasis>(options.covariates.size())});
  Observations observations = observe(cloud, domain, options, model, monitor);
  requireLikeSpacing(model, observations.trusted());
  // A floor that suited other values must not cut off negative ones.
  model.nonNegative = model.transform == Transform::None &&
                      options.nonNegative.value_or(model.nonNegative && observations.isNonNegative());
  if (model.planarTrend) observations = observations.lessPlanes(monitor);
  Validator validator(observations, monitor);
  return {std::make_shared<const SurfaceModel>(std::move(model)), std::move(observations),
          std::move(validator)};
}

}  // namespace loft
