#include "tools/automatic_options.hpp"

#include "facade/points.hpp"

namespace loft {

void defineAutomatic(const Form& form) {
  form.optionalChoice(
      {"OUTLIERS", QObject::tr("Outliers"),
       QObject::tr("Points whose neighbours contradict their values, or that lie alone far from all others. "
                   "They never "
                   "steer the choice of method, and if kept they shape the surface only close around them.")},
      {QObject::tr("Keep them and warn"), QObject::tr("Leave them out")});
  form.advanced().optionalChoice(
      {"TRANSFORM", QObject::tr("Transform"),
       QObject::tr("What is fitted. Logarithms suit concentrations that span orders of magnitude, and "
                   "directions suit "
                   "wind or aspect, where 359 is next to 0. All results are in the values' own units.")},
      {QObject::tr("None: the values"), QObject::tr("Square roots"), QObject::tr("Logarithms"),
       QObject::tr("Directions in degrees")});
  form.numberResult("MAP_RMSE", QObject::tr("Expected error of the map"));
  form.numberResult("OUTLIERS_FOUND", QObject::tr("Outliers found"));
}

SurfaceOptions automaticOptions(const Run& run, Smoothing smoothing) {
  return {.smoothing = smoothing,
          .leaveOutOutliers = run.choice("OUTLIERS") == 1,
          .transform = static_cast<Transform>(run.choice("TRANSFORM")),
          .nonNegative = run.number("MINIMUM") ? std::optional(false) : std::nullopt};
}

void tellMapError(Run& run, double mapRmse) {
  run.results[QStringLiteral("MAP_RMSE")] = numberOrNull(mapRmse);
  if (!std::isnan(mapRmse))
    run.log(QObject::tr("Expected error of the map (RMSE within the outline of the points): %1"),
            text<4>(mapRmse));
}

void tellOutliers(Run& run, const Points& points, const Summary& summary) {
  const std::size_t count = summary.outliers.size();
  run.results[QStringLiteral("OUTLIERS_FOUND")] = static_cast<qlonglong>(count);
  if (count == 0) return;
  constexpr std::size_t kMostNamed = 5;
  const Samples& samples = points.cloud->samples();
  QStringList worst;
  for (const Outlier& outlier : std::span(summary.outliers).first(std::min(count, kMostNamed))) {
    const QString name = points.nameOf(outlier.sample);
    const Point at = points.space.toMap(samples.position(outlier.sample));
    const double value = samples.z[outlier.sample];
    worst << (outlier.lone
                  ? phrase(
                        QObject::tr("%1 at %2 lies far from all others, and may have mistyped coordinates"),
                        name, at)
                  : phrase(QObject::tr("%1 at %2 is %3 where its neighbours suggest %4"), name, at, value,
                           text(value - outlier.residual)));
  }
  const bool leftOut = automaticOptions(run, {}).leaveOutOutliers;
  if (leftOut) run.results[QStringLiteral("POINTS_USED")] = static_cast<qlonglong>(samples.size() - count);
  run.warn(leftOut
               ? QObject::tr("Left out %1 outlier(s). The worst: %2.")
               : QObject::tr(
                     "Found and kept %1 outlier(s). The worst: %2. If they are errors, correct them or leave "
                     "them out (OUTLIERS)."),
           count, worst.join(QLatin1String("; ")));
}

void tellDoubts(const Run& run, const Summary& summary) {
  if (summary.nonNegative) {
    run.log(QObject::tr(
        "No value is negative and many are at or near 0, so the surface is kept non-negative. To allow "
        "negative values, give a least value (MINIMUM) below 0."));
  }
  if (summary.suitsLogarithms) {
    run.warn(QObject::tr(
        "The values span orders of magnitude, so the largest decide the surface. If the small ones matter "
        "too, fit their logarithms (TRANSFORM)."));
  }
  if (summary.flat) {
    run.warn(QObject::tr(
        "The values show no pattern in space: no point is predicted better by its neighbours than by the "
        "mean, so the surface is flat. To pass through the points anyway, turn smoothing off (SMOOTHING)."));
  }
  if (summary.missesPoints) {
    run.warn(QObject::tr("The surface misses its points by %1 (RMSE), though their noise is at most about "
                         "%2. Smoothing has "
                         "erased real detail. Use less, or none (SMOOTHING, SMOOTHING_WEIGHT)."),
             text<3>(summary.miss), text<3>(summary.noiseBound));
  }
}

}  // namespace loft
