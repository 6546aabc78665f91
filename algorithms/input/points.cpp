#include "input/points.hpp"

#include "facade/points.hpp"
#include "input/placing.hpp"
#include "input/valid_values.hpp"
#include "tables/checks.hpp"
#include "tables/repairs.hpp"

namespace loft {
namespace {

/// Removes the rows that lack a position, or anything measured, and returns their number.
std::size_t dropIncomplete(Samples& samples, std::vector<bool>& joined) {
  const auto has = [](const std::vector<double>& column, std::size_t i) {
    return !column.empty() && std::isfinite(column[i]);
  };
  const auto lacks = [](const std::vector<double>& column, std::size_t i) {
    return !column.empty() && !std::isfinite(column[i]);
  };
  const bool derivatives = !samples.dx.empty() || !samples.dy.empty() || !samples.dxy.empty();
  const std::size_t count = samples.size();
  std::size_t kept = 0;
  for (std::size_t i = 0, previous = count; i < count; ++i) {
    if (lacks(samples.x, i) || lacks(samples.y, i) || lacks(samples.sigma, i) || lacks(samples.level, i))
      continue;
    if (!has(samples.z, i) && !has(samples.dx, i) && !has(samples.dy, i) && !has(samples.dxy, i)) continue;
    if (kept != i || derivatives) {
      for (const auto member : kSampleColumns) {
        std::vector<double>& column = samples.*member;
        const bool bound = member == &Samples::lower || member == &Samples::upper;
        if (!column.empty()) column[kept] = bound || std::isfinite(column[i]) ? column[i] : kNaN;
      }
    }
    if (!joined.empty()) joined[kept] = joined[i] && previous + 1 == i;
    previous = i;
    ++kept;
  }
  for (const auto member : kSampleColumns) (samples.*member).resize(std::min(kept, (samples.*member).size()));
  joined.resize(std::min(kept, joined.size()));
  return count - kept;
}

/// What the rows lack, if none is complete.
QString lackOf(const Samples& samples) {
  const auto lacks = [](const std::vector<double>& column) {
    return !column.empty() && std::ranges::none_of(column, [](double value) { return std::isfinite(value); });
  };
  if (lacks(samples.x) || lacks(samples.y))
    return QObject::tr("a position. Check their geometry or their coordinates");
  if (lacks(samples.level)) return QObject::tr("a depth or a date (LEVEL_FIELD, TIME_FIELD)");
  if (lacks(samples.sigma)) return QObject::tr("a number in SIGMA_FIELD");
  return QObject::tr("a numeric value. Check the field (FIELD)");
}

/// Lines of few vertices, such as rectangles, need many more. Beyond that, so many times as many keep a run
/// in proportion to its input.
constexpr std::size_t kAlwaysRoomFor = 200000;
constexpr std::size_t kMostGrowth = 4;
/// One system of so many points takes about a second.
constexpr std::size_t kRoomInOneSolve = 4000;

void addPointsAlongLines(const Run& run, RawSamples& raw, PointUse use, const Monitor& monitor) {
  if (use == PointUse::Lattice) return;
  const std::size_t most = use == PointUse::OneSolve
                               ? kRoomInOneSolve
                               : std::max(kAlwaysRoomFor, kMostGrowth * raw.samples.size());
  const std::size_t added = densifyLines(raw.samples, raw.joined, {most}, monitor);
  if (added > 0)
    run.log(QObject::tr("Added %1 points along the lines, so that they hold between their vertices."), added);
}

void warnOfZeros(const Run& run, const PointSource& source, std::span<const double> values) {
  if (run.given("FIELD") || !std::ranges::all_of(values, [](double value) { return value == 0; })) return;
  run.warn(
      QObject::tr("Z is 0 at every point, so the surface is flat. If the values are in a field, choose it "
                  "(FIELD). %1"),
      source.features() != nullptr ? phrase(QObject::tr("The fields are: %1."),
                                            source.features()->fields().names().join(QLatin1String(", ")))
                                   : QString());
}

/// The columns of slopes were read as dips and their directions.
void convertDips(const Run& run, SourcePoints& points) {
  constexpr double kVertical = 90;
  Terrain terrain = terrainOf(run.given("TARGET_CRS") ? run.crs("TARGET_CRS") : points.crs);
  terrain.zFactor = run.number("Z_FACTOR").value_or(1);
  Samples& samples = points.raw.samples;
  std::size_t halves = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double dip = samples.dx[i];
    const double azimuth = samples.dy[i];
    if (dip < 0 || dip >= kVertical || azimuth < 0 || azimuth > Graticule::kTurn) {
      fail(QObject::tr(
               "The point at %1 dips %2 towards %3. A dip (DIP_FIELD) must be from 0 to under 90 degrees, "
               "and its direction (DIP_DIRECTION_FIELD) from 0 to 360. Make it NULL if it was not measured."),
           samples.position(i), dip, azimuth);
    }
    const Point slope = slopeOfDip(dip, azimuth, terrain);
    if (dip > 0 && std::isnan(azimuth)) ++halves;
    samples.dx[i] = slope.x;
    samples.dy[i] = slope.y;
  }
  if (halves > 0) run.warn(QObject::tr("%1 dip(s) have no direction, and are not used."), halves);
}

/// A dip is a slope on the ground, and the fit takes slopes on the map.
void scaleDips(const Space& space, Samples& samples) {
  Box bounds;
  for (std::size_t i = 0; i < samples.size(); ++i) bounds.add(samples.position(i));
  const GroundScalePtr scale = groundScaleOf(space.crs, bounds);
  for (std::size_t i = 0; scale && i < samples.size(); ++i) {
    const Point slope = scale->at(samples.position(i))({samples.dx[i], samples.dy[i]});
    samples.dx[i] = slope.x;
    samples.dy[i] = slope.y;
  }
}

void warnOfDoubts(const Run& run, const PointSource& source, const RawSamples& raw) {
  NoDataCodes codes;
  codes.add(raw.samples.z);
  codes.warn(run, "INPUT");
  warnOfZeros(run, source, raw.samples.z);
  const bool averages =
      static_cast<Duplicates>(run.choice("DUPLICATES")) == Duplicates::Mean && !raw.samples.directions;
  for (const QString& doubt : doubtsAbout(raw, averages)) run.warn(doubt);
}

/// The rings as the faces of a TIN; none unless most are triangles, and the others have four corners.
std::vector<Face> facesOf(const Samples& samples, std::span<const std::size_t> rings) {
  std::vector<Face> faces;
  std::size_t quadrangles = 0;
  for (std::size_t k = 0; k < rings.size(); ++k) {
    std::vector<std::size_t> corners;
    for (std::size_t i = rings[k] + 1; i < (k + 1 < rings.size() ? rings[k + 1] : samples.size()); ++i) {
      if (samples.x[i] != samples.x[i - 1] || samples.y[i] != samples.y[i - 1]) corners.push_back(i);
    }
    if (corners.size() > 4) return {};
    quadrangles += corners.size() == 4 ? 1 : 0;
    for (std::size_t i = 2; i < corners.size(); ++i) {
      const auto [a, b, c] = std::array{corners[0], corners[i - 1], corners[i]};
      faces.push_back({{samples.position(a), samples.position(b), samples.position(c)},
                       {samples.z[a], samples.z[b], samples.z[c]}});
    }
  }
  return 2 * quadrangles < rings.size() ? faces : std::vector<Face>();
}

std::vector<Path> linesOf(const Samples& samples, const std::vector<bool>& joined) {
  std::vector<Path> lines;
  for (std::size_t i = 1; i < joined.size(); ++i) {
    if (joined[i] && !joined[i - 1]) lines.push_back({samples.position(i - 1)});
    if (joined[i]) lines.back().push_back(samples.position(i));
  }
  return lines;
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
             merged.clashing, space.placeOf(*merged.firstClash));
  }
  // A tool that looks for outliers names these among them.
  if (cloud.strays().size() > (findsOutliers(run) ? lonePositions(cloud).size() : 0)) {
    QStringList places;
    for (const Point stray : std::span(cloud.strays()).first(std::min<std::size_t>(5, cloud.strays().size())))
      places << wordFor(space.placeOf(stray));
    run.warn(QObject::tr("%1 point(s) lie far from all others, and may have mistyped coordinates: %2. "
                         "Correct or remove them, "
                         "or give an extent (EXTENT)."),
             cloud.strays().size(), places.join(QLatin1String(", ")));
  }
}

}  // namespace

void definePoints(const Form& form, bool optional) {
  form.layer({"INPUT", QObject::tr("Points"),
              QObject::tr("Points, lines such as contours, 3D polygons such as the faces of a TIN, LAS, "
                          "LandXML, or a table with "
                          "coordinates, as text or in a workbook. For lidar or text tiles, type their "
                          "folder, or a pattern such as tiles/*.las.")},
             {compat::kAnyTable}, optional);
  form.field({"FIELD", QObject::tr("Value (leave empty only if the points have Z)"),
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
  advanced.crs({"SOURCE_CRS", QObject::tr("CRS of the input, if it has none"),
                QObject::tr("Empty: WGS 84 for columns of longitude and latitude, else the CRS of the "
                            "result. It also overrules the CRS in a LAS file.")});
  advanced.crs({"TARGET_CRS", QObject::tr("CRS of the result"),
                QObject::tr("The points are projected to it. Empty: the input's.")});
  advanced.choice({"DUPLICATES", QObject::tr("Duplicate points"),
                   QObject::tr("How the values of points that share a position are combined.")},
                  {QObject::tr("Mean"), QObject::tr("Median"), QObject::tr("Minimum"), QObject::tr("Maximum"),
                   QObject::tr("Stop with an error")});
  ValidRange::define(form);
  advanced.words(
      {"CLASSES", QObject::tr("LAS classes"),
       QObject::tr(
           "The classes to use, as in \"2,9\". Empty: ground and water, if any point is classed as ground; "
           "else all but noise.")});
  advanced.optionalChoice({"RETURNS", QObject::tr("LAS returns"),
                           QObject::tr("The first returns of the pulses lie on the tops of trees and roofs, "
                                       "and the last ones mostly on the ground.")},
                          {QObject::tr("All"), QObject::tr("First"), QObject::tr("Last")});
  form.numberResult("POINTS_USED", QObject::tr("Points used"));
  form.numberResult("POINTS_SKIPPED", QObject::tr("Points skipped"));
}

Points readPoints(Run& run, const PointSource& source, PointUse use, const Monitor& monitor,
                  const Merging& merging) {
  const ValidRange valid(run);
  SourcePoints read = source.read(run, monitor.part(0, 0.75));
  RawSamples& raw = read.raw;
  Samples& samples = raw.samples;
  if (merging.reshape) merging.reshape(raw);
  samples.directions = merging.directions;
  blankPlaceholders(raw);
  for (const QString& note : raw.notes) run.log(note);
  for (const QString& warning : raw.warnings) run.warn(warning);

  if (samples.size() == 0)
    fail(QObject::tr(
        "There are no points to make a surface from: INPUT is empty, or its filter or selection is."));
  if (run.given("DIP_FIELD")) convertDips(run, read);
  const std::size_t invalid = valid.blank(run, samples.z);
  const QString lacking = lackOf(samples);
  const std::size_t skipped = dropIncomplete(samples, raw.joined);
  if (samples.size() == 0) {
    fail(QObject::tr("There are no points to make a surface from: all %1 lack %2. %3"), skipped, lacking,
         (raw.notes + raw.warnings).join(QLatin1Char(' ')));
  }
  if (skipped > invalid + raw.blanked)
    run.warn(QObject::tr("Skipped %1 point(s) whose position or value is NULL or not a finite number."),
             skipped - invalid - raw.blanked);
  warnOfDoubts(run, source, raw);
  raw.readCells = {};
  if (run.definition("COVARIATES") == nullptr) samples.id = std::vector<double>();
  Space space = placePoints(run, read, use == PointUse::Lattice, monitor);
  if (run.given("DIP_FIELD")) scaleDips(space, samples);
  std::vector<Face> faces =
      skipped == 0 && findsOutliers(run) ? facesOf(samples, raw.rings) : std::vector<Face>();
  std::vector<Path> sampledLines = linesOf(samples, raw.joined);
  addPointsAlongLines(run, raw, use, monitor);
  const Linework* lines = merging.lines ? merging.lines(space, samples) : nullptr;
  const auto duplicates = static_cast<Duplicates>(run.choice("DUPLICATES"));
  CloudPtr cloud = lines != nullptr
                       ? makeCloudAmong(*lines, std::move(samples), duplicates, monitor.part(0.75, 1))
                       : makeCloud(std::move(samples), duplicates, monitor.part(0.75, 1));
  describeCloud(run, *cloud, space);
  run.log(QObject::tr("Using %1 points."), cloud->size());
  run.results[QStringLiteral("POINTS_USED")] = static_cast<qlonglong>(cloud->size());
  run.results[QStringLiteral("POINTS_SKIPPED")] = static_cast<qlonglong>(skipped);
  return {std::move(cloud),   std::move(space),          read.crs,         raw.naming,
          raw.levelsAreDates, std::move(raw.groupNames), std::move(faces), std::move(sampledLines)};
}

}  // namespace loft
