#include "patches/holdouts.hpp"

#include <map>
#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "points/outline.hpp"

namespace loft {
namespace {

/// The distances' quantiles are then known to about 2%.
constexpr std::size_t kMapPlaces = 2000;
/// Finer detail of the outline would not change them.
constexpr std::size_t kOutlinePoints = 4000;
/// A hole is made only if it puts the point this much farther from data. Among evenly spread points there are
/// then none.
constexpr double kLeastWidening = 1.3;

/// From the ends of a hole in a survey line, the line's slope and curvature point at the holdout, and no
/// place of the map has such help. Holes so much wider mostly reach the next line, which is four median gaps
/// away.
constexpr double kWiderOnLines = 3;
/// Without a group that has a larger share of the points, too little would be left of the survey.
constexpr double kLargestGroup = 1.0 / 3;
/// So many neighbours lie on a line if they spread across it by less than this share of their reach.
/// Scattered ones spread by about 0.4.
constexpr std::size_t kLineNeighbours = 8;
constexpr double kLineWidth = 0.1;

bool liesOnALine(const Cloud& cloud, Point at) {
  const auto nearest = cloud.index().nearest(at, kLineNeighbours);
  return narrowestSpread(cloud.samples(), idsOf(nearest)) < kLineWidth * nearest.back().distance;
}

}  // namespace

std::vector<Holdout> singlePoints(const Cloud& cloud, std::span<const std::size_t> ids) {
  std::vector<Holdout> holdouts;
  holdouts.reserve(ids.size());
  for (const std::size_t id : ids) {
    holdouts.push_back({.id = id,
                        .at = cloud.samples().position(id),
                        .z = cloud.samples().z[id],
                        .weight = cloud.weight(id),
                        .censored = isCensored(cloud.samples(), id)});
  }
  return holdouts;
}

std::vector<double> forEachHoldout(std::span<const Holdout> holdouts, const Monitor& monitor,
                                   const std::function<double(const Holdout&, const Monitor&)>& measure) {
  std::vector<double> result(holdouts.size());
  const Monitor quiet = monitor.quiet();
  parallelRanges(holdouts.size(), kHoldoutsAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) result[i] = measure(holdouts[i], quiet);
  });
  return result;
}

double weightedRms(std::span<const Holdout> holdouts, std::span<const double> errors) {
  double sum = 0;
  double weight = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (std::isnan(errors[i])) continue;
    sum += holdouts[i].weight * square(errors[i]);
    weight += holdouts[i].weight;
  }
  return std::sqrt(sum / weight);
}

MapSample::MapSample(const Cloud& cloud, const Monitor& monitor, const Density& density) {
  std::uint64_t draw = 0;
  for (const Point place : Outline(cloud, kOutlinePoints, monitor).places(kMapPlaces)) {
    if (density && scramble(~draw++) >= density(place)) continue;
    places.push_back(place);
    gaps.push_back(cloud.index().nearest(place, 1).front().distance);
  }
  std::ranges::sort(gaps);
}

std::vector<Holdout> gapsLike(const MapSample& map, const Cloud& cloud, std::size_t count) {
  std::vector<Holdout> holdouts = singlePoints(cloud, evenSample(cloud.size(), count));
  if (map.places.empty()) return holdouts;
  const std::vector<double>& groups = cloud.samples().group;
  const auto isGrouped = [&](const Holdout& holdout) {
    return !groups.empty() && !std::isnan(groups[holdout.id]);
  };
  std::map<double, std::size_t> sizes;
  for (const Holdout& holdout : holdouts) {
    if (isGrouped(holdout)) ++sizes[groups[holdout.id]];
  }
  // The points, ranked by the distance to their own neighbour, are paired with the map's ranked distances.
  std::vector<std::pair<double, Holdout*>> ranked;
  ranked.reserve(holdouts.size());
  for (Holdout& holdout : holdouts) {
    if (isGrouped(holdout) && real(sizes[groups[holdout.id]]) < kLargestGroup * real(holdouts.size()))
      holdout.group = groups[holdout.id];
    const auto others = cloud.index().nearest(holdout.at, 1, 0, [&](std::uint32_t id) {
      return std::isnan(holdout.group) || groups[id] != holdout.group;
    });
    ranked.emplace_back(others.front().distance, &holdout);
  }
  std::ranges::sort(ranked);
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    const double wanted =
        std::min(kWidestHole * cloud.body().longerSide(), map.gaps[i * map.gaps.size() / ranked.size()]);
    Holdout& holdout = *ranked[i].second;
    if (wanted > kLeastWidening * ranked[i].first)
      holdout.radius =
          (std::isnan(holdout.group) && liesOnALine(cloud, holdout.at) ? kWiderOnLines : 1) * wanted;
  }
  return holdouts;
}

}  // namespace loft
