#include "output/vector_outputs.hpp"

#include "facade/analysis.hpp"
#include "facade/points.hpp"
#include "facade/uncertainty.hpp"
#include "facade/utilities.hpp"
#include "input/features.hpp"

namespace loft {
namespace {

/// The fields of each band in turn.
QgsFields fieldsOf(const QgsFields& own, const QStringList& names, std::size_t bands) {
  QStringList all = names;
  for (std::size_t band = 2; band <= bands; ++band) {
    for (const QString& name : names) all << QStringLiteral("%1_%2").arg(name).arg(band);
  }
  return withNumbers(own, all);
}

/// Of one band, on the ground. The density of `totals` is per unit of the map's area, so that its volume is
/// that total in any projection.
Volume volumeOfBand(const Integrand& integrand, double base, bool totals, std::size_t band,
                    const QgsGeometry& geometry, const Region& region, const Monitor& monitor) {
  const AreaScale areaScale = integrand.space.geometry(integrand.scale).areaScale;
  const auto& ownVolume = integrand.bands[band].volumeOver;
  const Surface& surface = *integrand.surfaces[band];
  if (!ownVolume && !(integrand.scale && totals))
    return volumeOver(surface, region, base, areaScale, monitor);
  const Volume onMap =
      ownVolume ? ownVolume(geometry, monitor) : volumeOver(surface, region, base, {}, monitor);
  if (!integrand.scale || !(onMap.area > 0)) return onMap;
  const double factor = areaOf(region, areaScale) / region.area();
  Volume onGround = totals ? onMap : onMap.times(factor);
  for (double* area : {&onGround.area, &onGround.areaAbove, &onGround.areaBelow}) *area *= factor;
  return onGround;
}

}  // namespace

QStringList volumeFields() {
  return QStringLiteral("area mean volume above below area_above area_below").split(QLatin1Char(' '));
}

QgsAttributes volumeAttributes(const Volume& volume, double base, double zFactor) {
  const Volume scaled = volume.times(zFactor);
  QgsAttributes attributes;
  attributes << volume.area;
  for (const double value : {base + (volume.above - volume.below) / volume.area, scaled.above - scaled.below,
                             scaled.above, scaled.below, scaled.areaAbove, scaled.areaBelow})
    attributes << numberOrNull(volume.area > 0 ? value : kNaN);
  return attributes;
}

void writeSamples(Run& run, const LayerFile& file, const QgsProcessingFeatureSource& points,
                  const std::vector<SurfacePtr>& surfaces, const Space& space, bool withErrors,
                  const Monitor& monitor) {
  // Each batch's places share their patches, and its features are held in memory.
  constexpr std::size_t kSamplesAtOnce = 200000;
  QStringList names{QStringLiteral("value")};
  if (withErrors) names << QStringLiteral("error");
  const Measure measure = [&](const std::vector<QgsGeometry>& geometries) {
    const Places places = placesOf(geometries);
    std::vector<Rows> measured(geometries.size(), Rows(1));
    for (const SurfacePtr& surface : surfaces) {
      for (const Want want : withErrors ? std::vector{Want::Value, Want::Error} : std::vector{Want::Value}) {
        const std::vector<double> values = surface->evaluate(places, want, monitor.quiet());
        for (std::size_t i = 0, next = 0; i < geometries.size(); ++i)
          measured[i][0] << numberOrNull(geometries[i].isEmpty() ? kNaN : values[next++]);
      }
    }
    return measured;
  };
  copyMeasured(run, file, {points, "SAMPLE_POINTS", space.crs, kSamplesAtOnce},
               fieldsOf(points.fields(), names, surfaces.size()), measure, monitor);
}

std::vector<QgsAttributes> writeVolumes(Run& run, const LayerFile& file,
                                        const QgsProcessingFeatureSource& zones, const Integrand& integrand,
                                        const Monitor& monitor) {
  const double zFactor = run.number("Z_FACTOR").value_or(1);
  const double base = run.number("BASE_LEVEL").value_or(0);
  const bool totals = run.choice("QUANTITY") == 1;
  const bool withErrors = run.definition("OUTLIERS") != nullptr;
  const Measure measure = [&](const std::vector<QgsGeometry>& geometries) {
    const std::vector<Region> regions = regionsOf(run, geometries);
    std::vector<Rows> measured(regions.size(), Rows(1));
    // GEOS is asked from one thread only.
    const Monitor loop{integrand.bands.front().volumeOver ? 1 : monitor.threads, monitor.cancelled};
    parallelFor(regions.size(), loop, [&](std::size_t i) {
      for (std::size_t band = 0; band < integrand.bands.size(); ++band)
        measured[i][0] += volumeAttributes(
            volumeOfBand(integrand, base, totals, band, geometries[i], regions[i], monitor), base, zFactor);
    });
    if (!withErrors) return measured;
    const std::vector<double> errors =
        volumeErrors(*integrand.fit, regions, integrand.space.geometry(integrand.scale), nullptr, monitor);
    for (std::size_t i = 0; i < errors.size(); ++i)
      measured[i][0] << numberOrNull(std::abs(zFactor) * errors[i]);
    return measured;
  };
  const QStringList names =
      volumeFields() + (withErrors ? QStringList{QStringLiteral("volume_error")} : QStringList());
  std::vector<QgsAttributes> rows;
  copyMeasured(run, file, {zones, "ZONES", integrand.space.crs, kZonesAtOnce, &rows},
               fieldsOf(zones.fields(), names, integrand.bands.size()), measure, monitor);
  return rows;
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
