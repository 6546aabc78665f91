#pragma once

#include "input/point_source.hpp"
#include "input/space.hpp"

namespace loft {

/// The CRS that the input is in: its own, or else SOURCE_CRS. Invalid if there is neither.
QgsCoordinateReferenceSystem crsOfInput(const Run& run, const QgsCoordinateReferenceSystem& own);

/// Brings points from their CRS into the plane of the result's, and warns where the CRSs do not suit them.
/// The points of a `lattice` keep their longitudes unshrunk.
Space placePoints(const Run& run, SourcePoints& points, bool lattice, const Monitor& monitor);

}  // namespace loft
