#pragma once

#include "domain/chart.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// Stereographic charts for points on the sphere: one if the points lie within a cap, and else one for each
/// face of a cube. That projection is conformal, so near any place distances are true but for one factor. A
/// chart's unit is a degree at its centre. Throws if y cannot be a latitude.
std::vector<ChartPtr> chartsOfSphere(const Sphere& sphere, const Cloud& points);

}  // namespace loft
