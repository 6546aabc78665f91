#include "output/vector_outputs.hpp"

#include "facade/analysis.hpp"
#include "facade/points.hpp"
#include "facade/utilities.hpp"
#include "input/features.hpp"

namespace loft {
namespace {

/// The new attributes of each of some geometries, which are in the map's CRS.
using Measure = std::function<std::vector<QgsAttributes>(const std::vector<QgsGeometry>&)>;

/// Copies the features, in their own CRS, with more fields. They are measured a batch at a time.
void copyMeasured(Run& run, const LayerFile& file, const QgsProcessingFeatureSource& source, const char* key,
                  const QStringList& names, std::size_t bands, const Space& space, std::size_t batch,
                  const Measure& measure, const Monitor& monitor) {
  QStringList all = names;
  for (std::size_t band = 2; band <= bands; ++band) {
    for (const QString& name : names) all << QStringLiteral("%1_%2").arg(name).arg(band);
  }
  const QgsCoordinateTransform transform = transformBetween(run, source.sourceCrs(), space.crs);
  file.write(run, withNumbers(source.fields(), all), source.wkbType(), source.sourceCrs(),
             [&](const LayerFile::Add& add) {
               std::vector<QgsFeature> features;
               std::vector<QgsGeometry> geometries;
               const auto flush = [&] {
                 const std::vector<QgsAttributes> measured = measure(geometries);
                 for (std::size_t i = 0; i < features.size(); ++i) {
                   monitor.check();
                   add(features[i].geometry(), features[i].attributes() + measured[i]);
                 }
                 features.clear();
                 geometries.clear();
               };
               forEachFeature(source, {}, monitor, [&](const QgsFeature& feature) {
                 features.push_back(feature);
                 geometries.push_back(transformed(feature, transform, key));
                 if (features.size() == batch) flush();
               });
               flush();
             });
}

}  // namespace

void writeSamples(Run& run, const LayerFile& file, const QgsProcessingFeatureSource& points,
                  const std::vector<SurfacePtr>& surfaces, const Space& space, bool withErrors,
                  const Monitor& monitor) {
  // Each batch's places share their patches, and its features are held in memory.
  constexpr std::size_t kSamplesAtOnce = 200000;
  QStringList names{QStringLiteral("value")};
  if (withErrors) names << QStringLiteral("error");
  const Measure measure = [&](const std::vector<QgsGeometry>& geometries) {
    Places places;
    for (const QgsGeometry& geometry : geometries) {
      if (geometry.isEmpty()) continue;
      if (geometry.constGet()->nCoordinates() > 1)
        fail(
            QObject::tr("SAMPLE_POINTS has a feature of several points, which has no one value. Split it "
                        "into single parts."));
      places.add({geometry.vertexAt(0).x(), geometry.vertexAt(0).y()});
    }
    std::vector<QgsAttributes> measured(geometries.size());
    for (const SurfacePtr& surface : surfaces) {
      for (const Want want : withErrors ? std::vector{Want::Value, Want::Error} : std::vector{Want::Value}) {
        const std::vector<double> values = surface->evaluate(places, want, monitor.quiet());
        for (std::size_t i = 0, next = 0; i < geometries.size(); ++i)
          measured[i] << numberOrNull(geometries[i].isEmpty() ? kNaN : values[next++]);
      }
    }
    return measured;
  };
  copyMeasured(run, file, points, "SAMPLE_POINTS", names, surfaces.size(), space, kSamplesAtOnce, measure,
               monitor);
}

void writeVolumes(Run& run, const LayerFile& file, const QgsProcessingFeatureSource& zones,
                  const std::vector<Band>& bands, const std::vector<SurfacePtr>& surfaces, const Space& space,
                  const GroundScalePtr& scale, const Monitor& monitor) {
  const double zFactor = run.number("Z_FACTOR").value_or(1);
  const double base = run.number("BASE_LEVEL").value_or(0);
  // The density of a total is per unit of the map's area, so that its volume is that total in any projection.
  const bool totals = run.choice("QUANTITY") == 1;
  AreaScale areaScale;
  if (scale) areaScale = [&](Point map) { return scale->at(map).area(); };
  if (space.globe) areaScale = std::bind_front(&Graticule::areaOfUnit, space.globe->graticule);
  const auto volumeOf = [&](std::size_t b, const QgsGeometry& geometry, const Region& region) {
    if (!bands[b].volumeOver && !(scale && totals))
      return volumeOver(*surfaces[b], region, base, areaScale, monitor);
    const Volume onMap = bands[b].volumeOver ? bands[b].volumeOver(geometry, monitor)
                                             : volumeOver(*surfaces[b], region, base, {}, monitor);
    if (!scale || !(onMap.area > 0)) return onMap;
    const double factor = areaOf(region, areaScale) / region.area();
    Volume onGround = totals ? onMap : onMap.times(factor);
    onGround.area *= factor;
    return onGround;
  };
  const Measure measure = [&](const std::vector<QgsGeometry>& geometries) {
    std::vector<Region> regions;
    for (const QgsGeometry& geometry : geometries) {
      if (!geometry.isEmpty() && !geometry.isGeosValid()) {
        run.warn(
            QObject::tr(
                "The zone around %1 is not a valid polygon, so its volume may be wrong. Fix its geometry."),
            geometry.boundingBox().center().toString());
      }
      regions.push_back(regionOf(geometry));
    }
    std::vector<QgsAttributes> measured(regions.size());
    // GEOS is asked from one thread only.
    const Monitor loop{bands.front().volumeOver ? 1 : monitor.threads, monitor.cancelled};
    parallelFor(regions.size(), loop, [&](std::size_t i) {
      for (std::size_t b = 0; b < bands.size(); ++b) {
        const Volume v = volumeOf(b, geometries[i], regions[i]);
        const Volume scaled = v.times(zFactor);
        const double unknown = v.area > 0 ? 0 : kNaN;
        measured[i] << v.area;
        for (const double value :
             {base + (v.above - v.below) / v.area, scaled.above - scaled.below, scaled.above, scaled.below})
          measured[i] << numberOrNull(value + unknown);
      }
    });
    return measured;
  };
  copyMeasured(run, file, zones, "ZONES",
               QStringLiteral("area mean volume above below").split(QLatin1Char(' ')), surfaces.size(), space,
               64, measure, monitor);
}

void writeResiduals(Run& run, const LayerFile& file, const Cloud& cloud, const Fit& fit, const Space& space,
                    const Monitor& monitor) {
  const Samples& samples = samplesOf(cloud);
  const Residuals residuals = fit.residuals(monitor.part(0, 0.3));
  QStringList names = QStringLiteral("observed fitted predicted residual").split(QLatin1Char(' '));
  if (!samples.level.empty()) names << QStringLiteral("level");
  QgsFields fields = withNumbers({}, names);
  const bool marksOutliers = run.definition("OUTLIERS") != nullptr;
  if (marksOutliers) fields.append(QgsField(QStringLiteral("outlier"), compat::kIntegerField));
  std::vector<bool> outliers(samples.size());
  for (const Outlier& outlier : fit.summary().outliers) outliers[outlier.sample] = true;
  file.write(run, fields, compat::WkbType::Point, space.crs, [&](const LayerFile::Add& add) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      monitor.check();
      monitor.report(0.3 + 0.7 * real(i) / real(samples.size()));
      QgsAttributes attributes;
      for (const double value : {samples.z[i], residuals.fitted[i], residuals.predicted[i],
                                 difference(fit.summary().transform, samples.z[i], residuals.predicted[i])})
        attributes << numberOrNull(value);
      if (!samples.level.empty()) attributes << samples.level[i];
      if (marksOutliers) attributes << (outliers[i] ? 1 : 0);
      const Point p = space.toMap(samples.position(i));
      add(QgsGeometry::fromPointXY({p.x, p.y}), attributes);
    }
  });
}

}  // namespace loft
