#pragma once

#include "points/cloud.hpp"

namespace loft {

/// If the points are the vertices of contours: for each, a number that those of its contour value share, or
/// NaN for a spot height. Otherwise empty. The values along a contour may differ by a small share of the
/// interval.
std::vector<double> contourGroups(const Cloud& cloud);

}  // namespace loft
