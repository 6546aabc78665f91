#pragma once

#include <qgscoordinatetransform.h>

#include "facade/analysis.hpp"
#include "processing/run.hpp"
#include "tables/table_reader.hpp"

namespace loft {

/// Calls `visit` with each feature. Reports progress, stops for
/// Cancel, and throws if the provider gave fewer features than it has.
void forEachFeature(const QgsProcessingFeatureSource& source, const QgsFeatureRequest& request,
                    const Monitor& monitor, const std::function<void(const QgsFeature&)>& visit);

/// Throws, listing the fields, if there is none of that name.
int fieldIndex(const QgsFields& fields, const Wanted& wanted);

void addAttribute(NumberColumn& column, const QVariant& value, std::size_t row);

/// From one CRS to another; nothing, if either is unknown.
QgsCoordinateTransform transformBetween(const Run& run, const QgsCoordinateReferenceSystem& from,
                                        const QgsCoordinateReferenceSystem& to);
/// To longitude and latitude without a change of datum. That is off by some hundred metres, and needs no
/// grid, which PROJ might fail to download.
QgsCoordinateTransform roughlyToDegrees(const QgsCoordinateReferenceSystem& crs);

/// NaN if it has no place there.
Point transformedOrNaN(Point p, const QgsCoordinateTransform& transform);

/// A feature's geometry with curves made straight, in another CRS. Throws if it has no place there.
QgsGeometry transformed(const QgsFeature& feature, const QgsCoordinateTransform& transform, const char* key);

/// The polygons among its parts.
Region regionOf(const QgsGeometry& geometry);

/// The reverse of regionOf().
QgsGeometry geometryOf(const Region& region);

/// The paths as lines, which GEOS has split where they meet, without what repeats. Empty if it fails.
QgsGeometry nodedLinesOf(const std::vector<Path>& paths);

/// Throws unless the source has points, or polygons.
void requireGeometry(const QgsProcessingFeatureSource& source, bool polygons, const char* key);

/// A row for each vertex, with curves made straight, and one of NaN for each feature without any.
RawSamples readVertices(const QgsProcessingFeatureSource& source, const std::vector<Wanted>& wanted,
                        const Monitor& monitor);

/// Lets the samples read the other attributes of their features, for as long as the source lives.
void offerAttributes(RawSamples& raw, const QgsFeatureSource& source);

/// The names of the fields, then the attributes, as text. A sheet's real header may be among the latter.
RowSource attributeRows(const QgsFeatureSource& source, const Monitor& monitor);

}  // namespace loft
