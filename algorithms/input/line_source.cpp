#include "input/line_source.hpp"

#include <qgscurve.h>
#include <qgsgeometrycollection.h>
#include <qgspolygon.h>

#include "input/breakline_heights.hpp"
#include "input/drawing_layer.hpp"
#include "input/features.hpp"
#include "processing/abandon.hpp"

namespace loft {
namespace {

constexpr std::size_t kPlacesNamed = 5;

/// Calls `visit` with each line, and each ring of a polygon.
void forEachCurve(const QgsAbstractGeometry* geometry, const std::function<void(const QgsCurve&)>& visit) {
  if (const auto* curve = qgsgeometry_cast<const QgsCurve*>(geometry)) return visit(*curve);
  if (const auto* polygon = qgsgeometry_cast<const QgsCurvePolygon*>(geometry)) {
    forEachCurve(polygon->exteriorRing(), visit);
    for (int i = 0; i < polygon->numInteriorRings(); ++i) forEachCurve(polygon->interiorRing(i), visit);
  } else if (const auto* collection = qgsgeometry_cast<const QgsGeometryCollection*>(geometry)) {
    for (int i = 0; i < collection->numGeometries(); ++i) forEachCurve(collection->geometryN(i), visit);
  }
}

/// Without repeated vertices, and with its Z or NaN.
Breakline lineOf(const QgsCurve& curve) {
  Breakline line;
  QgsPointSequence vertices;
  curve.points(vertices);
  for (const QgsPoint& vertex : vertices) {
    const Point p{vertex.x(), vertex.y()};
    if (!line.path.empty() && distanceBetween(p, line.path.back()) == 0) continue;
    line.path.push_back(p);
    line.values.push_back(vertex.z());
  }
  return line;
}

Box boxOf(const Samples& samples) {
  Box bounds;
  for (std::size_t i = 0; i < samples.size(); ++i) bounds.add(samples.position(i));
  return bounds;
}

struct ReadLines {
  std::vector<Breakline> lines{};
  /// For each line, its feature's row in `field`.
  std::vector<std::size_t> rows{};
  RawSamples field{};
};

void moveToPlane(ReadLines& read, const Globe& globe) {
  const MapFrame frame(read.lines, globe);
  const std::vector<Breakline> lines = std::exchange(read.lines, {});
  const std::vector<std::size_t> rows = std::exchange(read.rows, {});
  for (std::size_t k = 0; k < lines.size(); ++k) {
    std::ranges::move(frame.partsInPlane(lines[k]), std::back_inserter(read.lines));
    read.rows.resize(read.lines.size(), rows[k]);
  }
}

ReadLines readLines(const Run& run, const QgsProcessingFeatureSource& source, const char* key,
                    const QString& field, const Space& space, const Monitor& monitor) {
  const Wanted wanted{&Samples::z, "BREAKLINE_FIELD", field};
  const int index = field.isEmpty() ? -1 : fieldIndex(source.fields(), wanted);
  std::vector<NumberColumn> columns = columnsFor({wanted});
  const QgsCoordinateTransform transform = transformBetween(run, source.sourceCrs(), space.crs);
  ReadLines read;
  std::size_t row = 0;
  forEachFeature(source, {}, monitor, [&](const QgsFeature& feature) {
    addAttribute(columns[0], feature.attribute(index), ++row);
    const QgsGeometry geometry = transformed(feature, transform, key);
    forEachCurve(geometry.constGet(), [&](const QgsCurve& curve) {
      Breakline line = lineOf(curve);
      if (line.path.size() < 2) return;
      read.lines.push_back(std::move(line));
      read.rows.push_back(row - 1);
    });
  });
  if (space.globe) moveToPlane(read, *space.globe);
  if (read.lines.empty())
    fail(QObject::tr("%1 has no lines or polygons. Check its filter and selection, or leave it empty."), key);
  read.field.take({wanted}, std::move(columns));
  for (const QString& warning : read.field.warnings) run.warn(warning);
  return read;
}

NodedLines nodedByGeos(const std::vector<Path>& paths, bool barriers) {
  const QgsGeometry network = nodedLinesOf(paths);
  if (network.isEmpty())
    fail(QObject::tr("The lines of %1 cannot be joined. Fix their geometries first. GEOS says: %2"),
         barriers ? "BARRIERS" : "BREAKLINES, CHANNELS or STREAMS", network.lastError());
  NodedLines lines;
  forEachCurve(network.constGet(), [&](const QgsCurve& curve) {
    if (Path path = lineOf(curve).path; path.size() > 1) lines.paths.push_back(std::move(path));
  });
  if (!barriers) return lines;
  for (const QgsGeometry& face : QgsGeometry::polygonize({network}).asGeometryCollection()) {
    if (Region region = regionOf(face); !region.rings.empty()) lines.areas.push_back(std::move(region.rings));
  }
  return lines;
}

/// The lines with their values: from the field, else the constant, else their Z.
std::vector<Breakline> withValues(const Run& run, ReadLines read, const Samples& measured) {
  const std::optional<double> constant = run.number("BREAKLINE_VALUE");
  const bool fromZ = !constant && !run.given("BREAKLINE_FIELD");
  const std::size_t count = read.lines.size();
  bool allZero = fromZ;
  for (std::size_t k = 0; k < count; ++k) {
    std::vector<double>& values = read.lines[k].values;
    const double own = read.field.samples.z[read.rows[k]];
    if (!fromZ) std::ranges::fill(values, std::isfinite(own) ? own : constant.value_or(kNaN));
    allZero = allZero && std::ranges::all_of(values, [](double z) { return z == 0; });
  }
  if (allZero) {
    run.warn(
        QObject::tr("The Z of the breaklines is 0 everywhere, as in flat drawings, so they only crease. If "
                    "they are at 0, set BREAKLINE_VALUE to 0."));
    for (Breakline& line : read.lines) line.values.clear();
  }
  const auto valued = static_cast<std::size_t>(std::ranges::count_if(read.lines, hasValues));
  run.log(QObject::tr("%1 breakline(s) have values, and %2 only crease."), valued, count - valued);
  return withScreenedHeights(run, std::move(read.lines), fromZ, measured);
}

void warnIfAway(const Run& run, const char* key, const std::vector<Breakline>& lines, const Box& data,
                const Space& space) {
  Box bounds;
  for (const Breakline& line : lines) bounds.add(boundsOf(line.path));
  if (bounds.touches(data)) return;
  run.warn(QObject::tr("The lines of %1 lie apart from the points: they reach from %2, and the points from "
                       "%3. Check their CRS."),
           key, describeExtent(space.toMap(bounds), space.crs), describeExtent(space.toMap(data), space.crs));
}

}  // namespace

void LineSource::defineBreaklines(const Form& form) {
  form.layer({"BREAKLINES", QObject::tr("Breaklines"),
              QObject::tr("Lines or polygons' outlines, such as kerbs, banks or a lake's shore. The surface "
                          "follows them and may "
                          "crease along them. Lines without values only crease.")},
             {compat::kLines, compat::kPolygons}, true);
}

void LineSource::defineBarriers(const Form& form) {
  form.layer(
      {"BARRIERS", QObject::tr("Barriers: faults or shores"),
       QObject::tr(
           "Lines or polygons' outlines across which the surface may jump. An area that they enclose is "
           "made from its own points alone.")},
      {compat::kLines, compat::kPolygons}, true);
}

void LineSource::defineOthers(const Form& form) {
  defineBarriers(form);
  form.advanced().layer({"CHANNELS", QObject::tr("River centrelines"),
                         QObject::tr("The bed is drawn out along them, from one cross-section to the next, "
                                     "as far as that predicts better. They may run either way.")},
                        {compat::kLines}, true);
  form.advanced().layer({"STREAMS", QObject::tr("Stream lines"),
                         QObject::tr("Lines without heights along which the surface never rises downstream, "
                                     "as for a terrain model from contours. They may run either way.")},
                        {compat::kLines}, true);
  form.advanced().field({"BREAKLINE_FIELD", QObject::tr("Value of the breaklines"),
                         QObject::tr("A field of the breaklines. Empty: their Z.")},
                        true, "BREAKLINES");
  form.advanced().number(
      {"BREAKLINE_VALUE", QObject::tr("One value for the breaklines"),
       QObject::tr("In place of their Z, and where their field is NULL: 0 for the depth at a shore.")});
}

LineSource::LineSource(const Run& run)
    : barrierSource_(openFeatures(run, "BARRIERS", Shapes::Lines)),
      breaklineSource_(openFeatures(run, "BREAKLINES", Shapes::Lines)),
      channelSource_(openFeatures(run, "CHANNELS", Shapes::Lines)),
      streamSource_(openFeatures(run, "STREAMS", Shapes::Lines)) {
  if (!breaklineSource_ && (run.given("BREAKLINE_FIELD") || run.given("BREAKLINE_VALUE")))
    run.warn(QObject::tr("BREAKLINE_FIELD and BREAKLINE_VALUE have no effect without BREAKLINES."));
}

std::shared_ptr<const Linework> LineSource::read(const Run& run, const Space& space, const Samples& samples,
                                                 const Monitor& monitor) const {
  if (!barrierSource_ && !breaklineSource_ && !channelSource_ && !streamSource_) return nullptr;
  Linework lines{.noder = [quiet = monitor.quiet()](const std::vector<Path>& paths, bool barriers) {
    return abandonedOnCancel(quiet, [paths, barriers] { return nodedByGeos(paths, barriers); });
  }};
  lines.depths = run.number("Z_FACTOR").value_or(1) < 0;
  for (const auto& [source, key, paths] : {std::tuple{barrierSource_.get(), "BARRIERS", &lines.barriers},
                                           {channelSource_.get(), "CHANNELS", &lines.channels},
                                           {streamSource_.get(), "STREAMS", &lines.streams}}) {
    if (source == nullptr) continue;
    ReadLines read = readLines(run, *source, key, {}, space, monitor);
    warnIfAway(run, key, read.lines, boxOf(samples), space);
    for (Breakline& line : read.lines) paths->push_back(std::move(line.path));
  }
  if (breaklineSource_) {
    ReadLines read =
        readLines(run, *breaklineSource_, "BREAKLINES", run.words("BREAKLINE_FIELD"), space, monitor);
    warnIfAway(run, "BREAKLINES", read.lines, boxOf(samples), space);
    lines.breaklines = withValues(run, std::move(read), samples);
  }
  return std::make_shared<const Linework>(std::move(lines));
}

void tellOfLines(const Run& run, const Domain& domain, const Points& points) {
  const Space& space = points.space;
  const std::vector<Conflict>& conflicts = domain.lineSamples().conflicts;
  QStringList named;
  for (const Conflict& conflict : std::span(conflicts).first(std::min(conflicts.size(), kPlacesNamed)))
    named << phrase(QObject::tr("%1 and %2 at %3"), text(conflict.low), text(conflict.high),
                    space.placeOf(conflict.at));
  if (!conflicts.empty()) {
    run.warn(QObject::tr("Breaklines cross or touch with different values at %1 place(s), where the surface "
                         "takes the mean. The worst: %2."),
             conflicts.size(), named.join(QLatin1String("; ")));
  }
  if (run.given("BREAKLINES") && domain.lineSamples().segments.empty() && !run.given("GROUP_FIELD") &&
      !points.cloud->samples().group.empty())
    run.warn(
        QObject::tr("Between contours, breaklines without heights may crease either up or down. If they are "
                    "streams, give them as STREAMS instead, and the surface falls along them."));
  named.clear();
  for (const std::optional<Point>& place : domain.emptyCompartments(*points.cloud))
    named << (place ? phrase(QObject::tr("one around %1"), space.placeOf(*place))
                    : QObject::tr("the one outside all barriers"));
  if (!named.isEmpty()) {
    run.warn(QObject::tr("%1 compartment(s) between the barriers have no points, and get no data: %2."),
             named.size(), named.mid(0, kPlacesNamed).join(QLatin1String(", ")));
  }
}

}  // namespace loft
