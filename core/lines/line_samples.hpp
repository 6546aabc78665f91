#pragma once

#include "lines/linework.hpp"
#include "points/cloud.hpp"

namespace loft {

/// Where breaklines meet with different values.
struct Conflict {
  Point at{};
  double low = 0, high = 0;
};

/// The largest difference first.
std::vector<Conflict> conflictsOf(const Linework& linework);

/// Samples along the breaklines that have values, close enough among the `measured` points that a surface
/// through them follows the lines. There are none far from all those points, or right at a conflict. One on a
/// barrier between two compartments is given to both.
Samples samplesAlongLines(const Linework& linework, const Cloud& measured, const Monitor& monitor);

}  // namespace loft
