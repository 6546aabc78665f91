#pragma once

#include "zones/zoning.hpp"

namespace loft {

/// The spacing of knots that resolves the smaller of these zones, as far as the solver's time allows.
double knotSpacingFor(const std::vector<double>& areas, const Box& bounds);

/// The bicubic spline that bends and stretches least, with a free edge, among those with about these means
/// over the zones. In logarithms it only stretches least, like a membrane. Zones much smaller than its knots'
/// spacing count for little.
SurfacePtr fitZoneSpline(const Zoning& zoning, std::span<const double> means, ZoneScale scale,
                         const Monitor& monitor);

}  // namespace loft
