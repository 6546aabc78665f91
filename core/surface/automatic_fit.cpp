#include "surface/automatic_fit.hpp"

#include "methods/method_fit.hpp"
#include "observations/stripes.hpp"
#include "selection/choice.hpp"
#include "surface/calibration.hpp"
#include "surface/censored_values.hpp"
#include "surface/extrapolation_error.hpp"
#include "surface/group_offsets.hpp"
#include "surface/model_surface.hpp"

namespace loft {
namespace {

/// Fewer points than this leave too few for a plane when one is withheld.
constexpr std::size_t kFewestToValidate = 4;
/// The calibration takes up to so many hold-outs, and MAP_RMSE so many places of the map, which give it to
/// about 5%.
constexpr std::size_t kMapErrorSample = 1000;
/// The standard deviations within which 95% of normal errors lie.
constexpr double kNormal95 = 1.96;
/// The surface's miss is measured at so many points, in so many runs of neighbours.
constexpr std::size_t kMissSample = 512;
constexpr std::size_t kMissRuns = 32;
/// A miss counts as far beyond the noise from this multiple of its bound on, which is about two standard
/// deviations of it, and from this share of the values' range on.
constexpr double kMissOverNoise = 1.5;
constexpr double kLeastVisibleMiss = 1e-3;

template <class T>
std::vector<T> sampleOf(const std::vector<T>& all, std::size_t count) {
  std::vector<T> sample;
  for (const std::size_t i : evenSample(all.size(), count)) sample.push_back(all[i]);
  return sample;
}

KernelChoice kernelChoiceOf(const SurfaceModel& model) {
  if (model.triangles.total() == 1)
    return {model.triangles.linear > 0 ? KernelChoice::Tin : KernelChoice::NaturalNeighbour};
  if (model.levels.empty()) return {};
  const SplineModel& spline = model.levels.back().spline;
  if (spline.ratio > 1)
    return {.kernel = spline.kernel, .range = spline.range, .azimuth = spline.azimuth, .ratio = spline.ratio};
  return {.kernel = spline.kernel, .range = spline.range, .localAnisotropy = spline.localAnisotropy};
}

/// A ModelSurface, with what cross-validation says of it. The errors are always measured on the points at
/// hand, even if the model was chosen on others.
class AutomaticFit final : public MethodFit {
 public:
  AutomaticFit(Choice choice, GroupOffsets offsets, const Monitor& monitor)
      : MethodFit(choice.observations.points(), {}),
        surface_(std::move(choice.observations), choice.model, monitor),
        trusted_(surface_.observations().trusted()),
        extrapolation_(surface_.observations()),
        holdouts_(choice.validator.holdouts()) {
    summarise(choice.model);
    summary_.groupOffsets = std::move(offsets);
    if (trusted_.size() >= kFewestToValidate) {
      measureErrors(choice.validator.map(), monitor);
      measureMiss(monitor.quiet());
    }
    for (CovariateEffect& effect : summary_.effects) {
      effect.errorWith *= summary_.cvRmse;
      effect.errorWithout *= summary_.cvRmse;
    }
  }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    if (want != Want::Error) return surface_.evaluate(places, want, monitor);
    return stated(surface_.expectedErrors(places, monitor), places);
  }

  [[nodiscard]] std::vector<double> predictions(const Monitor& monitor) const override {
    std::vector<double> result(cloud_->size(), kNaN);
    if (std::isnan(summary_.cvRmse)) return result;
    if (leftOut_.empty()) return surface_.predictEachPoint(monitor);
    for (std::size_t i = 0; i < result.size(); ++i) {
      const Holdout point{.at = cloud_->samples().position(i), .z = cloud_->samples().z[i]};
      const auto [distance, id] = trusted_.index().nearest(point.at, 1).front();
      result[i] = distance == 0 ? leftOut_[id] : surface_.predict(point, monitor.quiet());
    }
    return result;
  }

  [[nodiscard]] double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const override {
    return weightedRms(holdouts, errorsIn(holdouts, monitor.quiet()));
  }

  [[nodiscard]] double shareCovered(const Monitor& monitor) const override {
    if (std::isnan(summary_.cvRmse)) return kNaN;
    const std::vector<Holdout> singles = singlePoints(trusted_, evenSample(trusted_.size(), kMapErrorSample));
    const std::vector<double> errors = errorsIn(singles, monitor.quiet());
    const std::vector<double> expected = expectedIn(singles, monitor.quiet());

    double covered = 0;
    for (std::size_t i = 0; i < errors.size(); ++i)
      covered += std::abs(errors[i]) <= kNormal95 * calibration_(expected[i]) ? 1 : 0;
    return covered / real(std::ranges::count_if(errors, [](double error) { return !std::isnan(error); }));
  }

  [[nodiscard]] double misfit() const override {
    return summary_.transform == Transform::None ? cloud_->shareOfRange(surface_.misfit()) : 0;
  }

 private:
  void summarise(const SurfaceModelPtr& model) {
    const bool onTriangles = model->triangles.total() == 1;
    const LevelModel* fine = model->levels.empty() ? nullptr : &model->levels.back();
    summary_ = {
        .method = describe(*model) + (surface_.observations().domain().isSphere() ? "; on the sphere" : ""),
        .cvRmse = kNaN,
        .smoothingWeight = onTriangles ? 0 : (fine != nullptr ? fine->spline : model->errors).smoothing,
        .outliers = surface_.outliers(),
        .transform = model->transform,
        .nonNegative = model->nonNegative,
        .suitsLogarithms = model->transform == Transform::None && suitsLogarithms(trusted_),
        .flat = fine == nullptr && !onTriangles && !model->planarTrend && !usesCovariates(model->responses) &&
                trusted_.lowest() < trusted_.highest(),
        .effects = model->effects,
        .chosen = kernelChoiceOf(*model),
        .smoothingVaries = !onTriangles && (fine == nullptr || fine->blockSide > 0),
        .model = model,
        .outliersLeftOut = model->leaveOutOutliers,
        .striped = model->transform != Transform::Direction && showsStripes(trusted_)};
  }

  /// An outlier that is kept counts as real, so its error counts by its share of the points. One that lies
  /// alone is on no map.
  [[nodiscard]] double outlierVariance(bool withLone) const {
    if (summary_.model->leaveOutOutliers) return 0;
    double squares = 0;
    for (const Outlier& outlier : summary_.outliers) {
      if (withLone || !outlier.lone) squares += std::fmax(square(outlier.residual), 0);
    }
    return squares / real(trusted_.size() + summary_.outliers.size());
  }

  /// The standard errors that are stated for those that the model expects.
  [[nodiscard]] std::vector<double> stated(std::vector<double> errors, const Places& places) const {
    std::ranges::transform(errors, errors.begin(), calibration_);
    extrapolation_.raise(errors, places);
    return errors;
  }

  void measureErrors(const MapSample& map, const Monitor& monitor) {
    const std::vector<Holdout> singles =
        singlePoints(trusted_, evenSample(trusted_.size(), surface_.observations().budget().leftOut));
    constexpr double kShareOfSingles = 0.6;
    std::vector<double> predicted = forEachHoldout(singles, monitor.part(0, kShareOfSingles),
                                                   std::bind_front(&ModelSurface::predict, &surface_));
    const double kept = summary_.outliersLeftOut ? 0 : real(summary_.outliers.size());
    summary_.cvRmse =
        std::sqrt(square(rootMeanSquare(errorsOf(singles, predicted))) / (1 + kept / real(trusted_.size())) +
                  outlierVariance(true));
    if (singles.size() == trusted_.size()) leftOut_ = std::move(predicted);

    // No hold-out lies among the points quite as a place of the map does. The model's own variances tell by
    // how much that matters, and the hold-outs how far to believe the model.
    const std::vector<Holdout> gaps = sampleOf(holdouts_, kMapErrorSample);
    Places places;
    std::vector<Holdout> unwithheld;
    for (const Point place :
         sampleOf(map.places, gaps.size() < trusted_.size() ? gaps.size() : kMapErrorSample)) {
      places.add(place);
      unwithheld.push_back({.at = place, .radius = -1});
    }
    calibration_ = Calibration(errorsIn(gaps, monitor.quiet()), expectedIn(gaps, monitor.quiet()),
                               outlierVariance(false));
    summary_.mapRmse = unwithheld.empty()
                           ? summary_.cvRmse
                           : rootMeanSquare(stated(expectedIn(unwithheld, monitor.quiet()), places));
  }

  /// The noise is bounded without the chosen model: by the errors of a rough spline through all other points.
  void measureMiss(const Monitor& monitor) {
    const std::vector<Holdout> singles =
        singlePoints(trusted_, clusteredSample(trusted_.size(), kMissSample, kMissRuns));
    Places places;
    for (const Holdout& single : singles) places.add(single.at);
    // Smoothing spreads the peaks of outliers to their neighbours, so those are left out.
    summary_.miss =
        weightedRms(singles, errorsOf(singles, surface_.evaluate(places, Want::Value, monitor, false)));
    summary_.noiseBound = weightedRms(
        singles, errorsOf(singles, forEachHoldout(singles, monitor,
                                                  std::bind_front(&ModelSurface::interpolate, &surface_))));
    summary_.missesPoints = summary_.miss > kMissOverNoise * summary_.noiseBound &&
                            trusted_.shareOfRange(summary_.miss) > kLeastVisibleMiss;
  }

  /// NaN for a censored point, whose value has come from the surface itself.
  [[nodiscard]] std::vector<double> errorsOf(std::span<const Holdout> holdouts,
                                             std::vector<double> predicted) const {
    for (std::size_t i = 0; i < predicted.size(); ++i) {
      predicted[i] =
          holdouts[i].censored ? kNaN : difference(summary_.transform, holdouts[i].z, predicted[i]);
    }
    return predicted;
  }
  [[nodiscard]] std::vector<double> errorsIn(std::span<const Holdout> holdouts,
                                             const Monitor& monitor) const {
    return errorsOf(holdouts,
                    forEachHoldout(holdouts, monitor, std::bind_front(&ModelSurface::predict, &surface_)));
  }
  [[nodiscard]] std::vector<double> expectedIn(std::span<const Holdout> holdouts,
                                               const Monitor& monitor) const {
    return forEachHoldout(holdouts, monitor, std::bind_front(&ModelSurface::expectedError, &surface_));
  }

  ModelSurface surface_;
  const Cloud& trusted_;
  ExtrapolationError extrapolation_;
  std::vector<Holdout> holdouts_;
  Calibration calibration_;
  /// What the others predict at each trusted point, if CV_RMSE took them all; else empty.
  std::vector<double> leftOut_;
};

/// Chooses the model unless it is given, and gives the censored points their values by it.
Choice decide(const CloudPtr& cloud, const DomainPtr& domain, SurfaceOptions options,
              const Monitor& monitor) {
  const CensoredValues censored(cloud, monitor.quiet());
  if (censored.empty()) return (options.model ? adoptModel : chooseModel)(cloud, domain, options, monitor);
  if (!options.model)
    options.model = chooseModel(censored.exact(), domain, options, monitor.part(0, 0.5)).model;
  const CloudPtr imputed = censored.imputed(domain, options, monitor.part(0.5, 1));
  if (censored.endAtZero()) options.nonNegative = options.nonNegative.value_or(true);
  return adoptModel(imputed, domain, options, monitor.quiet());
}

}  // namespace

FitPtr fitSurface(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                  const Monitor& monitor) {
  constexpr double kShareOfChoice = 0.8;
  GroupOffsets offsets = groupOffsets(cloud, domain, options, monitor.quiet());
  const Transform transform = options.model ? options.model->transform : options.transform;
  Choice choice = decide(lessOffsets(cloud, offsets, transform, monitor.quiet()), domain, options,
                         monitor.part(0, kShareOfChoice));
  if (!offsets.empty()) {
    SurfaceModel model = *choice.model;
    model.offsetsGroups = true;
    choice.model = std::make_shared<const SurfaceModel>(std::move(model));
  }
  return std::make_shared<AutomaticFit>(std::move(choice), std::move(offsets),
                                        monitor.part(kShareOfChoice, 1));
}

FitPtr fitSurface(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor) {
  return fitSurface(cloud, std::make_shared<const Domain>(*cloud, options, monitor.quiet()), options,
                    monitor);
}

}  // namespace loft
