#pragma once

#include "points/cloud.hpp"
#include "spline/design.hpp"

namespace loft {

/// The points that one patch is fitted to.
struct Neighbourhood {
  /// Where the fit will be used.
  Box footprint{};
  /// Their indices in the cloud. Those inside the support come first; gather() sorts them.
  std::vector<std::uint32_t> ids{};
  std::size_t inside = 0;
  Conditions points{};
  /// The box of the points and the footprint.
  Box bounds{};

  [[nodiscard]] double radius() const { return footprint.longerSide() / 2; }

  /// To the nearest of the points.
  [[nodiscard]] double distanceFrom(Point p) const {
    double least = kInfinity;
    for (std::size_t i = 0; i < points.size(); ++i)
      least = std::min(least, square(points.x[i] - p.x) + square(points.y[i] - p.y));
    return std::sqrt(least);
  }
};

/// How a patch looks beyond its support. It takes the nearest points in each of eight directions, thinned
/// with distance, so that it sees across gaps and past the nearest survey line.
struct Context {
  std::size_t perDirection = 3;
  /// Points closer together than this share of their distance count as one.
  double thinning = 0.3;
  /// How many half-widths of the support it looks, unless what it has by then spans no area.
  double reach = 16;
  /// A support with fewer points than this lies at a gap or at the rim. There the context is all that
  /// neighbouring patches have in common, so it is made up to three times as dense.
  std::size_t sparse = 0;
  /// Take every point of the cloud.
  bool everything = false;
};

/// All points in `support`, and their context.
Neighbourhood gather(const Cloud& cloud, const Box& support, const Box& footprint, const Context& context);

/// The points `nearest` to a hole, which fill the disc within `footprint`, and the context that passes the
/// filter.
Neighbourhood gatherAround(const Cloud& cloud, std::vector<std::uint32_t> nearest, const Box& footprint,
                           const Context& context, const PointIndex::Filter& filter = {});

}  // namespace loft
