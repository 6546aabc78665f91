#pragma once

#include "analysis/zone_sample.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// The values of one surface less those of another. It has no derivatives and no errors.
SurfacePtr differenceOf(SurfacePtr top, SurfacePtr base);

/// The ground under a stockpile: natural neighbours between the heights that a surface of the map has along a
/// region's outlines. It is fitted in the plane. Null if the surface has values along less than half of them.
/// `shots` are the points of that surface, in the plane, or null. An outline through them is read at them
/// alone.
FitPtr groundWithin(const Surface& top, const Cloud* shots, const Region& region, const MapGeometry& map,
                    const Monitor& monitor);

}  // namespace loft
