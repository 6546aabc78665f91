#include "surface/automatic_fit.hpp"

#include "methods/method_fit.hpp"
#include "selection/choice.hpp"
#include "surface/censored_values.hpp"
#include "surface/extrapolation_error.hpp"
#include "surface/model_surface.hpp"

namespace loft {
namespace {

/// Fewer points than this leave too few for a plane when one is withheld.
constexpr std::size_t kFewestToValidate = 4;
/// MAP_RMSE takes up to so many hold-outs, and places of the map, which give it to about 5%.
constexpr std::size_t kMapErrorSample = 1000;
/// Lines give a model far more freedom in a hold-out's gap than on the map, and it then expects too much of
/// the map. Withholding a cross-section doubles a gap, and an error grows no faster than the square of that.
constexpr double kLeastShareOfGapError = 0.25;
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

KernelChoice kernelChoiceOf(const SplineModel& spline) {
  if (spline.ratio > 1)
    return {.kernel = spline.kernel, .range = spline.range, .azimuth = spline.azimuth, .ratio = spline.ratio};
  return {.kernel = spline.kernel, .range = spline.range, .localAnisotropy = spline.localAnisotropy};
}

/// A ModelSurface, with what cross-validation says of it. The errors are always measured on the points at
/// hand, even if the model was chosen on others.
class AutomaticFit final : public MethodFit {
 public:
  AutomaticFit(Choice choice, const Monitor& monitor)
      : MethodFit(choice.observations.points(), {}),
        surface_(std::move(choice.observations), choice.model, monitor),
        trusted_(surface_.observations().trusted()),
        extrapolation_(surface_.observations()),
        holdouts_(choice.validator.holdouts()) {
    summarise(choice.model);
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
    std::vector<double> errors = surface_.expectedErrors(places, monitor);
    const double factor = calibration(monitor);
    for (double& error : errors) error *= factor;
    extrapolation_.raise(errors, places);
    return errors;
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
    const double bound = kNormal95 * calibration(monitor);
    double covered = 0;
    for (std::size_t i = 0; i < errors.size(); ++i)
      covered += std::abs(errors[i]) <= bound * expected[i] ? 1 : 0;
    return covered / real(std::ranges::count_if(errors, [](double error) { return !std::isnan(error); }));
  }

  [[nodiscard]] double misfit() const override {
    return summary_.transform == Transform::None ? cloud_->shareOfRange(surface_.misfit()) : 0;
  }

 private:
  void summarise(const SurfaceModelPtr& model) {
    const LevelModel* fine = model->levels.empty() ? nullptr : &model->levels.back();
    summary_ = {
        .method = describe(*model) + (surface_.observations().domain().isSphere() ? "; on the sphere" : ""),
        .cvRmse = kNaN,
        .smoothingWeight = (fine != nullptr ? fine->spline : model->errors).smoothing,
        .outliers = surface_.outliers(),
        .transform = model->transform,
        .nonNegative = model->nonNegative,
        .suitsLogarithms = model->transform == Transform::None && suitsLogarithms(trusted_),
        .flat = fine == nullptr && !model->planarTrend && !usesCovariates(model->responses) &&
                trusted_.lowest() < trusted_.highest(),
        .effects = model->effects,
        .chosen = fine != nullptr ? kernelChoiceOf(fine->spline) : KernelChoice{},
        .smoothingVaries = fine == nullptr || fine->blockSide > 0,
        .model = model,
        .outliersLeftOut = model->leaveOutOutliers};
  }

  /// An outlier that is kept shapes the map around it, so its error counts by its share of the points.
  [[nodiscard]] double withOutliers(double rmse) const {
    if (summary_.model->leaveOutOutliers) return rmse;
    double squares = square(rmse) * real(trusted_.size());
    for (const Outlier& outlier : summary_.outliers) squares += std::fmax(square(outlier.residual), 0);
    return std::sqrt(squares / real(trusted_.size() + summary_.outliers.size()));
  }

  void measureErrors(const MapSample& map, const Monitor& monitor) {
    const std::vector<Holdout> singles =
        singlePoints(trusted_, evenSample(trusted_.size(), surface_.observations().budget().leftOut));
    constexpr double kShareOfSingles = 0.6;
    std::vector<double> predicted = forEachHoldout(singles, monitor.part(0, kShareOfSingles),
                                                   std::bind_front(&ModelSurface::predict, &surface_));
    summary_.cvRmse = withOutliers(rootMeanSquare(errorsOf(singles, predicted)));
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
    const double inGaps = rootMeanSquare(errorsIn(gaps, monitor.quiet()));
    std::vector<double> errors = expectedIn(unwithheld, monitor.quiet());
    double factor = inGaps / rootMeanSquare(expectedIn(gaps, monitor.quiet()));
    if (summary_.model->errors.lines.crease > 0)
      factor = std::max(factor, kLeastShareOfGapError * inGaps / rootMeanSquare(errors));
    for (double& error : errors) error = std::isfinite(factor) ? factor * error : inGaps;
    extrapolation_.raise(errors, places);
    summary_.mapRmse = withOutliers(errors.empty() ? inGaps : rootMeanSquare(errors));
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

  [[nodiscard]] double coverage(const Monitor& monitor) const override {
    return coverageFactor(errorsIn(holdouts_, monitor.quiet()), expectedIn(holdouts_, monitor.quiet()));
  }

  ModelSurface surface_;
  const Cloud& trusted_;
  ExtrapolationError extrapolation_;
  std::vector<Holdout> holdouts_;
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
  const Monitor choosing = monitor.part(0, kShareOfChoice);
  return std::make_shared<AutomaticFit>(decide(cloud, domain, options, choosing),
                                        monitor.part(kShareOfChoice, 1));
}

FitPtr fitSurface(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor) {
  return fitSurface(cloud, std::make_shared<const Domain>(*cloud, options, monitor.quiet()), options,
                    monitor);
}

}  // namespace loft
