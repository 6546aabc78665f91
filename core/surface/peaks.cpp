#include "surface/peaks.hpp"

#include <numeric>

#include "base/parallel.hpp"

namespace loft {
namespace {

/// A peak ends at each of this number of neighbours, and nowhere reaches farther than the last of them.
constexpr std::size_t kPeakNeighbours = 12;
/// The share of the way to a neighbour over which it fades. The product of the fades then has about the
/// volume of a TIN's peak.
constexpr double kFadingShare = 0.85;
/// Of the usual radius, for an outlier on a line.
constexpr double kNarrowestPeak = 1e-6;
/// Enough work to be worth a thread's turn. Neighbours among them share their patches.
constexpr std::size_t kPeaksAtOnce = 32;

/// Finds the places in a box: by their columns and rows in a grid, and by their order along x in a list.
class PlaceFinder {
 public:
  explicit PlaceFinder(const Places& places) : places_(places), byX_(places.xs.size()) {
    std::iota(byX_.begin(), byX_.end(), 0);
    if (!places.grid) std::ranges::sort(byX_, {}, [&](std::size_t i) { return places.xs[i]; });
  }

  [[nodiscard]] std::vector<std::size_t> within(const Box& box) const {
    const auto x = [&](std::size_t i) { return places_.xs[i]; };
    const std::span columns(std::ranges::lower_bound(byX_, box.west, {}, x),
                            std::ranges::upper_bound(byX_, box.east, {}, x));
    std::vector<std::size_t> found;
    if (!places_.grid) {
      std::ranges::copy_if(columns, std::back_inserter(found),
                           [&](std::size_t i) { return box.contains(places_[i]); });
      return found;
    }
    const std::vector<double>& ys = places_.ys;
    for (auto y = std::ranges::lower_bound(ys, box.north, std::greater()); y != ys.end() && *y >= box.south;
         ++y) {
      for (const std::size_t column : columns) found.push_back((y - ys.begin()) * places_.xs.size() + column);
    }
    return found;
  }

 private:
  const Places& places_;
  std::vector<std::size_t> byX_;
};

}  // namespace

Peaks::Peaks(const Subset& subset, std::span<const std::size_t> kept, const SubsetSurface& others,
             double smoothing, const Monitor& monitor) {
  if (kept.empty() || !subset.fitted) return;
  peaks_.resize(kept.size());
  const Cloud& all = *subset.measured;
  const Monitor quiet = monitor.quiet();
  parallelRanges(kept.size(), kPeaksAtOnce, quiet, [&](std::size_t first, std::size_t last) {
    Places places;
    for (std::size_t k = first; k < last; ++k) places.add(all.samples().position(kept[k]));
    const std::vector<double> below = others.evaluate(places, Want::Value, quiet);
    for (std::size_t k = first; k < last; ++k) {
      Peak& peak = peaks_[k];
      peak.at = places[k - first];
      peak.height = (all.samples().z[kept[k]] - below[k - first]) / (1 + smoothing * all.noise(kept[k]));
      peak.radius = all.spacing();
      for (const auto [distance, id] : all.index().nearest(peak.at, kPeakNeighbours, 0)) {
        const Point other = all.samples().position(id);
        peak.slopes.push_back(
            {(peak.at.x - other.x) / square(distance), (peak.at.y - other.y) / square(distance)});
        peak.radius = distance;
      }
      if (const LineNetwork* lines = subset.part->lines)
        peak.radius = std::clamp(lines->distanceFrom(peak.at), kNarrowestPeak * peak.radius, peak.radius);
    }
  });
}

Jet Peaks::Peak::jetAt(Point place) const {
  const Point d{place.x - at.x, place.y - at.y};
  const double bend = -2 / square(radius);
  const Jet left{1 + bend / 2 * (square(d.x) + square(d.y)), bend * d.x, bend * d.y, bend, 0, bend};
  Jet jet = product(Jet{height}, chained(rise(left[kValue], kFadingShare), left));
  for (const Point slope : slopes) {
    const Jet ramp{1 + slope.x * d.x + slope.y * d.y, slope.x, slope.y};
    if (ramp[kValue] <= 0) return {};
    if (ramp[kValue] < kFadingShare) jet = product(jet, chained(rise(ramp[kValue], kFadingShare), ramp));
  }
  return jet;
}

void Peaks::addTo(std::span<double> out, const Places& places) const {
  if (peaks_.empty()) return;
  const PlaceFinder finder(places);
  for (const Peak& peak : peaks_) {
    const Point at = peak.at;
    for (const std::size_t i : finder.within(Box{at.x, at.y, at.x, at.y}.grown(peak.radius, peak.radius)))
      addJet(out, places.size(), i, peak.jetAt(places[i]));
  }
}

}  // namespace loft
