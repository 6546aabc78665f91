#pragma once

#include "analysis/globe.hpp"
#include "analysis/region.hpp"
#include "loft/volume.hpp"

namespace loft {

/// Adaptive Gauss quadrature of the surface itself over a region. A spline on a grid is cut at its knots.
/// With a `graticule`, areas are square metres on the ellipsoid.
Volume volumeOver(const Surface& surface, const Region& region, double base,
                  std::optional<Graticule> graticule, const Monitor& monitor = {});

}  // namespace loft
