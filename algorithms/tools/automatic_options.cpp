#include "tools/automatic_options.hpp"

#include "facade/points.hpp"
#include "report/effects.hpp"

namespace loft {
namespace {

/// The share of a map on which a raster, where it has data, lies outside a range.
double shareBeyond(const Surface& raster, const Box& map, double low, double high, const Monitor& monitor) {
  // So many along each side give it to about 1%.
  constexpr int kPlacesAlong = 50;
  double known = 0;
  double beyond = 0;
  // Row by row, so that the cells between the rows are not read.
  for (int j = 0; j < kPlacesAlong; ++j) {
    Places row;
    for (int i = 0; i < kPlacesAlong; ++i)
      row.add({map.west + (i + 0.5) / kPlacesAlong * map.width(),
               map.south + (j + 0.5) / kPlacesAlong * map.height()});
    for (const double value : raster.evaluate(row, Want::Value, monitor)) {
      known += std::isnan(value) ? 0 : 1;
      beyond += value < low || value > high ? 1 : 0;
    }
  }
  return beyond / std::max(1.0, known);
}

/// Whether the values follow a covariate about one to one, and have about its level.
bool isOlderSurface(const CovariateEffect& effect, const Cloud& cloud) {
  constexpr double kSlopeMargin = 0.5;
  return effect.used && std::abs(effect.slope - 1) < kSlopeMargin &&
         std::abs(effect.lowest - cloud.lowest()) + std::abs(effect.highest - cloud.highest()) <
             2 * (cloud.highest() - cloud.lowest());
}

}  // namespace

void defineKernel(const Form& form) {
  const Form advanced = form.advanced();
  advanced.optionalChoice(
      {"TRANSFORM", QObject::tr("Transform"),
       QObject::tr("What is fitted. Logarithms suit concentrations that span orders of magnitude, and "
                   "directions suit "
                   "wind or aspect, where 359 is next to 0. All results are in the values' own units.")},
      {QObject::tr("None: the values"), QObject::tr("Square roots"), QObject::tr("Logarithms"),
       QObject::tr("Directions in degrees")});
  advanced.optionalChoice({"KERNEL", QObject::tr("Kernel"),
                           QObject::tr("How smooth the ground is between the points, like a variogram's "
                                       "model. The log names the one that was chosen.")},
                          {QObject::tr("Automatic"), QObject::tr("Linear (roughest)"), QObject::tr("Rough"),
                           QObject::tr("Thin plate"), QObject::tr("Smooth"), QObject::tr("Cubic"),
                           QObject::tr("Multiquadric (smoothest)"),
                           QObject::tr("Linear TIN (flat triangles)"), QObject::tr("Natural neighbour")});
  advanced.length(
      {"KERNEL_RANGE", QObject::tr("Range of the kernel"),
       QObject::tr("For a chosen kernel, in map units. Slopes are carried on for about this far; 0 is "
                   "without end. For the multiquadric it is the width. Not set: automatic.")});
  advanced.number({"ANISOTROPY_ANGLE", QObject::tr("Anisotropy angle"),
                   QObject::tr("The azimuth along which the values change least, in degrees clockwise from "
                               "north. Not set: automatic.")});
  advanced.number({"ANISOTROPY_RATIO", QObject::tr("Anisotropy ratio"),
                   QObject::tr("How many times as far the values reach along that azimuth as across it; 1 is "
                               "no anisotropy. Not set: automatic, and without an angle, local.")});
  advanced.number({"LOCAL_ANISOTROPY", QObject::tr("Local anisotropy"),
                   QObject::tr("Without an angle or a ratio: how strongly the surface follows each ridge and "
                               "valley, from 0 to 1. Not set: automatic.")},
                  {}, 0);
}

void defineAutomatic(const Form& form) {
  form.optionalChoice(
      {"OUTLIERS", QObject::tr("Outliers"),
       QObject::tr("Points whose neighbours contradict their values, or that lie alone far from all others. "
                   "They never "
                   "steer the choice of method, and if kept they shape the surface only close around them.")},
      {QObject::tr("Keep them and warn"), QObject::tr("Leave them out")});
  const Form advanced = form.advanced();
  advanced.field({"GROUP_FIELD", QObject::tr("Survey line or pass of each point"),
                  QObject::tr("Each line gets an offset if the lines clearly disagree, which takes stripes "
                              "out of the map. Errors are measured by leaving out whole lines.")});
  advanced.field(
      {"QUALIFIER_FIELD", QObject::tr("Qualifier of each value (< or >)"),
       QObject::tr("A value with < or > in this field is only a limit, as a detection limit or the bottom of "
                   "a dry well is. The sign may also stand before the value itself.")});
  defineKernel(form);
  form.numberResult("MAP_RMSE", QObject::tr("Expected error of the map"));
  form.numberResult("OUTLIERS_FOUND", QObject::tr("Outliers found"));
}

KernelChoice fixedChoiceOf(const Run& run) {
  return {static_cast<KernelChoice::Kernel>(run.choice("KERNEL")), run.number("KERNEL_RANGE"),
          run.number("LOCAL_ANISOTROPY"), run.number("ANISOTROPY_ANGLE"), run.number("ANISOTROPY_RATIO")};
}

void tellEffects(const Run& run, const Covariates& covariates, const Summary& summary, const Cloud& cloud,
                 const Box& map) {
  constexpr double kNotableShare = 0.25;
  for (std::size_t k = 0; k < summary.effects.size(); ++k) {
    const CovariateEffect& effect = summary.effects[k];
    const PlacedRaster& raster = covariates.rasters()[k];
    run.log(std::isnan(effect.errorWith + effect.errorWithout)
                ? phrase(QObject::tr("Covariate: %1."), describeEffect(effect))
                : phrase(QObject::tr("Covariate: %1. Cross-validated error with it %2, and without it %3."),
                         describeEffect(effect), text<4>(effect.errorWith), text<4>(effect.errorWithout)));
    if (isOlderSurface(effect, cloud))
      run.warn(QObject::tr("%1 looks like an older surface of the same values. As a covariate it is changed "
                           "everywhere, also far from the points. To merge the points into it and leave the "
                           "rest as it is, use loft:updateraster."),
               raster.name);
    if (effect.used) {
      const double share = shareBeyond(*raster.quick, map, effect.lowest, effect.highest, run.monitor(0, 0));
      const QString words = phrase(
          QObject::tr("On %1% of the map, %2 lies beyond the %3 to %4 that it has at the points. There its "
                      "effect goes on for half that range, and then levels out."),
          QString::number(100 * share, 'f', 1), raster.name, text(effect.lowest), text(effect.highest));
      share > kNotableShare ? run.warn(words) : run.log(words);
    }
    raster.seen().warn(run);
  }
}

void tellMapError(Run& run, double mapRmse, bool masked) {
  run.results[QStringLiteral("MAP_RMSE")] = numberOrNull(mapRmse);
  if (!std::isnan(mapRmse))
    run.log(masked ? QObject::tr("Expected error of the map (RMSE within the mask): %1")
                   : QObject::tr("Expected error of the map (RMSE within the outline of the points): %1"),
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
    const Point at = points.space.placeOf(samples.position(outlier.sample));
    const double value = samples.z[outlier.sample];
    worst << (outlier.lone
                  ? phrase(
                        QObject::tr("%1 at %2 lies far from all others, and may have mistyped coordinates"),
                        name, at)
                  : phrase(QObject::tr("%1 at %2 is %3 where its neighbours suggest %4"), name, at, value,
                           text(suggestedFor(samples, outlier))));
  }
  const bool leftOut = summary.outliersLeftOut;
  if (leftOut) run.results[QStringLiteral("POINTS_USED")] = static_cast<qlonglong>(samples.size() - count);
  run.warn(leftOut
               ? QObject::tr("Left out %1 outlier(s). The worst: %2.")
               : QObject::tr(
                     "Found and kept %1 outlier(s). The worst: %2. If they are errors, correct them or leave "
                     "them out (OUTLIERS)."),
           count, worst.join(QLatin1String("; ")));
}

void tellOffsets(const Run& run, const Points& points, const Summary& summary) {
  if (!run.given("GROUP_FIELD")) return;
  if (summary.groupOffsets.empty())
    return run.log(QObject::tr("No group of GROUP_FIELD was given an offset."));
  constexpr std::size_t kMostListed = 100;
  std::vector<std::pair<double, double>> largest(summary.groupOffsets.begin(), summary.groupOffsets.end());
  std::ranges::stable_sort(largest, std::greater(), [](const auto& entry) { return std::abs(entry.second); });
  largest.resize(std::min(largest.size(), kMostListed));
  QStringList listed;
  for (const auto& [group, offset] : largest) {
    const auto name = points.groupNames.find(group);
    listed << phrase(QStringLiteral("\"%1\" %2"),
                     name != points.groupNames.end() ? name->second : wordFor(group), text<3>(offset));
  }
  run.log(
      summary.transform == Transform::None
          ? QObject::tr(
                "Levelled %1 groups. These offsets were subtracted from their values, the largest first: %2.")
          : QObject::tr("Levelled %1 groups. These offsets were subtracted from their transformed values, "
                        "the largest first: %2."),
      summary.groupOffsets.size(), listed.join(QLatin1String(", ")));
}

void tellDoubts(const Run& run, const Summary& summary) {
  if (run.given("CHANNELS") && summary.channelStretch == 1)
    run.warn(
        QObject::tr("The centrelines (CHANNELS) are not used: drawing the surface out along them predicts "
                    "the points no better, or the saved method has none."));
  if (summary.striped) {
    run.warn(
        QObject::tr("The points lie along lines that differ far more from each other than the values do "
                    "along a line, so the map has stripes. If a field tells the lines or passes apart, give "
                    "it as GROUP_FIELD, and they are levelled."));
  }
  if (summary.nonNegative) {
    run.log(QObject::tr(
        "No value is negative and many are at or near 0, so the surface is kept non-negative. To allow "
        "negative values, give a minimum (MINIMUM) below 0."));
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
