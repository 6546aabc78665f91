#include "observations/covariate_values.hpp"

#include "base/parallel.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

/// Neighbours in the cloud's order, which share the windows of a raster.
constexpr std::size_t kPointsLookedUpAtOnce = 8192;
/// About as many points as carry weight in kriging.
constexpr std::size_t kPointsAround = 8;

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

CovariateValues::CovariateValues(CloudPtr cloud, std::vector<Covariate> covariates, const Monitor& monitor)
    : cloud_(std::move(cloud)), covariates_(std::move(covariates)), atPoints_{covariates_.size()} {
  if (covariates_.empty()) return;
  for (const Covariate& covariate : covariates_)
    require(covariate.values != nullptr, "The covariate \"", covariate.name, "\" has no values.");
  const Samples& samples = cloud_->samples();
  auto& [width, values] = atPoints_;
  values.resize(width * cloud_->size());
  parallelRanges(cloud_->size(), kPointsLookedUpAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    const Places places{{samples.x.data() + first, samples.x.data() + last},
                        {samples.y.data() + first, samples.y.data() + last}};
    std::ranges::copy(at(places, monitor.quiet()).values, &atPoints_.values[first * atPoints_.width]);
  });
  const auto missing = std::ranges::find_if(values, [](double value) { return !std::isfinite(value); });
  if (missing == values.end()) return;
  const auto index = static_cast<std::size_t>(missing - values.begin());
  throw Error(text("The covariate \"", covariates_[index % width].name, "\" has no value at the point ",
                   samples.position(index / width), ". Leave out the point or the covariate."));
}

CovariateTable CovariateValues::at(const Places& places, const Monitor& monitor) const {
  CovariateTable table{covariates_.size(), std::vector<double>(covariates_.size() * places.size())};
  for (std::size_t k = 0; k < table.width; ++k) {
    const std::vector<double> values = covariates_[k].values->evaluate(places, Want::Value, monitor);
    for (std::size_t i = 0; i < values.size(); ++i) table.values[i * table.width + k] = values[i];
  }
  return table;
}

std::vector<double> CovariateValues::at(Point place, const Monitor& monitor) const {
  const auto [distance, id] = cloud_->index().nearest(place, 1).front();
  if (distance > 0) return at(Places{{place.x}, {place.y}}, monitor).values;
  return {atPoints_.row(id).begin(), atPoints_.row(id).end()};
}

void CovariateValues::addResponses(std::span<const Response> responses,
                                   std::span<std::vector<double>> columns, const Places& places, Want want,
                                   const Monitor& monitor) const {
  const std::size_t count = places.size();
  std::vector<std::vector<double>> planes;
  for (const Covariate& covariate : covariates_)
    planes.push_back(covariate.values->evaluate(places, want, monitor));
  for (std::size_t column = 0; column < responses.size(); ++column) {
    std::vector<double>& sums = columns[column];
    if (places.grid && want == Want::Value) {
      responses[column].addOnGrid(planes, places, sums.data());
    } else if (want == Want::Value) {
      addPlaceByPlace<double>(responses[column], planes, places, sums);
    } else {
      addPlaceByPlace<Jet>(responses[column], planes, places, sums);
    }
    for (const std::vector<double>& covariate : planes) {
      for (std::size_t first = 0; first < sums.size(); first += count) {
        for (std::size_t i = 0; i < count; ++i)
          sums[first + i] += 0 * covariate[i];  // NaN where the covariate is
      }
    }
  }
}

// The weights of the modified Shepard method (Franke and Nielson, Smooth interpolation of large sets of
// scattered data) are 0 at the last neighbour, and so change without jumps.
std::vector<double> CovariateValues::around(Point place, double hole) const {
  const auto nearest = cloud_->index().nearest(place, kPointsAround + 1, hole);
  std::vector<double> sums(atPoints_.width);
  double total = 0;
  for (const auto& [distance, id] : nearest) {
    const double weight =
        square(1 / (distance / nearest.back().distance + std::numeric_limits<float>::epsilon()) - 1);
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += weight * atPoints_.row(id)[k];
    total += weight;
  }
  for (double& sum : sums) sum /= total;
  return sums;
}

void CovariateValues::addVariances(std::span<const Response> responses,
                                   std::span<std::vector<double>> columns, const Places& places,
                                   const Monitor& monitor) const {
  if (responses.empty()) return;
  const CovariateTable table = at(places, monitor);
  const bool used = usesCovariates(responses);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const bool known = std::ranges::all_of(table.row(i), [](double value) { return std::isfinite(value); });
    const std::vector<double> usual = known && used ? around(places[i], -1) : std::vector<double>();
    for (std::size_t column = 0; column < responses.size(); ++column)
      columns[column][i] += known ? responses[column].variance(table.row(i), usual, places[i]) : kNaN;
  }
}

double CovariateValues::responseAt(const Response& response, const Holdout& holdout,
                                   const Monitor& monitor) const {
  return response.at<double>(at(holdout.at, monitor), holdout.at);
}

double CovariateValues::varianceAt(const Response& response, const Holdout& holdout,
                                   const Monitor& monitor) const {
  return response.variance(at(holdout.at, monitor), around(holdout.at, holdout.radius), holdout.at);
}

}  // namespace loft
