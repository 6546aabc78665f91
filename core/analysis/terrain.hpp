#pragma once

#include <array>
#include <vector>

#include "loft/surface.hpp"

namespace loft {

inline constexpr std::array kTerrainBands{
    "dx", "dy", "dxx", "dxy", "dyy", "slope", "aspect", "profile curvature", "plan curvature"};

/// The planes of kTerrainBands. Slope is in degrees, and aspect in degrees clockwise from north to the way
/// down, NaN where it is flat. Curvatures are positive where the surface is convex, and 0 where it is flat.
std::vector<double> terrainBands(const Surface& surface, const Places& places, const Monitor& monitor);

/// Light from the north-west, 0 to 1, for heights exaggerated by `lift`.
double hillshade(double dx, double dy, double lift);

}  // namespace loft
