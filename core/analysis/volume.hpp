#pragma once

#include "analysis/region.hpp"
#include "loft/surface.hpp"

namespace loft {

struct Volume {
  /// Of the part where the surface has a value.
  double area = 0;
  /// The volumes between the surface and the base level, both positive.
  double above = 0, below = 0;
};

/// Adaptive Gauss quadrature of the surface itself over a region. A spline on a grid is cut at its knots.
/// With `degrees`, areas are square metres on the ellipsoid.
Volume volumeOver(const Surface& surface, const Region& region, double base, bool degrees,
                  const Monitor& monitor = {});

}  // namespace loft
