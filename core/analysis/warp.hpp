#pragma once

#include <functional>

#include "loft/surface.hpp"

namespace loft {

/// Changes the coordinates of a list of places to those of another plane; to NaN where they have none there.
using Mapping = std::function<void(Places&)>;

/// A surface of that other plane as one of this, with the given spacing. The mapping must be smooth at that
/// scale.
SurfacePtr warped(SurfacePtr surface, Mapping mapping, double spacing);

}  // namespace loft
