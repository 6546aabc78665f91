#include "input/zone_reader.hpp"

#include "facade/zones.hpp"
#include "input/features.hpp"
#include "input/placing.hpp"
#include "input/valid_values.hpp"

namespace loft {

ValuedPolygons readPolygons(Run& run, const QgsProcessingFeatureSource& source,
                            const QgsCoordinateTransform& transform, const Monitor& monitor) {
  const Wanted wanted{&Samples::z, "FIELD", run.words("FIELD")};
  const int field = fieldIndex(source.fields(), wanted);
  std::vector<NumberColumn> columns = columnsFor({wanted});
  ValuedPolygons polygons;
  qlonglong all = 0;
  forEachFeature(source, QgsFeatureRequest().setSubsetOfAttributes(QgsAttributeList{field}), monitor,
                 [&](const QgsFeature& feature) {
                   ++all;
                   if (feature.geometry().isEmpty()) return;
                   polygons.geometries.push_back(transformed(feature, transform, "INPUT"));
                   polygons.ids.push_back(feature.id());
                   addAttribute(columns[0], feature.attribute(field), polygons.ids.size());
                 });
  RawSamples raw;
  raw.take({wanted}, std::move(columns));
  for (const QString& warning : raw.warnings) run.warn(warning);
  std::vector<double>& values = polygons.values = std::move(raw.samples.z);
  std::ranges::replace_if(
      values, [](double v) { return std::isinf(v); }, kNaN);
  std::ignore = ValidRange(run).blank(run, values);
  const qlonglong used = std::ranges::count_if(values, [](double v) { return !std::isnan(v); });
  if (used == 0)
    fail(QObject::tr(
        "No polygon has a numeric value. Check the field (FIELD), the filter and the selection."));
  NoDataCodes codes;
  codes.add(values);
  codes.warn(run, "INPUT");
  run.results[QStringLiteral("POINTS_USED")] = used;
  run.results[QStringLiteral("POINTS_SKIPPED")] = all - used;
  return polygons;
}

std::pair<ValuedPolygons, Space> readZones(Run& run, const QgsProcessingFeatureSource& source,
                                           const Monitor& monitor) {
  const auto requireFewEnough = [](double count) {
    if (count > PolygonZoning::kMostZones)
      fail(QObject::tr("The layer has %1 zones, and the limit is %2. Dissolve them, or select a part."),
           count, PolygonZoning::kMostZones);
  };
  requireFewEnough(real(source.featureCount()));
  const QgsCoordinateReferenceSystem own = crsOfInput(run, knownCrs(source.sourceCrs()));
  const QgsCoordinateReferenceSystem crs = run.crs("TARGET_CRS").isValid() ? run.crs("TARGET_CRS") : own;
  ValuedPolygons read = readPolygons(run, source, transformBetween(run, own, crs), monitor);
  requireFewEnough(real(read.ids.size()));

  std::multimap<std::array<double, 4>, std::size_t> order;
  std::vector<QgsFeatureId> repaired;
  std::vector<QgsFeatureId> flat;
  Box bounds;
  for (std::size_t k = 0; k < read.ids.size(); ++k) {
    if (std::isnan(read.values[k])) continue;
    monitor.check();
    QgsGeometry& geometry = read.geometries[k];
    if (!geometry.isGeosValid()) {
      repaired.push_back(read.ids[k]);
      geometry = geometry.makeValid();
      geometry.convertGeometryCollectionToSubclass(compat::kPolygonGeometry);
    }
    const Region region = regionOf(geometry);
    if (!(region.area() > 0)) {
      flat.push_back(read.ids[k]);
      continue;
    }
    order.insert({{region.bounds().south, region.bounds().west, region.area(), read.values[k]}, k});
    bounds.add(region.bounds());
  }
  if (order.empty())
    fail(QObject::tr("No zone with a value has an area. INPUT must be a layer of polygons."));
  if (!repaired.empty())
    run.warn(QObject::tr("Repaired %1 invalid polygon(s), the first being feature %2."), repaired.size(),
             repaired.front());
  if (!flat.empty())
    run.warn(QObject::tr("Skipped %1 zone(s) without an area, the first being feature %2. Their values are "
                         "not in the result."),
             flat.size(), flat.front());
  const auto lost = static_cast<qlonglong>(flat.size());
  run.results[QStringLiteral("POINTS_USED")] = static_cast<qlonglong>(order.size());
  run.results[QStringLiteral("POINTS_SKIPPED")] =
      run.results[QStringLiteral("POINTS_SKIPPED")].toLongLong() + lost;

  ValuedPolygons zones;
  for (const auto& [key, k] : order) {
    zones.geometries.push_back(read.geometries[k]);
    zones.values.push_back(read.values[k]);
    zones.ids.push_back(read.ids[k]);
  }
  return {std::move(zones), Space::ofGrid(crs, bounds)};
}

Region regionInPlane(const QgsGeometry& geometry, const Space& space) {
  Region region = regionOf(geometry);
  const double unit = space.graticule().value_or(Graticule{}).degreesPerUnit;
  for (std::vector<Point>& ring : region.rings) {
    for (Point& p : ring) p = {p.x * unit, p.y * unit};
  }
  return region;
}

}  // namespace loft
