#include "tools/scattered_tool.hpp"

#include "facade/points.hpp"

namespace loft {

void defineSigma(const Form& form) {
  form.advanced().field({"SIGMA_FIELD", QObject::tr("Standard deviation of each value"),
                         QObject::tr("For smoothing: the surface keeps closer to points with a small one. "
                                     "Only the ratios matter. Empty: all are equal.")});
}

void defineDerivativeFields(const Form& form, const QString& rule) {
  const QString unit = QLatin1Char(' ') +
                       QObject::tr("Per map unit of the result's CRS; per metre if that is in degrees.") +
                       QLatin1Char(' ') + rule;
  form.advanced().field(
      {"DX_FIELD", QObject::tr("Slope along x"), QObject::tr("The measured derivative along x.") + unit});
  form.advanced().field(
      {"DY_FIELD", QObject::tr("Slope along y"), QObject::tr("The measured derivative along y.") + unit});
  form.advanced().field(
      {"DXY_FIELD", QObject::tr("Twist"), QObject::tr("The measured derivative along x and y.") + unit});
}

void ScatteredTool::define(const Form& form) const {
  definePoints(form);
  Outputs::defineGrid(form, Outputs::Kind::Scattered);
  form.choice(
      {"SMOOTHING", QObject::tr("Smoothing"),
       QObject::tr(
           "Without it the surface passes through every point. Noisy values give a better map with it.")},
      {QObject::tr("None: through every point"), QObject::tr("As much as predicts best (cross-validated)"),
       QObject::tr("By the smoothing weight")},
      usualSmoothing());
  defineMethod(form);
  form.advanced().number({"SMOOTHING_WEIGHT", QObject::tr("Smoothing weight"),
                          QObject::tr("Used if smoothing is by weight. 0 passes through every point; at 1 "
                                      "the noise is as large as the surface's detail between "
                                      "neighbouring points; 100 smooths heavily. The log gives the weight "
                                      "that cross-validation finds.")},
                         1.0, 0);
  defineSigma(form);
  defineReading(form);
  Outputs::define(form, Outputs::Kind::Scattered);
  defineMore(form);
}

Smoothing ScatteredTool::smoothingOf(const Run& run) {
  return {static_cast<Smoothing::Mode>(run.choice("SMOOTHING")), run.number("SMOOTHING_WEIGHT").value_or(1)};
}

void ScatteredTool::defineDomain(const Form& form) {
  form.advanced().extent({"DOMAIN", QObject::tr("Domain"),
                          QObject::tr("The paper's rectangle [a, b] x [c, d], which must hold all points. "
                                      "Empty: their box, grown by a quarter on each side.")});
}

std::optional<Box> ScatteredTool::domainOf(const Run& run, const Space& space) {
  const std::optional<Box> domain = run.box("DOMAIN", space.crs);
  return domain ? space.toPlane(*domain) : domain;
}

void ScatteredTool::work(Job& job) {
  Run& run = job.run;
  stageMore(job);
  const Points points = read(run, run.monitor(0, 0.15));
  if (points.space.globe && points.space.globe->distorts(points.cloud->body()) && !fitsOnSphere()) {
    run.warn(QObject::tr(
        "The points span so much of the globe that the plane in which they are fitted distorts their "
        "distances, and has a seam and no poles. Give a projected TARGET_CRS, or use loft:surface without "
        "lines, which fits on the sphere."));
  }
  const QStringList names = bandNames(run, points);
  const CloudPtr shown = mapped(run, points);
  job.outputs.plan(run, {points.space, points.space.toMap(shown->bounds()), usualPixels(),
                         static_cast<std::size_t>(names.size()), shown, points.cloud});
  job.lap(QObject::tr("reading and sorting"));

  const std::vector<FitPtr> fits = fit(run, points, run.monitor(0.15, 0.4));
  const Summary& summary = fits.front()->summary();
  const QString method = QString::fromStdString(summary.method);
  tellFirst(job, points, summary);
  run.log(QObject::tr("Method: %1."), method);
  if (std::isnan(summary.cvRmse)) {
    run.warn(QObject::tr("There are too few points to estimate errors, so CV_RMSE and ERROR are empty."));
  } else {
    run.log(QObject::tr("Cross-validated error (leave-one-out RMSE): %1"), text(summary.cvRmse));
  }
  run.results[QStringLiteral("CV_RMSE")] = numberOrNull(summary.cvRmse);
  job.lap(QObject::tr("choosing and solving"));

  std::vector<Band> bands;
  for (const QString& name : names) bands.push_back({fits[bands.size()], name});
  const double written = run.given("REPORT") ? 0.6 : 1;
  job.outputs.write(run, bands, method, fits.front().get(), run.monitor(0.4, written));
  if (const double misfit = fits.front()->misfit(); misfit > 1e-5) {
    run.warn(QObject::tr("The equations are badly conditioned: rounding makes the surface miss some points "
                         "by up to %1% of the values' range. "
                         "Points that nearly coincide or line up do that. Cross-validated smoothing "
                         "(SMOOTHING) avoids it."),
             text<2>(100 * misfit));
  }
  writeMore(job, points, fits.front(), run.monitor(written, 1));
}

}  // namespace loft
