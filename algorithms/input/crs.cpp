#include "input/crs.hpp"

#include <ogr_spatialref.h>

#include "processing/compat.hpp"
#include "processing/gdal.hpp"

namespace loft {
namespace {

/// The radii of the Earth's ellipsoids and spheres differ from WGS 84's by less than this share.
constexpr double kEarthlike = 0.01;

/// Empty if the text is none.
OGRSpatialReference referenceOf(const QString& wkt) {
  const GdalErrors ignored;
  OGRSpatialReference reference;
  if (!wkt.isEmpty()) reference.importFromWkt(wkt.toUtf8().constData());
  reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return reference;
}

OGRSpatialReference referenceOf(const QgsCoordinateReferenceSystem& crs) {
  return referenceOf(crs.isValid() ? crs.toWkt(compat::kWktForGdal) : QString());
}

/// Frees text that GDAL has made.
QString takenText(char* text) {
  QString copy = QString::fromUtf8(text);
  CPLFree(text);
  return copy;
}

QString wktTextOf(const OGRSpatialReference& reference) {
  const GdalErrors ignored;
  char* text = nullptr;
  constexpr std::array<const char*, 2> kOptions{"FORMAT=WKT2_2018", nullptr};
  reference.exportToWkt(&text, kOptions.data());
  return takenText(text);
}

LengthUnit lengthUnitOf(const OGRSpatialReference& reference, const char* part) {
  const char* name = nullptr;
  const double metres = reference.GetTargetLinearUnits(part, &name);
  return {metres, QString::fromUtf8(name)};
}

}  // namespace

QgsCoordinateReferenceSystem knownCrs(const QgsCoordinateReferenceSystem& crs) {
  const QString name = QString::fromUtf8(referenceOf(crs).GetName());
  return name.startsWith(QLatin1String("Undefined")) && name.endsWith(QLatin1String("SRS"))
             ? QgsCoordinateReferenceSystem()
             : crs;
}

std::optional<Graticule> graticuleOf(const QgsCoordinateReferenceSystem& crs) {
  const OGRSpatialReference reference = referenceOf(crs);
  if (reference.IsGeographic() == 0) return std::nullopt;
  // WKT gives the degree and the grad in radians, to some fifteen digits.
  constexpr double kUnitDigits = 1e12;
  const double size = reference.GetSemiMajor() / SRS_WGS84_SEMIMAJOR;
  return Graticule{std::round(reference.GetAngularUnits() / kDegree * kUnitDigits) / kUnitDigits,
                   std::abs(size - 1) < kEarthlike ? 1 : size};
}

Terrain terrainOf(const QgsCoordinateReferenceSystem& crs) {
  const OGRSpatialReference reference = referenceOf(crs);
  if (reference.IsProjected() == 0) return {};
  Terrain terrain{{}, {}};
  for (const int k : {0, 1}) {
    OGRAxisOrientation way = OAO_Other;
    reference.GetAxis(nullptr, reference.GetDataAxisToSRSAxisMapping().at(k) - 1, &way);
    const double sign = way == OAO_West || way == OAO_South ? -1 : 1;
    (way == OAO_East || way == OAO_West ? terrain.east : terrain.north) =
        k == 0 ? Point{sign, 0} : Point{0, sign};
  }
  // Both axes of a polar grid point north, or south. Its own north is then up.
  const auto isSet = [](Point way) { return way.x != 0 || way.y != 0; };
  return isSet(terrain.east) && isSet(terrain.north) ? terrain : Terrain{};
}

LengthUnit groundUnitOf(const QgsCoordinateReferenceSystem& crs) {
  const OGRSpatialReference reference = referenceOf(crs);
  return reference.IsProjected() != 0 ? lengthUnitOf(reference, "PROJCS") : LengthUnit{};
}

std::optional<VerticalCrs> verticalOf(const QString& wkt) {
  const OGRSpatialReference reference = referenceOf(wkt);
  if (reference.IsCompound() == 0) return std::nullopt;
  const OGR_SRSNode* node = reference.GetAttrNode("VERT_CS");
  char* text = nullptr;
  if (node != nullptr) node->exportToWkt(&text);
  return VerticalCrs{lengthUnitOf(reference, "VERT_CS"), takenText(text)};
}

std::optional<VerticalCrs> verticalOf(const QgsCoordinateReferenceSystem& crs) {
  const GdalErrors ignored;
  OGRSpatialReference reference = referenceOf(crs);
  if (crs.authid().startsWith(QLatin1String("EPSG:")))
    reference.importFromEPSG(crs.authid().section(QLatin1Char(':'), 1).toInt());
  return verticalOf(wktTextOf(reference));
}

std::optional<VerticalCrs> verticalOf(OGRSpatialReferenceH reference) {
  return reference != nullptr ? verticalOf(wktTextOf(*OGRSpatialReference::FromHandle(reference)))
                              : std::nullopt;
}

QString wktOf(const QgsCoordinateReferenceSystem& crs, const std::optional<VerticalCrs>& vertical) {
  QString own = crs.isValid() ? crs.toWkt(compat::kWktForGdal) : QString();
  if (own.isEmpty() || !vertical || vertical->wkt.isEmpty()) return own;
  const GdalErrors ignored;
  OGRSpatialReference horizontal = referenceOf(own);
  horizontal.StripVertical();
  const OGRSpatialReference heights = referenceOf(vertical->wkt);
  OGRSpatialReference both;
  const QString name =
      QString::fromUtf8(horizontal.GetName()) + QStringLiteral(" + ") + QString::fromUtf8(heights.GetName());
  return both.SetCompoundCS(qUtf8Printable(name), &horizontal, &heights) == OGRERR_NONE &&
                 both.IsCompound() != 0
             ? wktTextOf(both)
             : own;
}

QgsCoordinateReferenceSystem horizontalCrs(const QString& wkt) {
  OGRSpatialReference reference = referenceOf(wkt);
  if (reference.IsProjected() == 0 && reference.IsGeographic() == 0) return {};
  reference.StripVertical();
  return QgsCoordinateReferenceSystem::fromWkt(wktTextOf(reference));
}

}  // namespace loft
