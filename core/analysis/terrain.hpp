#pragma once

#include <array>
#include <vector>

#include "loft/surface.hpp"

namespace loft {

inline constexpr std::array kTerrainBands{
    "dx", "dy", "dxx", "dxy", "dyy", "slope", "aspect", "profile curvature", "plan curvature"};

/// How a surface's coordinates and values lie in the landscape.
struct Terrain {
  /// These directions, in x and y. Some grids count westings and southings.
  Point east{1, 0}, north{0, 1};
  /// From the values' unit to that of lengths. It applies to slope, aspect and curvatures.
  double zFactor = 1;
};

/// The planes of kTerrainBands. Slope is in degrees, and aspect in degrees clockwise from north to the way
/// down, NaN where it is flat. Curvatures are positive where the surface is convex, and 0 where it is flat.
/// `jets` are the planes of a surface with that spacing.
std::vector<double> terrainBands(std::span<const double> jets, double spacing, const Terrain& terrain);

/// Light from the north-west, 0 to 1, for heights exaggerated by `lift`.
double hillshade(double dx, double dy, double lift);

/// The derivatives along x and y of a plane that dips so many degrees towards an azimuth: the inverse of the
/// bands slope and aspect. A level one needs no azimuth.
Point slopeOfDip(double dip, double azimuth, const Terrain& terrain);

}  // namespace loft
