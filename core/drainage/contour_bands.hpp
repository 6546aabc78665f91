#pragma once

#include "loft/surface.hpp"
#include "points/cloud.hpp"

namespace loft {

/// For a cloud of contours: the places at which a surface leaves the band between its two contours, or lies
/// flat along the edge of that band, each with the change that brings it back. `levels` are as from
/// contourGroups(), and `gap` is as in Lengths.
Samples changesWithinBands(const Surface& surface, const Cloud& contours, std::span<const double> levels,
                           double gap, const Monitor& monitor);

}  // namespace loft
