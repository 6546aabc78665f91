#include "tools/automatic_inputs.hpp"

#include "tools/automatic_options.hpp"

namespace loft {

void AutomaticInputs::define(const Form& form) {
  Covariates::define(
      form,
      QObject::tr(
          "Rasters that may help to explain the value, in any CRS. Cross-validation decides what "
          "each is worth. The result takes the finest one's pixels, and has no data where any has none."));
  LineSource::define(form);
}

Points AutomaticInputs::read(Run& run, const PointSource& source, const Monitor& monitor) {
  Points points =
      readPoints(run, source, PointUse::Patches, monitor, [&](const Space& space, const Samples& samples) {
        if (lines_.read(run, space, samples, monitor.quiet()))
          linework_ = lines_.noded(samples, nullptr, monitor.quiet());
        return linework_ ? linework_->separation() : Separation();
      });
  if (points.space.distorts(points.cloud->body())) sphere_ = points.space.globe;
  covariates_.place(run, points.space, points.cloud->body());
  covariates_.dropUncovered(run, points);
  if (linework_) {
    alongLines_ = samplesAlongLines(*linework_, *points.cloud, monitor.quiet());
    tellOfConflicts(run, *linework_, points.space);
    tellOfCompartments(run, points, monitor.quiet());
  }
  return points;
}

// A chart holds all compartments of the sphere, and those round a pole too, which the plane does not.
void AutomaticInputs::tellOfCompartments(const Run& run, const Points& points, const Monitor& monitor) const {
  if (!linework_->hasBarriers()) return;
  if (!sphere_) return tellOfEmptyCompartments(run, *linework_, nullptr, points, alongLines_);
  const Samples& all = points.cloud->samples();
  const Chart chart(*sphere_, directionAt(*sphere_, all.position(0)));
  // The plane's samples tell the spacing, in the same unit.
  tellOfEmptyCompartments(run, *lines_.noded(all, &chart, monitor), &chart, points, alongLines_);
}

FitPtr AutomaticInputs::fit(const Run& run, const Points& points, Smoothing smoothing,
                            const Monitor& monitor) const {
  if (!sphere_) return fitSurface(points.cloud, options(run, smoothing), monitor);
  const LinesInChart lines = [&](const Chart& chart, const Samples& samples) {
    return lines_.noded(samples, &chart, monitor.quiet());
  };
  return fitSurfaceOnSphere(points.cloud, *sphere_, options(run, smoothing), linework_ ? lines : nullptr,
                            monitor);
}

SurfaceOptions AutomaticInputs::options(const Run& run, Smoothing smoothing) const {
  return {.smoothing = smoothing,
          .leaveOutOutliers = leavesOutOutliers(run),
          .transform = static_cast<Transform>(run.choice("TRANSFORM")),
          .nonNegative = run.number("MINIMUM") ? std::optional(false) : std::nullopt,
          .covariates = covariates_.forFit(),
          .linework = linework_,
          .fixed = fixedChoiceOf(run)};
}

CloudPtr AutomaticInputs::mapped(const Run& run, const Points& points) const {
  CloudPtr cloud = leavesOutOutliers(run)
                       ? withoutPoints(points.cloud, lonePositions(*points.cloud), run.monitor(0, 0))
                       : points.cloud;
  if (alongLines_.size() == 0) return cloud;
  Samples all = alongLines_;
  for (std::size_t i = 0; i < cloud->size(); ++i)
    append(all, cloud->samples().position(i), cloud->samples().z[i]);
  return makeCloud(std::move(all), Duplicates::Mean, run.monitor(0, 0));
}

}  // namespace loft
