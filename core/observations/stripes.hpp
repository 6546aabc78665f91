#pragma once

#include "points/cloud.hpp"

namespace loft {

/// Whether the points lie along lines, have no groups, and differ far more from one line to the next than
/// over the same distance along a line. A map of them is striped, as that of unlevelled flight lines is.
bool showsStripes(const Cloud& cloud);

}  // namespace loft
