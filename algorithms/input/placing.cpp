#include "input/placing.hpp"

#include "facade/points.hpp"
#include "input/features.hpp"
#include "tables/repairs.hpp"

namespace loft {
namespace {

/// In degrees. A UTM zone is often used for all of its neighbour, which is so wide.
constexpr double kFarOutside = 6;
/// Points need only be this far outside if they would be inside with x and y swapped.
constexpr double kOutside = 1;
/// The median of so many points is a place among them.
constexpr std::size_t kPointsSampled = 1000;

Point middleOf(const Samples& samples) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const std::size_t i : evenSample(samples.size(), kPointsSampled)) {
    xs.push_back(samples.x[i]);
    ys.push_back(samples.y[i]);
  }
  return {quantile(xs, 0.5), quantile(ys, 0.5)};
}

Point swapped(Point p) { return {p.y, p.x}; }
bool couldBeDegrees(Point p) { return std::abs(p.x) <= Graticule::kTurn && std::abs(p.y) <= 90; }

/// The coordinates of a site mostly start near zero, or are far too large.
bool looksLikeDegrees(const Samples& samples, Point middle) {
  Box bounds;
  for (std::size_t i = 0; i < samples.size(); ++i) bounds.add(samples.position(i));
  return couldBeDegrees(middle) && bounds.longerSide() < std::hypot(middle.x, middle.y) / 2;
}

void transformSamples(Samples& samples, const QgsCoordinateTransform& transform, const Monitor& monitor) {
  if (!transform.isValid()) return;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (i % 4096 == 0) monitor.check();
    const Point from = samples.position(i);
    const Point to = transformedOrNaN(from, transform);
    samples.x[i] = to.x;
    samples.y[i] = to.y;
    if (!std::isfinite(samples.x[i] + samples.y[i])) {
      fail(QObject::tr("The point at %1 has no place in %2. Check its coordinates, whether x and y are "
                       "swapped, and the input's CRS. If PROJ cannot download a datum grid, set the "
                       "environment variable PROJ_NETWORK to OFF."),
           from, transform.destinationCrs().userFriendlyIdentifier());
    }
  }
}

/// By how many degrees of latitude a longitude and latitude miss an area, which may cross the antimeridian.
double degreesOutside(Point p, const QgsRectangle& area) {
  if (!couldBeDegrees(p)) return kInfinity;
  const double width = area.width() + (area.width() < 0 ? Graticule::kTurn : 0);
  const double east =
      std::abs(std::remainder(p.x - area.xMinimum() - width / 2, Graticule::kTurn)) - width / 2;
  return std::max({east * std::cos(p.y * kDegree), area.yMinimum() - p.y, p.y - area.yMaximum(), 0.0});
}

/// `middle` is in `source`. False if there is nothing to warn of.
bool warnIfOutside(const Run& run, Point middle, const QgsCoordinateReferenceSystem& source,
                   const QgsCoordinateReferenceSystem& crs) {
  const QgsRectangle area = crs.bounds();
  if (!(area.height() > 0)) return false;
  const QgsCoordinateTransform toDegrees = roughlyToDegrees(source);
  if (!toDegrees.isValid()) return false;
  const double outside = degreesOutside(transformedOrNaN(middle, toDegrees), area);
  if (outside <= kOutside) return false;
  const bool swapCures = degreesOutside(transformedOrNaN(swapped(middle), toDegrees), area) == 0;
  if (outside <= kFarOutside && !swapCures) return false;
  run.warn(QObject::tr("The points, around %1, lie far outside the area for which %2 is meant. %3"), middle,
           crs.userFriendlyIdentifier(),
           swapCures
               ? QObject::tr("With x and y swapped they would lie inside. In QGIS x is the easting or the "
                             "longitude, so swap the columns (X_FIELD, Y_FIELD) or the coordinates.")
               : QObject::tr("Check the CRS of the input and of the result."));
  return true;
}

/// For input that has no CRS, and is given none.
QgsCoordinateReferenceSystem assumedCrs(const Run& run, const RawSamples& raw, Point middle) {
  QgsCoordinateReferenceSystem target = run.crs("TARGET_CRS");
  if (graticuleOf(target)) return target;
  if (!raw.namedAsDegrees) {
    if (raw.naming.idsAreRows && looksLikeDegrees(raw.samples, middle)) {
      run.warn(
          QObject::tr("The coordinates, around %1, are used as plain x and y. If they are longitudes and "
                      "latitudes, set SOURCE_CRS to EPSG:4326."),
          middle);
    }
    return target;
  }
  if (couldBeDegrees(middle)) {
    run.log(QObject::tr("The longitudes and latitudes are taken to be in WGS 84 (SOURCE_CRS)."));
    return wgs84();
  }
  run.warn(
      couldBeDegrees(swapped(middle))
          ? QObject::tr(
                "The latitudes are around %1, so the coordinates are used as plain x and y. If the "
                "columns are swapped, name them the other way round (X_FIELD, Y_FIELD) and set SOURCE_CRS.")
          : QObject::tr("The latitudes are around %1, so the coordinates are used as plain x and y."),
      middle.y);
  return target;
}

}  // namespace

QgsCoordinateReferenceSystem crsOfInput(const Run& run, const QgsCoordinateReferenceSystem& own) {
  const QgsCoordinateReferenceSystem given = run.crs("SOURCE_CRS");
  if (own.isValid() && given.isValid() && own != given) {
    run.warn(
        QObject::tr("SOURCE_CRS has no effect: the input has a CRS of its own, %1. If that is wrong, assign "
                    "it the right one first."),
        own.userFriendlyIdentifier());
  }
  return own.isValid() ? own : given;
}

Space placePoints(const Run& run, SourcePoints& points, bool lattice, const Monitor& monitor) {
  Samples& samples = points.raw.samples;
  points.crs = crsOfInput(run, points.crs);
  if (!points.crs.isValid() || graticuleOf(points.crs)) {
    if (const QString warning = unpackDegrees(points.raw); !warning.isEmpty()) run.warn(warning);
  }
  const Point middle = middleOf(samples);
  if (!points.crs.isValid()) points.crs = assumedCrs(run, points.raw, middle);
  const QgsCoordinateReferenceSystem target = run.crs("TARGET_CRS");
  Space space{target.isValid() ? target : points.crs};
  if (space.crs.isValid() && !warnIfOutside(run, middle, points.crs, points.crs) && space.crs != points.crs)
    warnIfOutside(run, middle, points.crs, space.crs);
  space.vertical = points.vertical;
  for (const QgsCoordinateReferenceSystem& named : {points.crs, target}) {
    if (!space.vertical) space.vertical = verticalOf(named);
  }
  warnOfUnits(run, space, points.crs);

  transformSamples(samples, transformBetween(run, points.crs, space.crs), monitor);
  if (const std::optional<Graticule> graticule = graticuleOf(space.crs)) {
    space.globe = Globe::around(samples, *graticule);
    if (lattice) space.globe->shrink = 1;
    space.globe->toPlane(samples);
  }
  return space;
}

}  // namespace loft
