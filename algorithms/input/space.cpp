#include "input/space.hpp"

#include "input/features.hpp"

namespace loft {

Space Space::ofGrid(const QgsCoordinateReferenceSystem& crs, const Box& bounds) {
  const std::optional<Graticule> graticule = graticuleOf(crs);
  if (!graticule) return {crs};
  // Cells that are centred on the poles reach half their size beyond them.
  constexpr double kTallest = 200;
  const double unit = graticule->degreesPerUnit;
  if (std::abs(bounds.centre().y) * unit > 90 || bounds.height() * unit > kTallest) {
    fail(QObject::tr("The input reaches from y = %1 to %2, which cannot be latitudes, but its CRS is in "
                     "degrees. Correct the CRS."),
         bounds.south, bounds.north);
  }
  return {crs, Globe{bounds.centre().x * unit, 1, *graticule}};
}

MapGeometry Space::geometry(const GroundScalePtr& scale) const {
  if (globe) {
    return {std::bind_front(&Graticule::areaOfUnit, globe->graticule),
            [own = *globe](Point map) { return own.toPlane(map); }, 1 / globe->graticule.degreesPerUnit};
  }
  if (scale) return {[scale](Point map) { return scale->at(map).area(); }};
  return {};
}

void warnOfUnits(const Run& run, const Space& space, const QgsCoordinateReferenceSystem& source) {
  if (run.given("Z_FACTOR") || run.definition("Z_FACTOR") == nullptr || !space.crs.isValid()) return;
  const LengthUnit heights = space.vertical ? space.vertical->unit : groundUnitOf(source);
  const LengthUnit ground = groundUnitOf(space.crs);
  if (heights.isLike(ground)) return;
  run.warn(
      QObject::tr("The input's unit is the %1, and the result's CRS measures in the %2, but values are not "
                  "converted. If they are heights in the input's unit, set Z_FACTOR to %3 for true slopes "
                  "and volumes."),
      heights.name, ground.name, text<7>(heights.metres / ground.metres));
}

GroundScalePtr groundScaleOf(const QgsCoordinateReferenceSystem& crs, const Box& bounds) {
  if (!crs.isValid() || graticuleOf(crs)) return nullptr;
  const QgsCoordinateTransform toDegrees = roughlyToDegrees(crs);
  if (!toDegrees.isValid()) return nullptr;
  return GroundScale::ifDistorted(
      bounds, [toDegrees](Point map) { return transformedOrNaN(map, toDegrees); }, groundUnitOf(crs).metres);
}

GroundScalePtr toldGroundScale(const Run& run, const QgsCoordinateReferenceSystem& crs, const Box& bounds) {
  GroundScalePtr scale = groundScaleOf(crs, bounds);
  if (scale)
    run.log(QObject::tr("The scale of %1 is off by more than 1% here, so slopes, areas and volumes use true "
                        "distances on the ground."),
            crs.userFriendlyIdentifier());
  return scale;
}

QString describeExtent(const Box& bounds, const QgsCoordinateReferenceSystem& crs) {
  return phrase(QObject::tr("%1 to %2 in %3"), Point{bounds.west, bounds.south},
                Point{bounds.east, bounds.north},
                crs.isValid() ? crs.userFriendlyIdentifier() : QObject::tr("no known CRS"));
}

QgsCoordinateReferenceSystem crsOfGrid(const Run& run, const QgsCoordinateReferenceSystem& own) {
  const QgsCoordinateReferenceSystem target = run.crs("TARGET_CRS");
  if (own.isValid() && target.isValid() && own != target) {
    fail(QObject::tr("A grid in %1 is no grid in %2, so this tool cannot change the CRS. Leave TARGET_CRS "
                     "empty, and reproject the result."),
         own.userFriendlyIdentifier(), target.userFriendlyIdentifier());
  }
  return own.isValid() ? own : target;
}

}  // namespace loft
