#include "drainage/contour_bands.hpp"

#include <algorithm>
#include <cmath>

#include "base/evaluation.hpp"
#include "lines/segments.hpp"
#include "triangles/triangulation.hpp"

namespace loft {
namespace {

/// Far from the contours, the surface keeps this share of the interval away from their values.
constexpr double kLeastRise = 0.3;
/// A triangle is checked in steps of so many gaps, but in no more steps than this.
constexpr double kCheckStep = 0.3;
constexpr double kMostChecks = 8;

}  // namespace

// A Delaunay triangle with corners on two contours lies between those. One whose corners are all on one
// contour may lie on either side of it, and says nothing.
Samples changesWithinBands(const Surface& surface, const Cloud& contours, std::span<const double> levels,
                           double gap, const Monitor& monitor) {
  const Samples& samples = contours.samples();
  const Triangulation mesh(samples.x, samples.y, monitor);
  std::vector<std::array<Triangulation::Index, 3>> sloping;
  for (const auto& [corners, neighbours] : mesh.triangles()) {
    const auto [a, b, c] = corners;
    if (mesh.isPoint(std::max({a, b, c})) &&
        std::abs(levels[a] - levels[b]) + std::abs(levels[b] - levels[c]) > 0)
      sloping.push_back(corners);
  }
  // In the order of their corners, neighbours in the list share their patches.
  std::ranges::sort(sloping);
  Places middles;
  std::vector<std::pair<double, double>> bands;
  for (auto corners : sloping) {
    // The places lie on the way from the corner that is alone on its contour to the opposite side.
    std::ranges::sort(corners, {}, [&](Triangulation::Index corner) { return levels[corner]; });
    const std::pair band{levels[corners[0]], levels[corners[2]]};
    if (levels[corners[1]] == band.first) std::swap(corners[0], corners[2]);
    const Point from = samples.position(corners[0]);
    const Point to = between(samples.position(corners[1]), samples.position(corners[2]), 0.5);
    const double steps =
        std::clamp(std::round(distanceBetween(from, to) / (kCheckStep * gap)), 2.0, kMostChecks);
    for (int k = 1; k < steps; ++k) {
      middles.add(between(from, to, k / steps));
      bands.push_back(band);
    }
  }
  const std::vector<double> heights = evaluateInParallel(surface, middles, Want::Value, monitor);

  Samples changes;
  for (std::size_t k = 0; k < heights.size(); ++k) {
    const auto [low, high] = bands[k];
    const double distance = contours.index().nearest(middles[k], 1).front().distance;
    const double margin = kLeastRise * (high - low) * distance / (distance + 2 * gap);
    const double change = std::clamp(heights[k], low + margin, high - margin) - heights[k];
    if (std::abs(change) > 0) append(changes, middles[k], change);
  }
  return changes;
}

}  // namespace loft
