#pragma once

#include "loft/surface.hpp"

namespace loft {

/// The surface, cut off flat below `minimum` and above `maximum`.
SurfacePtr bounded(SurfacePtr surface, double minimum, double maximum);

}  // namespace loft
