#pragma once

#include <ogr_srs_api.h>
#include <qgscoordinatereferencesystem.h>

#include "facade/analysis.hpp"

/// What a CRS says of its coordinates. GDAL is asked, since QGIS 3.22 knows it only of a CRS with a code.
namespace loft {

/// The same CRS, but invalid for those by which a GeoPackage says that it has none.
QgsCoordinateReferenceSystem knownCrs(const QgsCoordinateReferenceSystem& crs);

/// Empty unless the CRS is geographic.
std::optional<Graticule> graticuleOf(const QgsCoordinateReferenceSystem& crs);

/// The directions of east and north in its coordinates.
Terrain terrainOf(const QgsCoordinateReferenceSystem& crs);

struct LengthUnit {
  double metres = 1;
  QString name = QStringLiteral("metre");

  /// The two feet differ by two parts in a million, which no slope shows.
  [[nodiscard]] bool isLike(const LengthUnit& other) const {
    constexpr double kSameUnit = 1e-4;
    return std::abs(metres / other.metres - 1) < kSameUnit;
  }
};

/// The unit of distances on the ground: metres in a geographic CRS.
LengthUnit groundUnitOf(const QgsCoordinateReferenceSystem& crs);

/// What an input says of its heights. QGIS 3.22 drops this part of a compound CRS.
struct VerticalCrs {
  LengthUnit unit{};
  /// Empty if only the unit is known.
  QString wkt{};
};

/// Empty unless the CRS has a vertical part.
std::optional<VerticalCrs> verticalOf(const QString& wkt);
std::optional<VerticalCrs> verticalOf(OGRSpatialReferenceH reference);
std::optional<VerticalCrs> verticalOf(const QgsCoordinateReferenceSystem& crs);

/// For GDAL: the CRS, with the vertical part if there is one.
QString wktOf(const QgsCoordinateReferenceSystem& crs, const std::optional<VerticalCrs>& vertical);

/// Without a vertical part; invalid if there is no other, or if it is a mere local grid.
QgsCoordinateReferenceSystem horizontalCrs(const QString& wkt);

/// Its code, or else its WKT; empty if it is invalid.
inline QString nameOf(const QgsCoordinateReferenceSystem& crs) {
  return crs.authid().isEmpty() && crs.isValid() ? crs.toWkt() : crs.authid();
}

inline QgsCoordinateReferenceSystem wgs84() {
  return QgsCoordinateReferenceSystem(QStringLiteral("EPSG:4326"));
}

}  // namespace loft
