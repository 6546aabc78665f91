#include "series/station_kriging.hpp"

#include <map>
#include <numeric>

#include "base/parallel.hpp"
#include "model/budget.hpp"

namespace loft {
namespace {

/// A network has at most this many times the stations of any of its dates, so that each date fills its
/// patches.
constexpr std::size_t kMostStationsPerReading = 2;
/// A date tries to join only so many of the latest networks, so that the time stays in proportion to the
/// dates.
constexpr std::size_t kNetworksTried = 8;

/// The dates share the kernel's values at the pixels, so large patches cost little. Most networks are one.
constexpr Patching kNetworkPatching{.capacity = 300, .overlap = 0.5, .octants = kWidePatching.octants};
/// A variance costs the square of the patch's points at each pixel, and depends only on the nearest.
constexpr Patching kVariancePatching{
    .capacity = 40, .overlap = 0.4, .octants = {.perOctant = 2, .sparse = 8}};

}  // namespace

StationKriging::StationKriging(const StationTable& table, DomainPtr domain, const Monitor& monitor)
    : table_(table), domain_(std::move(domain)) {
  groupDates();
  parallelFor(networks_.size(), monitor.quiet(),
              [&](std::size_t k) { divide(networks_[k], monitor.quiet()); });
}

void StationKriging::groupDates() {
  std::vector<std::size_t> fewest;
  for (const std::vector<std::uint32_t>& reporting : table_.reporting) {
    const auto join = [&](std::size_t k) {
      std::vector<std::uint32_t> both;
      std::ranges::set_union(networks_[k].stations, reporting, std::back_inserter(both));
      if (both.size() > kMostStationsPerReading * std::min(fewest[k], reporting.size())) return false;
      networks_[k].stations = std::move(both);
      fewest[k] = std::min(fewest[k], reporting.size());
      return true;
    };
    std::size_t k = networks_.size() - std::min(networks_.size(), kNetworksTried);
    while (k < networks_.size() && !join(k)) ++k;
    if (k == networks_.size()) {
      networks_.push_back({reporting});
      fewest.push_back(reporting.size());
    }
    networks_[k].dates.push_back(networkOf_.size());
    networkOf_.push_back(k);
  }
}

void StationKriging::divide(Network& network, const Monitor& monitor) const {
  Samples all;
  for (const std::uint32_t station : network.stations)
    append(all, table_.stations->samples().position(station), 0);
  for (Samples& samples : domain_->divide(all)) {
    const Domain::Part& where = domain_->parts()[network.parts.size()];
    Part& part = network.parts.emplace_back(Part{&where});
    if (samples.size() == 0) continue;
    for (double& id : samples.id) id = network.stations[static_cast<std::size_t>(id)];
    part.stations = cloudOfPositions(std::move(samples), monitor);
    if (part.stations->size() <= 2) continue;
    const auto partition = [&](const Patching& patching) {
      return std::make_unique<const Partition>(
          NeighbourSearch(*part.stations, patching.octants), patching.layout(*part.stations), Rule(),
          [&where](Neighbourhood& near, const Monitor& /*monitor*/) {
            near.north = where.north ? where.north(near.footprint.centre()) : 0;
          });
    };
    // A patch follows a line only as closely as its own size allows.
    part.predictions = partition(where.lines != nullptr ? kWidePatching : kNetworkPatching);
    part.variances = partition(kVariancePatching);
  }
}

std::vector<double> StationKriging::valuesIn(const Part& part, std::span<const std::uint32_t> ids,
                                             const DatedValues& values, std::size_t date) const {
  std::vector<double> found;
  for (const std::uint32_t id : ids) {
    const std::optional k = table_.find(date, static_cast<std::size_t>(part.stations->samples().id[id]));
    found.push_back(k ? values[date][*k] : kNaN);
  }
  return found;
}

double StationKriging::meanIn(const Part& part, const DatedValues& values, std::size_t date) const {
  std::vector<std::uint32_t> ids(part.stations ? part.stations->size() : 0);
  std::iota(ids.begin(), ids.end(), 0);
  std::vector<double> found = valuesIn(part, ids, values, date);
  std::erase_if(found, [](double value) { return std::isnan(value); });
  return found.empty() ? kNaN : std::reduce(found.begin(), found.end()) / real(found.size());
}

std::vector<double> StationKriging::inPart(const Part& part, const SplineModel& spline,
                                           const DatedValues& values, std::span<const std::size_t> dates,
                                           const Places& places, KrigingRequest request,
                                           const Monitor& monitor) const {
  const bool predicts = request.quantity == KrigingRequest::Prediction;
  // Where a patch has no station on a date, the surface is that date's mean.
  const auto orMeans = [&](std::vector<double> layers) {
    const std::size_t count = layers.size() / dates.size();
    for (std::size_t k = 0; predicts && !request.leavesOut && count > 0 && k < dates.size(); ++k) {
      if (std::isnan(layers[k * count]))
        std::fill_n(&layers[k * count], count, meanIn(part, values, dates[k]));
    }
    return layers;
  };
  if (!part.predictions) return orMeans(std::vector(dates.size() * places.size(), kNaN));
  const Partition::LayersOf krige = [&](const Neighbourhood& near, const Places& covered) {
    std::vector<std::vector<double>> sets;
    for (const std::size_t date : dates) sets.push_back(valuesIn(part, near.ids, values, date));
    return orMeans(krigeSets(spline, near, part.domain->lines, sets, covered, request, monitor));
  };
  return (predicts ? part.predictions : part.variances)->blendLayers(places, dates.size(), krige, monitor);
}

std::vector<double> StationKriging::at(const SplineModel& spline, const DatedValues& values,
                                       std::span<const std::size_t> dates, const Places& places,
                                       KrigingRequest request, const Monitor& monitor) const {
  const std::size_t count = places.size();
  if (count == 0) return {};
  std::map<std::size_t, std::vector<std::size_t>> positions;
  for (std::size_t k = 0; k < dates.size(); ++k) positions[networkOf_[dates[k]]].push_back(k);
  std::vector<double> result;
  for (const auto& entry : positions) {
    std::vector<std::size_t> own;
    for (const std::size_t k : entry.second) own.push_back(dates[k]);
    std::vector<double> layers =
        domain_->evaluateLayers(places, own.size(), [&](std::size_t part, const Places& there) {
          return inPart(networks_[entry.first].parts[part], spline, values, own, there, request,
                        monitor.quiet());
        });
    if (positions.size() == 1) return layers;
    result.resize(dates.size() * count);
    for (std::size_t k = 0; k < own.size(); ++k)
      std::copy_n(&layers[k * count], count, &result[entry.second[k] * count]);
  }
  return result;
}

DatedValues StationKriging::leftOut(const SplineModel& spline, const DatedValues& values,
                                    KrigingRequest::Quantity quantity, const Monitor& monitor) const {
  std::vector<std::span<const std::size_t>> batches;
  for (const Network& network : networks_) {
    for (std::size_t first = 0; first < network.dates.size(); first += kDatesAtOnce)
      batches.push_back(
          std::span(network.dates).subspan(first, std::min(kDatesAtOnce, network.dates.size() - first)));
  }
  DatedValues result(table_.dates());
  parallelFor(batches.size(), monitor, [&](std::size_t batch) {
    const std::span dates = batches[batch];
    const std::vector<std::uint32_t>& stations = networks_[networkOf_[dates.front()]].stations;
    Places places;
    for (const std::uint32_t station : stations) places.add(table_.stations->samples().position(station));
    const std::vector<double> layers = at(spline, values, dates, places, {quantity, true}, monitor);
    for (std::size_t k = 0; k < dates.size(); ++k) {
      for (std::size_t i = 0; i < stations.size(); ++i) {
        if (table_.find(dates[k], stations[i])) result[dates[k]].push_back(layers[k * stations.size() + i]);
      }
    }
  });
  return result;
}

DatedValues StationKriging::errorsOf(const SplineModel& spline, const DatedValues& values,
                                     const Monitor& monitor) const {
  const DatedValues predicted = leftOut(spline, values, KrigingRequest::Prediction, monitor);
  return table_.tabulate(
      [&](std::size_t date, std::size_t k) { return values[date][k] - predicted[date][k]; });
}

std::pair<Neighbourhood, Point> StationKriging::around(const Holdout& holdout, const DatedValues& values,
                                                       std::size_t date, const Patching& patching) const {
  const auto [index, at] = domain_->locate(holdout.at);
  const Part& part = networks_[networkOf_[date]].parts[index];
  if (!part.predictions) return {};
  Neighbourhood near =
      NeighbourSearch(*part.stations, patching.octants)
          .around(at, patching.usualInner(), holdout.radius, [&](std::uint32_t id) {
            return table_.find(date, static_cast<std::size_t>(part.stations->samples().id[id])).has_value();
          });
  if (!(near.radius() > 0)) return {};
  near.north = part.domain->north ? part.domain->north(at) : 0;
  return {withValues(near, valuesIn(part, near.ids, values, date), part.domain->lines), at};
}

}  // namespace loft
