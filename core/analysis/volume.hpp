#pragma once

#include "analysis/globe.hpp"
#include "analysis/region.hpp"
#include "loft/surface.hpp"

namespace loft {

struct Volume {
  /// Of the part where the surface has a value.
  double area = 0;
  /// The volumes between the surface and the base level, both positive.
  double above = 0, below = 0;

  void operator+=(const Volume& part) { *this = {area + part.area, above + part.above, below + part.below}; }

  /// For heights that are multiplied by a factor. A negative one turns the surface over.
  [[nodiscard]] Volume times(double factor) const {
    return factor > 0 ? Volume{area, factor * above, factor * below}
                      : Volume{area, -factor * below, -factor * above};
  }
};

/// Adaptive Gauss quadrature of the surface itself over a region. A spline on a grid is cut at its knots.
/// With a `graticule`, areas are square metres on the ellipsoid.
Volume volumeOver(const Surface& surface, const Region& region, double base,
                  std::optional<Graticule> graticule, const Monitor& monitor = {});

}  // namespace loft
