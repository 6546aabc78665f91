#include "tools/automatic_inputs.hpp"

#include "input/method_file.hpp"
#include "tools/automatic_options.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {

namespace {

/// COVARIATES, and the lines other than BREAKLINES.
void defineGuides(const Form& form) {
  Covariates::define(
      form,
      QObject::tr(
          "Rasters that may help to explain the value, in any CRS. Cross-validation decides what "
          "each is worth. The result takes the finest one's pixels, and has no data where any has none."));
  LineSource::defineOthers(form);
}

/// Those that are set, of the keys that mean nothing for a surface that is given.
QStringList keysThatNeedASpline(const Run& run) {
  QStringList keys;
  for (const char* key : {"COVARIATES", "BREAKLINES", "BARRIERS", "CHANNELS", "STREAMS", "METHOD_FILE",
                          "KERNEL", "TRANSFORM"}) {
    if (run.changed(key)) keys << QLatin1String(key);
  }
  // The other tools leave points out.
  if (run.tool().name() != QLatin1String("surface")) keys << run.tool().id();
  if (smoothingOf(run).mode == Smoothing::Given) keys << QStringLiteral("SMOOTHING");
  return keys;
}

CloudPtr withSamples(const CloudPtr& cloud, Samples more, const Monitor& monitor) {
  if (more.size() == 0) return cloud;
  for (std::size_t i = 0; i < cloud->size(); ++i)
    append(more, cloud->samples().position(i), cloud->samples().z[i]);
  return makeCloud(std::move(more), Duplicates::Mean, monitor);
}

}  // namespace

void AutomaticInputs::define(const Form& form) {
  LineSource::defineBreaklines(form);
  defineGuides(form);
}

void AutomaticInputs::defineAdvanced(const Form& form) {
  defineGuides(form.advanced());
  defineSmoothing(form.advanced(), Smoothing::CrossValidated);
  defineAutomatic(form.advanced());
  defineMethodFile(form);
  defineSigma(form);
  defineReading(form);
}

Points AutomaticInputs::read(Run& run, const PointSource& source, const Monitor& monitor,
                             std::function<void(RawSamples&)> reshape) {
  options_ = {.smoothing = smoothingOf(run),
              .leaveOutOutliers = run.choice("OUTLIERS") == 1,
              .transform = static_cast<Transform>(run.choice("TRANSFORM")),
              .nonNegative = run.number("MINIMUM") ? std::optional(false) : std::nullopt,
              .fixed = fixedChoiceOf(run)};
  const SavedModel saved = readMethodFile(run);
  if (saved.model) options_ = withModel(options_, saved.model);
  const auto readLines = [&](const Space& space, const Samples& samples) {
    options_.linework = lines_.read(run, space, samples, monitor.quiet());
    return options_.linework.get();
  };
  Points points = readPoints(run, source, PointUse::Patches, monitor,
                             {options_.transform == Transform::Direction, readLines, std::move(reshape)});
  requireUnitOf(points.space.crs, saved);
  if (const std::optional<Globe>& globe = points.space.globe; globe && globe->distorts(points.cloud->body()))
    options_.sphere = Sphere{globe->shrink};
  covariates_.place(run, points.space, points.cloud->body());
  covariates_.dropUncovered(run, points);
  options_.covariates = covariates_.forFit();
  options_.sampledLines = std::move(points.lines);
  domain_ = domainFor(*points.cloud, options_, monitor.quiet());
  tellOfLines(run, *domain_, points);
  return points;
}

FitPtr AutomaticInputs::fit(const Run& run, const Points& points, const Monitor& monitor) const {
  if (!points.faces.empty()) {
    const QStringList needing = keysThatNeedASpline(run);
    if (needing.isEmpty() && run.given("SAVED_METHOD"))
      fail(QObject::tr(
          "INPUT has the faces of a TIN, which are used as they are, so there is no method to save. "
          "Leave out SAVED_METHOD, or choose a KERNEL to fit their corners."));
    if (needing.isEmpty()) return surfaceOfFaces(points.faces, points.cloud);
    run.warn(QObject::tr("INPUT has the faces of a TIN, which are a surface already. Because of %1, only "
                         "their corners are used, and kerbs may be rounded off."),
             needing.join(QLatin1String(", ")));
  }
  return fitSurface(points.cloud, domain_, options_, monitor);
}

void AutomaticInputs::tell(Run& run, const Points& points, const Fit& fit, const GridOutputs* outputs) const {
  const Summary& summary = fit.summary();
  const Places masked = outputs != nullptr ? outputs->placesInMask() : Places{};
  const bool inMask = masked.size() > 0;
  tellMapError(run,
               inMask ? rootMeanSquare(evaluateInParallel(fit, masked, Want::Error, run.monitor(0, 0)))
                      : summary.mapRmse,
               inMask);
  tellOffsets(run, points, summary);
  tellOutliers(run, points, summary);
  tellEffects(run, covariates_, summary, *points.cloud,
              outputs != nullptr ? points.space.toPlane(outputs->grid().bounds()) : points.cloud->bounds());
  tellDoubts(run, summary);
}

Setup AutomaticInputs::setupFor(const Run& run, const Points& points) const {
  const CloudPtr shown = mapped(run, points);
  return {.space = points.space,
          .bounds = points.space.toMap(shown->bounds()),
          .pixels = covariates_.pixels(),
          .cloud = shown,
          .observed = points.cloud};
}

CloudPtr AutomaticInputs::mapped(const Run& run, const Points& points) const {
  CloudPtr cloud = options_.leaveOutOutliers
                       ? withoutPoints(points.cloud, lonePositions(*points.cloud), run.monitor(0, 0))
                       : points.cloud;
  return withSamples(cloud, domain_->lineSamples().samples, run.monitor(0, 0));
}

CloudPtr AutomaticInputs::shots(const Run& run, const Points& points) const {
  Samples vertices;
  if (!options_.linework) return points.cloud;
  for (const Breakline& line : options_.linework->breaklines) {
    if (!hasValues(line)) continue;
    for (std::size_t i = 0; i < line.path.size(); ++i) append(vertices, line.path[i], line.values[i]);
  }
  return withSamples(points.cloud, std::move(vertices), run.monitor(0, 0));
}

}  // namespace loft
