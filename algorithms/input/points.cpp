#include "input/points.hpp"

#include <qgsexception.h>

#include "facade/points.hpp"
#include "input/features.hpp"

namespace loft {
namespace {

/// Removes the rows that lack a position, or anything measured, and returns their number.
std::size_t dropIncomplete(Samples& samples) {
  const auto has = [](const std::vector<double>& column, std::size_t i) {
    return !column.empty() && std::isfinite(column[i]);
  };
  const auto lacks = [](const std::vector<double>& column, std::size_t i) {
    return !column.empty() && !std::isfinite(column[i]);
  };
  const bool derivatives = !samples.dx.empty() || !samples.dy.empty() || !samples.dxy.empty();
  const std::size_t count = samples.size();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (lacks(samples.x, i) || lacks(samples.y, i) || lacks(samples.sigma, i) || lacks(samples.level, i))
      continue;
    if (!has(samples.z, i) && !has(samples.dx, i) && !has(samples.dy, i) && !has(samples.dxy, i)) continue;
    if (kept != i || derivatives) {
      for (const auto member : kSampleColumns) {
        std::vector<double>& column = samples.*member;
        if (!column.empty()) column[kept] = std::isfinite(column[i]) ? column[i] : kNaN;
      }
    }
    ++kept;
  }
  for (const auto member : kSampleColumns) (samples.*member).resize(std::min(kept, (samples.*member).size()));
  return count - kept;
}

void transformSamples(Samples& samples, const QgsCoordinateTransform& transform, const Monitor& monitor) {
  if (!transform.isValid()) return;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (i % 4096 == 0) monitor.check();
    const Point from = samples.position(i);
    double height = 0;
    try {
      transform.transformInPlace(samples.x[i], samples.y[i], height);
    } catch (const QgsCsException&) {
      samples.x[i] = kNaN;
    }
    if (!std::isfinite(samples.x[i] + samples.y[i])) {
      fail(QObject::tr("The point at %1 has no place in %2. Check its coordinates and the layer's CRS."),
           from, transform.destinationCrs().userFriendlyIdentifier());
    }
  }
}

bool findsOutliers(const Run& run) { return run.definition("OUTLIERS") != nullptr; }

void describeCloud(const Run& run, const Cloud& cloud, const Space& space) {
  const Merged& merged = cloud.merged();
  if (merged.repeated > 0)
    run.log(QObject::tr("Combined %1 duplicate point(s) with others at the same position."), merged.repeated);
  if (merged.firstClash) {
    run.warn(QObject::tr("%1 point(s) nearly coincide with another but differ in value, the first at %2. "
                         "They were combined as "
                         "duplicates (DUPLICATES)."),
             merged.clashing, space.toMap(*merged.firstClash));
  }
  // A tool that looks for outliers names these among them.
  if (cloud.strays().size() > (findsOutliers(run) ? lonePositions(cloud).size() : 0)) {
    QStringList places;
    for (const Point stray : std::span(cloud.strays()).first(std::min<std::size_t>(5, cloud.strays().size())))
      places << wordFor(space.toMap(stray));
    run.warn(QObject::tr("%1 point(s) lie far from all others, and may have mistyped coordinates: %2. "
                         "Correct or remove them, "
                         "or give an extent (EXTENT)."),
             cloud.strays().size(), places.join(QLatin1String(", ")));
  }
}

}  // namespace

Space Space::ofGrid(const QgsCoordinateReferenceSystem& crs, const Box& bounds) {
  if (!crs.isGeographic()) return {crs};
  if (std::abs(bounds.centre().y) > 90 || bounds.height() > 200) {
    fail(QObject::tr("The input reaches from y = %1 to %2, which cannot be latitudes, but its CRS is in "
                     "degrees. Correct the CRS."),
         bounds.south, bounds.north);
  }
  return {crs, Globe{bounds.centre().x}};
}

QString Points::nameOf(std::size_t i) const {
  return phrase(idsAreRows ? QObject::tr("row %1") : QObject::tr("feature %1"),
                QString::number(cloud->samples().id.at(i), 'f', 0));
}

void definePoints(const Form& form) {
  form.layer({"INPUT", QObject::tr("Points"),
              QObject::tr("Points, lines such as contours (their vertices are used), or a table with "
                          "coordinates: CSV, TXT, XYZ or XLSX.")},
             {compat::kAnyTable}, false);
  form.field({"FIELD", QObject::tr("Value"),
              QObject::tr("The field to interpolate: numbers, or text that holds them. Leave it empty to use "
                          "the geometry's Z.")});
}

void defineReading(const Form& form) {
  const Form advanced = form.advanced();
  advanced.field(
      {"X_FIELD", QObject::tr("X column of a table"),
       QObject::tr(
           "For a table without geometry. Empty: found by a usual name, such as x, easting or longitude.")});
  advanced.field(
      {"Y_FIELD", QObject::tr("Y column of a table"),
       QObject::tr(
           "For a table without geometry. Empty: found by a usual name, such as y, northing or latitude.")});
  advanced.crs(
      {"TARGET_CRS", QObject::tr("CRS of the result"),
       QObject::tr("Empty: the input's. Input without a CRS, such as a table, is taken to be in this one.")});
  advanced.choice({"DUPLICATES", QObject::tr("Points at one position"),
                   QObject::tr("How the values of points that share a position are combined.")},
                  {QObject::tr("Mean"), QObject::tr("Median"), QObject::tr("Minimum"), QObject::tr("Maximum"),
                   QObject::tr("Stop with an error")});
  form.numberResult("POINTS_USED", QObject::tr("Points used"));
  form.numberResult("POINTS_SKIPPED", QObject::tr("Points skipped"));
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

void warnOfNoDataCodes(const Run& run, std::span<const double> values) {
  const auto isCode = [](double value) {
    constexpr std::array kCodes{99.0,   99.9,   99.99,   999.0,   999.9,   999.25,  999.99,  8888.0,
                                9999.0, 9999.9, 9999.99, 32767.0, 32768.0, 65535.0, 99999.0, 999999.0};
    const double size = std::abs(value);
    return size >= 1e20 || (size >= kCodes.front() && std::binary_search(kCodes.begin(), kCodes.end(), size));
  };
  std::map<double, std::size_t> codes;
  double low = kInfinity;
  double high = -kInfinity;
  for (const double value : values) {
    if (value >= low && value <= high) continue;
    if (isCode(value)) {
      ++codes[value];
    } else {
      low = std::min(low, value);
      high = std::max(high, value);
    }
  }
  for (const auto& [code, count] : codes) {
    if (low > high || (code > low - (high - low) / 2 && code < high + (high - low) / 2)) continue;
    run.warn(QObject::tr("%1 value(s) are %2, which looks like a no-data code: the others lie between %3 and "
                         "%4. They were used as "
                         "they are. If they mean \"no data\", filter them out or set them to NULL."),
             count, code, low, high);
    if (std::abs(code) >= 1e20) break;
  }
}

Points readPoints(Run& run, const PointSource& source, bool lattice, const Monitor& monitor) {
  if (source.hasPolygons())
    fail(QObject::tr(
        "INPUT has polygons. Use their centroids, or loft:meanpreservingcells if they are cells of a grid."));
  const QgsCoordinateReferenceSystem target = run.crs("TARGET_CRS");
  Space space{target.isValid() ? target : source.crs()};
  RawSamples raw = source.read(space.crs.isGeographic(), monitor.part(0, 0.75));
  Samples& samples = raw.samples;
  if (!findsOutliers(run)) samples.id = std::vector<double>();
  for (const QString& note : raw.notes) run.log(note);
  for (const QString& warning : raw.warnings) run.warn(warning);
  if (raw.namedAsDegrees && !space.crs.isGeographic()) {
    run.warn(
        QObject::tr("The coordinates are named as longitude and latitude, but are used as plain x and y. If "
                    "they are degrees, set "
                    "TARGET_CRS to EPSG:4326, so that distances and slopes are true."));
  }

  const std::size_t skipped = dropIncomplete(samples);
  if (samples.size() == 0) {
    fail(QObject::tr("There are no points to make a surface from: %1 were skipped for lack of a position or "
                     "a numeric value. "
                     "Check the field (FIELD), the filter and the selection. %2"),
         skipped, raw.warnings.join(QLatin1Char(' ')));
  }
  if (skipped > 0)
    run.warn(QObject::tr("Skipped %1 point(s) whose position or value is NULL or not a finite number."),
             skipped);
  warnOfNoDataCodes(run, samples.z);
  transformSamples(samples, transformBetween(run, source.crs(), space.crs), monitor);
  if (space.crs.isGeographic()) {
    space.globe = Globe::around(samples);
    if (lattice) space.globe->shrink = 1;
    space.globe->toPlane(samples);
  }

  CloudPtr cloud =
      makeCloud(std::move(samples), static_cast<Duplicates>(run.choice("DUPLICATES")), monitor.part(0.75, 1));
  describeCloud(run, *cloud, space);
  run.log(QObject::tr("Using %1 points."), cloud->size());
  run.results[QStringLiteral("POINTS_USED")] = static_cast<qlonglong>(cloud->size());
  run.results[QStringLiteral("POINTS_SKIPPED")] = static_cast<qlonglong>(skipped);
  return {std::move(cloud), std::move(space), raw.idsAreRows, raw.levelsAreDates};
}

}  // namespace loft
