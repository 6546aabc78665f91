#include "output/measured_features.hpp"

#include <algorithm>

#include "input/drawing_layer.hpp"
#include "input/features.hpp"

namespace loft {

std::unique_ptr<QgsProcessingFeatureSource> openMeasured(const Run& run, const char* input,
                                                         std::initializer_list<const char*> outputs) {
  const bool zones = std::string_view(input) == "ZONES";
  std::unique_ptr<QgsProcessingFeatureSource> source =
      openFeatures(run, input, zones ? Shapes::Areas : Shapes::Points);
  if (source) requireGeometry(*source, zones, input);
  for (const char* output : outputs) {
    if (!source && run.given(output))
      fail(QObject::tr("The output %1 needs the input %2. Give both, or neither."), output, input);
    if (source && !run.given(output))
      run.warn(QObject::tr("%1 has no effect without the output %2."), input, output);
  }
  return source;
}

void copyMeasured(Run& run, const LayerFile& file, const MeasuredSource& source, const QgsFields& fields,
                  const Measure& measure, const Monitor& monitor) {
  const QgsCoordinateTransform transform = transformBetween(run, source.features.sourceCrs(), source.crs);
  file.write(run, fields, source.features.wkbType(), source.features.sourceCrs(),
             [&](const LayerFile::Add& add) {
               std::vector<QgsFeature> features;
               std::vector<QgsGeometry> geometries;
               const auto flush = [&] {
                 const std::vector<Rows> measured = measure(geometries);
                 for (std::size_t i = 0; i < features.size(); ++i) {
                   monitor.check();
                   for (const QgsAttributes& own : measured[i]) {
                     const QgsAttributes row = features[i].attributes() + own;
                     add(features[i].geometry(), row);
                     if (source.written != nullptr) source.written->push_back(row);
                   }
                 }
                 features.clear();
                 geometries.clear();
               };
               forEachFeature(source.features, {}, monitor, [&](const QgsFeature& feature) {
                 features.push_back(feature);
                 geometries.push_back(transformed(feature, transform, source.key));
                 if (features.size() == source.batch) flush();
               });
               flush();
             });
}

Places placesOf(const std::vector<QgsGeometry>& points) {
  Places places;
  for (const QgsGeometry& geometry : points) {
    if (geometry.isEmpty()) continue;
    if (geometry.constGet()->nCoordinates() > 1)
      fail(
          QObject::tr("SAMPLE_POINTS has a feature of several points, which has no one value. Split it into "
                      "single parts."));
    places.add({geometry.vertexAt(0).x(), geometry.vertexAt(0).y()});
  }
  return places;
}

std::vector<Region> regionsOf(const Run& run, const std::vector<QgsGeometry>& zones) {
  std::vector<Region> regions;
  for (const QgsGeometry& geometry : zones) {
    if (!geometry.isEmpty() && !geometry.isGeosValid())
      run.warn(
          QObject::tr(
              "The zone around %1 is not a valid polygon, so its volume may be wrong. Fix its geometry."),
          geometry.boundingBox().center().toString());
    regions.push_back(regionOf(geometry));
  }
  return regions;
}

}  // namespace loft
