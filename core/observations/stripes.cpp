#include "observations/stripes.hpp"

#include <array>
#include <cmath>
#include <optional>

#include "lines/segments.hpp"
#include "patches/neighbourhood.hpp"

namespace loft {
namespace {

/// The medians of so many second differences are known to about 10%. At least this share of the points must
/// give one.
constexpr std::size_t kStripeSample = 200;
constexpr double kLeastShareOnLines = 0.3;
/// The next line lies at least so many steps along the line away, and within 30 degrees of straight across.
constexpr double kLeastStepsAcross = 1.5;
constexpr double kCosineAcross = 0.866;
/// Of the distance to the next line: how far a point may lie from where it is sought on the own line.
constexpr double kOffTheLine = 0.3;
/// Ground that is drawn out along the lines seldom differs by this factor more across them. The stripes must
/// also reach this share of the values' range.
constexpr double kStripeRatio = 3;
constexpr double kLeastVisibleStripe = 0.01;

struct SideValue {
  double distance = kInfinity, z = kNaN;
};

/// By how much a value misses the straight line between those on its two sides.
double departureFrom(const std::array<SideValue, 2>& sides, double z) {
  return std::abs(
      z - std::lerp(sides[0].z, sides[1].z, sides[0].distance / (sides[0].distance + sides[1].distance)));
}

/// A point's departures across its line and along it; empty if it lies between no two lines.
std::optional<std::array<double, 2>> departuresAt(const Cloud& cloud, std::size_t id) {
  const Samples& samples = cloud.samples();
  const Point at = samples.position(id);
  constexpr std::size_t kInner = 8;
  const Neighbourhood near = NeighbourSearch(cloud, {.perOctant = 2, .radii = 64}).around(at, kInner, 0);
  if (near.ids.empty()) return std::nullopt;
  const Point next = samples.position(near.ids[0]);
  const double step = distanceBetween(at, next);
  const Point heading{(next.x - at.x) / step, (next.y - at.y) / step};
  std::array<SideValue, 2> across;
  for (const std::uint32_t other : near.ids) {
    const Point p = samples.position(other);
    const double distance = distanceBetween(at, p);
    const double aside = (p.y - at.y) * heading.x - (p.x - at.x) * heading.y;
    SideValue& side = across.at(aside > 0 ? 0 : 1);
    if (std::abs(aside) > kCosineAcross * distance && distance < side.distance)
      side = {distance, samples.z[other]};
  }
  std::array<SideValue, 2> along;
  for (const std::size_t k : {0, 1}) {
    const double lag = across.at(k).distance;
    if (std::isinf(lag) || lag < kLeastStepsAcross * step) return std::nullopt;
    const auto [miss, other] =
        cloud.index().nearest(between(at, next, (k == 0 ? lag : -lag) / step), 1).front();
    if (miss > kOffTheLine * lag) return std::nullopt;
    along.at(k) = {distanceBetween(at, samples.position(other)), samples.z[other]};
  }
  return std::array{departureFrom(across, samples.z[id]), departureFrom(along, samples.z[id])};
}

}  // namespace

bool showsStripes(const Cloud& cloud) {
  if (!cloud.samples().group.empty() || cloud.size() < kStripeSample) return false;
  std::vector<double> across;
  std::vector<double> along;
  for (const std::size_t id : evenSample(cloud.size(), kStripeSample)) {
    if (const auto departures = departuresAt(cloud, id)) {
      across.push_back(departures->at(0));
      along.push_back(departures->at(1));
    }
  }
  const double stripe = quantile(across, 0.5);
  return real(across.size()) >= kLeastShareOnLines * kStripeSample &&
         stripe > kStripeRatio * quantile(along, 0.5) && cloud.shareOfRange(stripe) > kLeastVisibleStripe;
}

}  // namespace loft
