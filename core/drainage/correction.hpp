#pragma once

#include <memory>

#include "loft/samples.hpp"
#include "loft/surface.hpp"
#include "points/cloud.hpp"

namespace loft {

/// A smooth surface that has the values of the `changes` at their places, is 0 at the measured points, and
/// dies out within a few times `reach` of the changes. Measured points within `overruled` of a change do not
/// count. Null if all changes are 0.
SurfacePtr correctionFor(Samples changes, const Cloud& measured, double reach, double overruled,
                         const Monitor& monitor);

}  // namespace loft
