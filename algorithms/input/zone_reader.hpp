#pragma once

#include <qgsgeometry.h>

#include "input/space.hpp"

namespace loft {

/// Polygons that each have a value.
struct ValuedPolygons {
  std::vector<QgsGeometry> geometries{};
  /// NaN where there is none.
  std::vector<double> values{};
  std::vector<QgsFeatureId> ids{};
};

/// INPUT's polygons with their FIELD, in another CRS. Counts them in the run's results, and throws if none
/// has a value.
ValuedPolygons readPolygons(Run& run, const QgsProcessingFeatureSource& source,
                            const QgsCoordinateTransform& transform, const Monitor& monitor);

/// Those that have a value and an area, repaired, in the result's CRS. They are in an order of their own.
std::pair<ValuedPolygons, Space> readZones(Run& run, const QgsProcessingFeatureSource& source,
                                           const Monitor& monitor);

/// In the plane of a grid's Space.
Region regionInPlane(const QgsGeometry& geometry, const Space& space);

}  // namespace loft
