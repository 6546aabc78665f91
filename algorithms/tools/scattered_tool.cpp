#include "tools/scattered_tool.hpp"

#include "facade/points.hpp"
#include "input/method_file.hpp"

namespace loft {
namespace {

constexpr double kPresetWeight = 1;
constexpr double kReadingShare = 0.08;

/// The progress at which the fit is done, and then the outputs, from rough times in seconds on two cores.
std::pair<double, double> milestonesOf(const Run& run, std::size_t points, double pixels, PointUse use) {
  constexpr double kChoosing = 0.5;
  constexpr double kPerPointChosen = 3e-7;
  constexpr double kPerPointCubed = 1e-11;
  constexpr double kPerPixel = 2e-7;
  constexpr double kPerPointWritten = 2e-6;
  constexpr double kPerResidual = 2e-5;
  constexpr double kReport = 1.5;
  const double count = real(points);
  const double fit = kChoosing + (use == PointUse::OneSolve ? kPerPointCubed * count * square(count)
                                                            : kPerPointChosen * count);
  const double rasters = 1 + (run.given("ERROR") ? 1 : 0) + (run.given("DERIVATIVES") ? 1 : 0);
  const double outputs = rasters * (kPerPixel * pixels + kPerPointWritten * count) +
                         (run.given("RESIDUALS") ? kPerResidual * count : 0);
  const double unit = (1 - kReadingShare) / (fit + outputs + (run.given("REPORT") ? kReport : 0));
  return {kReadingShare + unit * fit, kReadingShare + unit * (fit + outputs)};
}

}  // namespace

void defineSmoothing(const Form& form, Smoothing::Mode usual) {
  form.choice(
      {"SMOOTHING", QObject::tr("Smoothing"),
       QObject::tr(
           "Without it the surface passes through every point. Noisy values give a better map with it.")},
      {QObject::tr("None: through every point"), QObject::tr("As much as predicts best (cross-validated)"),
       QObject::tr("By the smoothing weight")},
      usual);
  form.advanced().number({"SMOOTHING_WEIGHT", QObject::tr("Smoothing weight"),
                          QObject::tr("Used if smoothing is by weight. 0 passes through every point; at 1 "
                                      "the noise is as large as the surface's detail between "
                                      "neighbouring points; 100 smooths heavily. The log gives the weight "
                                      "that cross-validation finds.")},
                         kPresetWeight, 0);
}

Smoothing smoothingOf(const Run& run) {
  if (run.definition("SMOOTHING") == nullptr) return {Smoothing::CrossValidated};
  return {static_cast<Smoothing::Mode>(run.choice("SMOOTHING")),
          run.number("SMOOTHING_WEIGHT").value_or(kPresetWeight)};
}

void tellMethod(Run& run, const Summary& summary) {
  if (run.choice("SMOOTHING") != Smoothing::Given && smoothingOf(run).weight != kPresetWeight)
    run.warn(QObject::tr(
        "SMOOTHING_WEIGHT has no effect unless SMOOTHING is set to \"By the smoothing weight\" (2)."));
  run.log(QObject::tr("Method: %1."), summary.method);
  if (std::isnan(summary.cvRmse)) {
    run.warn(QObject::tr("There are too few points to estimate errors, so CV_RMSE and ERROR are empty."));
  } else {
    run.log(QObject::tr("Cross-validated error (leave-one-out RMSE): %1"), text(summary.cvRmse));
  }
  run.results[QStringLiteral("CV_RMSE")] = numberOrNull(summary.cvRmse);
}

void defineSigma(const Form& form) {
  form.advanced().field({"SIGMA_FIELD", QObject::tr("Standard deviation of each value"),
                         QObject::tr("For smoothing: the surface keeps closer to points with a small one. "
                                     "Only the ratios matter. Empty: all are equal.")});
}

void defineDerivativeFields(const Form& form, const QString& rule) {
  const QString unit = QLatin1Char(' ') +
                       QObject::tr("Per map unit of the result's CRS; per metre if that is in degrees.") +
                       QLatin1Char(' ') + rule;
  form.field(
      {"DX_FIELD", QObject::tr("Slope along x"), QObject::tr("The measured derivative along x.") + unit});
  form.field(
      {"DY_FIELD", QObject::tr("Slope along y"), QObject::tr("The measured derivative along y.") + unit});
  form.advanced().field({"DXY_FIELD", QObject::tr("Mixed derivative"),
                         QObject::tr("The measured derivative along x and y.") + unit});
}

void ScatteredTool::define(const Form& form) const {
  definePoints(form);
  Outputs::defineGrid(form, Outputs::Kind::Scattered);
  defineSmoothing(form, usualSmoothing());
  defineMethod(form);
  defineSigma(form);
  defineReading(form);
  Outputs::define(form, Outputs::Kind::Scattered);
  defineMore(form);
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
  run.begin(QObject::tr("Reading the points"));
  const Points points = read(run, run.monitor(0, kReadingShare));
  if (points.space.distorts(points.cloud->body()) && !fitsOnSphere()) {
    run.warn(QObject::tr(
        "The points span so much of the globe that the plane in which they are fitted distorts their "
        "distances, and has a seam and no poles. Give a projected TARGET_CRS, or use loft:surface, "
        "which fits on the sphere."));
  }
  const QStringList names = bandNames(run, points);
  const CloudPtr shown = mapped(run, points);
  job.outputs.plan(run, {points.space, points.space.toMap(shown->bounds()), usualPixels(),
                         static_cast<std::size_t>(names.size()), shown, points.cloud});
  job.lap(QObject::tr("reading and sorting"));

  const auto [fitted, written] =
      milestonesOf(run, points.cloud->size(), job.outputs.grid().pixels(), pointUse(run));
  run.begin(QObject::tr("Choosing and fitting the spline"));
  const std::vector<FitPtr> fits = fit(run, points, run.monitor(kReadingShare, fitted));
  const Summary& summary = fits.front()->summary();
  const QString method = QString::fromStdString(summary.method);
  tellFirst(job, points, *fits.front());
  tellMethod(run, summary);
  job.lap(QObject::tr("choosing and solving"));

  std::vector<Band> bands;
  for (const QString& name : names) bands.push_back({fits[bands.size()], name});
  job.outputs.write(run, bands, {method, methodFileOf(summary, points.space.crs)}, fits.front().get(),
                    run.monitor(fitted, written));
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
