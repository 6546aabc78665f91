#pragma once

#include "lines/network.hpp"
#include "points/cloud.hpp"

namespace loft {

/// Samples along the breaklines that have values, close enough among the `measured` points that a surface
/// through them follows the lines. There are none far from all those points, or right at a conflict. One on a
/// barrier between two compartments is given to both.
Samples samplesAlongLines(const Linework& linework, const Cloud& measured, const Monitor& monitor);

}  // namespace loft
