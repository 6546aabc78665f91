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

LengthUnit unitOf(const OGRSpatialReference& reference, const char* part) {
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
  return reference.IsProjected() != 0 ? unitOf(reference, "PROJCS") : LengthUnit{};
}

std::optional<LengthUnit> heightUnitOf(const QString& wkt) {
  const OGRSpatialReference reference = referenceOf(wkt);
  return reference.IsCompound() != 0 ? std::optional(unitOf(reference, "VERT_CS")) : std::nullopt;
}

QgsCoordinateReferenceSystem horizontalCrs(const QString& wkt) {
  OGRSpatialReference reference = referenceOf(wkt);
  if (reference.IsProjected() == 0 && reference.IsGeographic() == 0) return {};
  reference.StripVertical();
  char* text = nullptr;
  constexpr std::array<const char*, 2> kOptions{"FORMAT=WKT2_2018", nullptr};
  reference.exportToWkt(&text, kOptions.data());
  const QString horizontal = QString::fromUtf8(text);
  CPLFree(text);
  return QgsCoordinateReferenceSystem::fromWkt(horizontal);
}

}  // namespace loft
