#include "automatic/covariate_trend.hpp"

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "grids/cells.hpp"

namespace loft {
namespace {

/// Neighbours in the cloud's order, which share the windows of a raster.
constexpr std::size_t kPointsLookedUpAtOnce = 8192;
/// About as many points as carry weight in kriging.
constexpr std::size_t kPointsAround = 8;
/// The slopes are reported without this share at each end.
constexpr double kSlopeTail = 0.05;

/// Number is double or Jet.
template <class Number>
void addPlaceByPlace(const Response& response, std::span<const std::vector<double>> covariates,
                     const Places& places, std::span<double> sums) {
  const std::size_t count = places.size();
  std::vector<Number> here(covariates.size());
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t k = 0; k < here.size(); ++k) {
      if constexpr (std::is_same_v<Number, Jet>) {
        here[k] = jetOf(covariates[k], count, i);
      } else {
        here[k] = covariates[k][i];
      }
    }
    const Jet trend{response.at<Number>(here, places[i])};
    for (std::size_t p = 0; p * count < sums.size(); ++p) sums[p * count + i] += trend[p];
  }
}

}  // namespace

CovariateTrend::CovariateTrend(CloudPtr cloud, std::vector<Covariate> covariates, const Monitor& monitor)
    : cloud_(std::move(cloud)), covariates_(std::move(covariates)), table_{covariates_.size()} {
  if (covariates_.empty()) return;
  for (const Covariate& covariate : covariates_)
    require(covariate.values != nullptr, "The covariate \"", covariate.name, "\" has no values.");
  const Samples& samples = cloud_->samples();
  table_.values.resize(table_.width * cloud_->size());
  parallelRanges(cloud_->size(), kPointsLookedUpAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    const Places places{{samples.x.data() + first, samples.x.data() + last},
                        {samples.y.data() + first, samples.y.data() + last}};
    std::ranges::copy(tableAt(places, monitor.quiet()).values, &table_.values[first * table_.width]);
  });
  const auto missing =
      std::ranges::find_if(table_.values, [](double value) { return !std::isfinite(value); });
  if (missing == table_.values.end()) return;
  const auto index = static_cast<std::size_t>(missing - table_.values.begin());
  throw Error(text("The covariate \"", covariates_[index % table_.width].name,
                   "\" has no value at the point ", samples.position(index / table_.width),
                   ". Leave out the point or the covariate."));
}

CovariateTable CovariateTrend::tableAt(const Places& places, const Monitor& monitor) const {
  CovariateTable table{table_.width, std::vector<double>(table_.width * places.size())};
  for (std::size_t k = 0; k < table.width; ++k) {
    const std::vector<double> values = covariates_[k].values->evaluate(places, Want::Value, monitor);
    for (std::size_t i = 0; i < values.size(); ++i) table.values[i * table.width + k] = values[i];
  }
  return table;
}

void CovariateTrend::learn(const std::vector<CloudPtr>& components, std::span<const std::size_t> excluded,
                           const Linework* linework, const Monitor& monitor) {
  components_.clear();
  for (const CloudPtr& cloud : covariates_.empty() ? std::vector<CloudPtr>() : components) {
    Component component{cloud, chooseResponse(*cloud, table_, excluded, linework, monitor),
                        std::vector<float>(cloud->size(), 1)};
    const ChosenResponse& chosen = component.chosen;
    for (std::size_t i = 0; i < chosen.ids.size(); ++i)
      component.optimism[chosen.ids[i]] = static_cast<float>(chosen.optimism(indexOf(i)));
    components_.push_back(std::move(component));
  }
}

bool CovariateTrend::isZero() const {
  return std::ranges::all_of(components_, [](const Component& c) { return c.chosen.response.parts.empty(); });
}

CloudPtr CovariateTrend::residuals(const CloudPtr& component, std::size_t which,
                                   const Monitor& monitor) const {
  if (isZero()) return component;
  Samples samples = component->samples();
  parallelRanges(samples.size(), kPointsLookedUpAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i)
      samples.z[i] -= components_[which].chosen.response.at(table_.row(i), samples.position(i));
  });
  return std::make_shared<const Cloud>(std::move(samples), *component, monitor);
}

Samples CovariateTrend::residuals(const Samples& component, std::size_t which, const Monitor& monitor) const {
  if (isZero()) return component;
  const CovariateTable table = tableAt({component.x, component.y}, monitor);
  Samples left;
  for (std::size_t i = 0; i < component.size(); ++i) {
    const double residual =
        component.z[i] - components_[which].chosen.response.at(table.row(i), component.position(i));
    if (std::isfinite(residual)) append(left, component.position(i), residual);
  }
  return left;
}

void CovariateTrend::addTo(std::span<std::vector<double>> components, const Places& places, Want want,
                           const Monitor& monitor) const {
  if (covariates_.empty()) return;
  const std::size_t count = places.size();
  std::vector<std::vector<double>> planes;
  for (const Covariate& covariate : covariates_)
    planes.push_back(covariate.values->evaluate(places, want, monitor));
  for (std::size_t which = 0; which < components_.size(); ++which) {
    const Response& response = components_[which].chosen.response;
    std::vector<double>& sums = components[which];
    if (places.grid && want == Want::Value) {
      response.addOnGrid(planes, places, sums.data());
    } else if (want == Want::Value) {
      addPlaceByPlace<double>(response, planes, places, sums);
    } else {
      addPlaceByPlace<Jet>(response, planes, places, sums);
    }
    for (const std::vector<double>& covariate : planes) {
      for (std::size_t first = 0; first < sums.size(); first += count) {
        for (std::size_t i = 0; i < count; ++i)
          sums[first + i] += 0 * covariate[i];  // NaN if that is unknown
      }
    }
  }
}

// With the weights of Franke and Little, which are 0 at the last neighbour and so change without jumps.
std::vector<double> CovariateTrend::around(Point place, double hole) const {
  const auto nearest = cloud_->index().nearest(place, kPointsAround + 1, hole);
  std::vector<double> sums(table_.width);
  double total = 0;
  for (const auto& [distance, id] : nearest) {
    const double weight =
        square(1 / (distance / nearest.back().distance + std::numeric_limits<float>::epsilon()) - 1);
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += weight * table_.row(id)[k];
    total += weight;
  }
  for (double& sum : sums) sum /= total;
  return sums;
}

void CovariateTrend::addVariances(std::span<std::vector<double>> components, const Places& places,
                                  const Monitor& monitor) const {
  if (covariates_.empty()) return;
  const CovariateTable table = tableAt(places, monitor);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const bool known = std::ranges::all_of(table.row(i), [](double value) { return std::isfinite(value); });
    const std::vector<double> usual = known && !isZero() ? around(places[i], -1) : std::vector<double>();
    for (std::size_t which = 0; which < components_.size(); ++which)
      components[which][i] +=
          known ? components_[which].chosen.response.variance(table.row(i), usual, places[i]) : kNaN;
  }
}

std::pair<std::vector<double>, std::optional<std::size_t>> CovariateTrend::lookUp(
    const Holdout& holdout, const Monitor& monitor) const {
  const auto [distance, id] = cloud_->index().nearest(holdout.at, 1).front();
  if (distance > 0) return {tableAt({{holdout.at.x}, {holdout.at.y}}, monitor).values, std::nullopt};
  return {{table_.row(id).begin(), table_.row(id).end()}, id};
}

// The response has seen the point, so the error is raised to what it would be if it had not.
double CovariateTrend::predict(std::size_t which, const Holdout& holdout, double levels,
                               const Monitor& monitor) const {
  if (isZero()) return levels;
  const auto [covariates, id] = lookUp(holdout, monitor);
  const Component& component = components_[which];
  const double predicted = levels + component.chosen.response.at<double>(covariates, holdout.at);
  if (!id || holdout.radius < 0) return predicted;
  return predicted - (component.optimism[*id] - 1) * (component.cloud->samples().z[*id] - predicted);
}

double CovariateTrend::variance(std::size_t which, const Holdout& holdout, const Monitor& monitor) const {
  if (isZero()) return 0;
  return components_[which].chosen.response.variance(lookUp(holdout, monitor).first,
                                                     around(holdout.at, holdout.radius), holdout.at);
}

double CovariateTrend::errorOf(std::size_t covariate, bool with, const ValueScale& scale,
                               Transform transform) const {
  const std::vector<std::uint32_t>& ids = components_.front().chosen.ids;
  std::vector<double> errors;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    ValueScale::Components<double> predicted{};
    for (std::size_t which = 0; which < components_.size(); ++which) {
      const ChosenResponse& chosen = components_[which].chosen;
      if (chosen.ids.empty()) return kNaN;
      const Eigen::VectorXd& own =
          chosen.response.uses(covariate) == with ? chosen.errors : chosen.otherErrors[covariate];
      predicted.at(which) =
          components_[which].cloud->samples().z[ids[i]] - (own.size() > 0 ? own(indexOf(i)) : kNaN);
    }
    errors.push_back(difference(transform, cloud_->samples().z[ids[i]], scale.restore(predicted)));
  }
  return rootMeanSquare(errors);
}

std::vector<CovariateEffect> CovariateTrend::effects(const ValueScale& scale, Transform transform,
                                                     double cvRmse) const {
  using Term = ResponseBasis::Term;
  std::vector<CovariateEffect> result;
  for (std::size_t k = 0; k < table_.width; ++k) {
    const ChosenResponse& first = components_.front().chosen;
    CovariateEffect effect{.name = covariates_[k].name,
                           .lowest = first.response.bases[k].lowest(),
                           .highest = first.response.bases[k].highest()};
    for (const Component& component : components_) {
      const Response response{.parts = component.chosen.likeliest};
      effect.used = effect.used || response.uses(k);
      effect.curved = effect.curved || response.has(k, Term::Curve);
      effect.varying =
          effect.varying || response.has(k, Term::WideSlopes) || response.has(k, Term::NarrowSlopes);
    }
    // A slope is the change in the derivative along x when this covariate starts to rise by 1 along x.
    std::vector<double> slopes;
    for (const std::uint32_t id : first.ids) {
      ValueScale::Components<Jet> fitted{};
      for (std::size_t which = 0; which < components_.size(); ++which) {
        std::vector<Jet> jets;
        for (const double value : table_.row(id)) jets.push_back({value});
        const auto alongX = [&] {
          return components_[which].chosen.response.at<Jet>(jets, cloud_->samples().position(id))[kDx];
        };
        const double level = alongX();
        jets[k][kDx] = 1;
        fitted.at(which) = {components_[which].cloud->samples().z[id], alongX() - level};
      }
      slopes.push_back(scale.restore(fitted)[kDx]);
      effect.slope += slopes.back() / real(first.ids.size());
    }
    effect.lowSlope = quantile(slopes, kSlopeTail);
    effect.highSlope = quantile(slopes, 1 - kSlopeTail);
    const double with = errorOf(k, true, scale, transform);
    const double without = errorOf(k, false, scale, transform);
    const double chosen = effect.used ? with : without;
    const double toScale = cvRmse > 0 && chosen > 0 ? cvRmse / chosen : 1;
    effect.errorWith = toScale * with;
    effect.errorWithout = toScale * without;
    result.push_back(effect);
  }
  return result;
}

}  // namespace loft
