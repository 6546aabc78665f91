#pragma once

#include <functional>

#include "analysis/region.hpp"
#include "loft/volume.hpp"

namespace loft {

/// The area on the ground of a unit square of the map at a place. Empty: it is 1 everywhere.
using AreaScale = std::function<double(Point)>;

/// Adaptive Gauss quadrature of the surface itself over a region. A spline on a grid is cut at its knots.
/// A FacetedSurface is integrated exactly.
Volume volumeOver(const Surface& surface, const Region& region, double base, const AreaScale& scale,
                  const Monitor& monitor = {});

/// On the ground.
double areaOf(const Region& region, const AreaScale& scale);

}  // namespace loft
