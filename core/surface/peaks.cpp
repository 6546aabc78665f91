#include "surface/peaks.hpp"

#include <numeric>

#include "base/function_surface.hpp"
#include "base/parallel.hpp"
#include "kernels/radial.hpp"

namespace loft {
namespace {

/// A peak ends at the last of so many points, about two spacings away, where a spline through a single spike
/// has all but died out.
constexpr std::size_t kPeakPoints = 13;
/// A cone that has mostly died out at half the radius, where the fade starts. A smoother kernel, or one with
/// a constant, would leave a ring around the peak.
constexpr simd::Radial kPeakKernel{.power = 1, .range = 0.35};
/// The fade starts at this share of the squared radius, which is at half the radius.
constexpr double kFadeStart = 0.25;
/// Of the usual radius, for an outlier on a line.
constexpr double kNarrowestPeak = 1e-6;
/// Enough work to be worth a thread's turn. Neighbours among them share their patches.
constexpr std::size_t kPeaksAtOnce = 32;

Jet fadeAt(const Design& design, Point at) {
  const double unit = 1 / design.radius;
  const Point d{(at.x - design.focus.x) * unit, (at.y - design.focus.y) * unit};
  const Jet left{1 - square(d.x) - square(d.y),
                 -2 * d.x * unit,
                 -2 * d.y * unit,
                 -2 * square(unit),
                 0,
                 -2 * square(unit)};
  return chained(rise(left[kValue], 1 - kFadeStart), left);
}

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
  const NeighbourSearch search(all, {.everything = true});
  const auto kernel = std::make_shared<RadialKernel>(kPeakKernel, -1);
  const Monitor quiet = monitor.quiet();
  parallelRanges(kept.size(), kPeaksAtOnce, quiet, [&](std::size_t first, std::size_t last) {
    Places places;
    for (std::size_t k = first; k < last; ++k) places.add(all.samples().position(kept[k]));
    const std::vector<double> below = others.evaluate(places, Want::Value, quiet);
    for (std::size_t k = first; k < last; ++k) {
      const Point at = places[k - first];
      const auto nearest = all.index().nearest(at, kPeakPoints);
      const double radius = nearest.size() > 1 ? nearest.back().distance : all.spacing();
      Neighbourhood near = search.of(idsOf(nearest), Box{at.x, at.y, at.x, at.y}.grown(radius, radius));
      const double residual = near.points.z[0] - below[k - first];
      std::ranges::fill(near.points.z, 0);
      near.points.z[0] = residual;
      peaks_[k] = System(near.design(kernel).smoothed(smoothing, all.spacing()), near.points, quiet).spline();
      if (const LineNetwork* lines = subset.part->lines)
        peaks_[k].design.radius = std::clamp(lines->distanceFrom(at), kNarrowestPeak * radius, radius);
    }
  });
}

void Peaks::addTo(std::span<double> out, const Places& places, std::size_t planes,
                  const Monitor& monitor) const {
  if (peaks_.empty()) return;
  const PlaceFinder finder(places);
  for (const Spline& peak : peaks_) {
    const Point at = peak.design.focus;
    const std::vector<std::size_t> members =
        finder.within(Box{at.x, at.y, at.x, at.y}.grown(peak.design.radius, peak.design.radius));
    if (members.empty()) continue;
    const Places covered = placesAt(places, members);
    std::vector<double> values(planes * members.size());
    peak.addTo(values, covered, planes, monitor);
    for (std::size_t k = 0; k < members.size(); ++k) {
      addJet(out, places.size(), members[k],
             product(fadeAt(peak.design, covered[k]), jetOf(values, members.size(), k)));
    }
  }
}

}  // namespace loft
