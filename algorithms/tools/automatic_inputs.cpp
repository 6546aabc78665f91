#include "tools/automatic_inputs.hpp"

#include "input/method_file.hpp"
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
  options_ = {.leaveOutOutliers = run.choice("OUTLIERS") == 1,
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
                             {options_.transform == Transform::Direction, readLines});
  requireUnitOf(points.space.crs, saved);
  if (const std::optional<Globe>& globe = points.space.globe; globe && globe->distorts(points.cloud->body()))
    options_.sphere = Sphere{globe->shrink};
  covariates_.place(run, points.space, points.cloud->body());
  covariates_.dropUncovered(run, points);
  options_.covariates = covariates_.forFit();
  domain_ = std::make_shared<const Domain>(*points.cloud, options_, monitor.quiet());
  tellOfLines(run, *domain_, points);
  return points;
}

FitPtr AutomaticInputs::fit(const Points& points, Smoothing smoothing, const Monitor& monitor) const {
  return fitSurface(points.cloud, domain_, options(smoothing), monitor);
}

SurfaceOptions AutomaticInputs::options(Smoothing smoothing) const {
  SurfaceOptions options = options_;
  options.smoothing = smoothing;
  return options;
}

CloudPtr AutomaticInputs::mapped(const Run& run, const Points& points) const {
  CloudPtr cloud = options_.leaveOutOutliers
                       ? withoutPoints(points.cloud, lonePositions(*points.cloud), run.monitor(0, 0))
                       : points.cloud;
  Samples all = domain_->lineSamples().samples;
  if (all.size() == 0) return cloud;
  for (std::size_t i = 0; i < cloud->size(); ++i)
    append(all, cloud->samples().position(i), cloud->samples().z[i]);
  return makeCloud(std::move(all), Duplicates::Mean, run.monitor(0, 0));
}

}  // namespace loft
