#include "surface/automatic_fit.hpp"

#include "base/evaluation.hpp"
#include "base/function_surface.hpp"
#include "observations/stripes.hpp"

namespace loft {
namespace {

/// Fewer points than this leave too few for a plane when one is withheld.
constexpr std::size_t kFewestToValidate = 4;
/// The calibration takes up to so many hold-outs, and MAP_RMSE so many places of the map, which give it to
/// about 5%.
constexpr std::size_t kMapErrorSample = 1000;
/// In a channel, the weight of single points in the calibration. On twelve simulated rivers, withheld
/// sections stated 2.2 times the true error, single points 0.7 times, and this mean of them 1.1 times.
constexpr double kWeightOfSingles = 0.6;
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

}  // namespace

AutomaticFit::AutomaticFit(Choice choice, std::map<double, double> groupOffsets, const Monitor& monitor)
    : MethodFit(choice.observations.points(), {}),
      surface_(std::move(choice.observations), choice.model, ModelSurface::Use::Map, monitor),
      trusted_(surface_.observations().trusted()),
      extrapolation_(surface_.observations()),
      holdouts_(choice.validator.holdouts()) {
  summarise(choice.model);
  summariseCaution(choice.validator.map());
  summary_.groupOffsets = std::move(groupOffsets);
  if (trusted_.size() >= kFewestToValidate) {
    measureErrors(choice.validator.map(), monitor);
    measureMiss(monitor.quiet());
  }
  for (CovariateEffect& effect : summary_.effects) {
    effect.errorWith *= summary_.cvRmse;
    effect.errorWithout *= summary_.cvRmse;
  }
}

std::vector<double> AutomaticFit::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  if (want != Want::Error) return surface_.evaluate(places, want, monitor);
  return stated(surface_.expectedErrors(places, monitor), places, monitor);
}

std::vector<double> AutomaticFit::predictions(const Monitor& monitor) const {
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

double AutomaticFit::errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const {
  return weightedRms(holdouts, errorsIn(holdouts, monitor.quiet()));
}

std::vector<double> AutomaticFit::standardisedErrors(const Monitor& monitor) const {
  if (std::isnan(summary_.cvRmse)) return {};
  const std::vector<Holdout> singles = singlePoints(trusted_, evenSample(trusted_.size(), kMapErrorSample));
  std::vector<double> errors = errorsIn(singles, monitor.quiet());
  std::ranges::transform(
      errors, expectedIn(singles, monitor.quiet()), errors.begin(),
      [this](double error, double expected) { return error == 0 ? 0 : error / calibration_(expected); });
  std::erase_if(errors, [](double error) { return std::isnan(error); });
  return errors;
}

std::vector<double> AutomaticFit::usualErrors(const Places& places, const Monitor& monitor) const {
  std::vector<double> errors = surface_.expectedErrors(places, monitor);
  for (double& error : errors) error = calibration_.usual(error);
  return withUntested(std::move(errors), places, monitor);
}

std::vector<StandardisedResidual> AutomaticFit::standardisedResiduals(const Monitor& monitor) const {
  std::vector<Holdout> holdouts = holdouts_;
  for (Holdout& holdout : holdouts) holdout.weight = 1;
  // The hold-outs are a sample of the trusted points, and the outliers are sampled as densely.
  const std::size_t count = summary_.outliersLeftOut ? 0 : summary_.outliers.size();
  const double sampled = real(count * holdouts_.size()) / real(trusted_.size());
  for (const std::size_t k : evenSample(count, static_cast<std::size_t>(std::ceil(sampled)))) {
    if (summary_.outliers[k].lone) continue;
    holdouts.push_back(singlePoints(*cloud_, {&summary_.outliers[k].sample, 1}).front());
    holdouts.back().weight = sampled / std::ceil(sampled);
  }
  const std::vector<double> predicted =
      forEachHoldout(holdouts, monitor, std::bind_front(&ModelSurface::predict, &surface_));
  const std::vector<double> expected = expectedIn(holdouts, monitor.quiet());
  std::vector<StandardisedResidual> residuals;
  // Censored points count with the values that they were given, since without them a tail would be missing.
  for (std::size_t i = 0; i < holdouts.size(); ++i) {
    const double residual = (holdouts[i].z - predicted[i]) / inHoldouts_.usual(expected[i]);
    if (std::isfinite(residual)) residuals.push_back({predicted[i], residual, holdouts[i].weight});
  }
  return residuals;
}

double AutomaticFit::misfit() const {
  return summary_.transform == Transform::None ? cloud_->shareOfRange(surface_.misfit()) : 0;
}

void AutomaticFit::summarise(const SurfaceModelPtr& model) {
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
      .striped = model->transform != Transform::Direction && showsStripes(trusted_),
      .channelStretch = model->channels.stretch,
      .channelHalfWidth = model->channels.halfWidth};
}

void AutomaticFit::summariseCaution(const MapSample& map) {
  summary_.lakes = surface_.lakes();
  if (summary_.lakes > 0)
    summary_.method += text("; level on ", summary_.lakes, summary_.lakes > 1 ? " lakes" : " lake");
  if (surface_.ruledGround() == nullptr || !summary_.model->cautious) return;
  Places places;
  for (const Point place : map.places) places.add(place);
  for (const double share : surface_.ruledGround()->shares(places))
    summary_.ruledShare += share / real(places.size());
  const double percent = std::round(100 * summary_.ruledShare);
  if (percent == 0) return;
  summary_.flat = false;
  const std::string ruled =
      text("linear between the points on ", percent, "% of the map, where nothing shows that it curves");
  summary_.method = percent == 100 ? ruled : text(summary_.method, "; ", ruled);
}

double AutomaticFit::outlierVariance(bool withLone) const {
  if (summary_.model->leaveOutOutliers) return 0;
  double squares = 0;
  for (const Outlier& outlier : summary_.outliers) {
    if (withLone || !outlier.lone) squares += std::fmax(square(outlier.residual), 0);
  }
  return squares / real(trusted_.size() + summary_.outliers.size());
}

std::vector<double> AutomaticFit::stated(std::vector<double> errors, const Places& places,
                                         const Monitor& monitor) const {
  std::ranges::transform(errors, errors.begin(), calibration_);
  return withUntested(std::move(errors), places, monitor);
}

std::vector<double> AutomaticFit::withUntested(std::vector<double> errors, const Places& places,
                                               const Monitor& monitor) const {
  extrapolation_.raise(errors, places);
  if (surface_.ruledGround() == nullptr) return errors;
  std::ranges::transform(errors, surface_.untestedErrors(places, monitor), errors.begin(),
                         [](double tested, double untested) { return std::hypot(tested, untested); });
  return errors;
}

void AutomaticFit::measureErrors(const MapSample& map, const Monitor& monitor) {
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
  inHoldouts_ = calibrationIn(gaps, monitor.quiet());
  calibration_ = betweenSections(gaps, monitor.quiet());
  summary_.mapRmse =
      unwithheld.empty()
          ? summary_.cvRmse
          : rootMeanSquare(stated(expectedIn(unwithheld, monitor.quiet()), places, monitor.quiet()));
}

Calibration AutomaticFit::calibrationIn(std::span<const Holdout> holdouts, const Monitor& monitor) const {
  return {errorsIn(holdouts, monitor), expectedIn(holdouts, monitor), outlierVariance(false)};
}

Calibration AutomaticFit::betweenSections(std::vector<Holdout> gaps, const Monitor& monitor) const {
  const Domain& domain = surface_.observations().domain();
  if (!domain.hasChannels()) return inHoldouts_;
  double share = 0;
  for (Holdout& gap : gaps) {
    if (domain.isInChannel(gap.at)) share += kWeightOfSingles / real(gaps.size());
    gap.radius = 0;
    gap.group = kNaN;
  }
  return inHoldouts_.towards(calibrationIn(gaps, monitor), share);
}

// The noise is bounded without the chosen model: by the errors of a rough spline through all other points.
void AutomaticFit::measureMiss(const Monitor& monitor) {
  const std::vector<Holdout> singles =
      singlePoints(trusted_, clusteredSample(trusted_.size(), kMissSample, kMissRuns));
  Places places;
  for (const Holdout& single : singles) places.add(single.at);
  // Smoothing spreads the peaks of outliers to their neighbours, so those are left out.
  const FunctionSurface withoutPeaks(
      [&](const Places& at, Want want) { return surface_.evaluate(at, want, monitor, false); });
  summary_.miss =
      weightedRms(singles, errorsOf(singles, evaluateInParallel(withoutPeaks, places, Want::Value, monitor)));
  summary_.noiseBound = weightedRms(
      singles, errorsOf(singles, forEachHoldout(singles, monitor,
                                                std::bind_front(&ModelSurface::interpolate, &surface_))));
  summary_.missesPoints = summary_.miss > kMissOverNoise * summary_.noiseBound &&
                          trusted_.shareOfRange(summary_.miss) > kLeastVisibleMiss;
}

std::vector<double> AutomaticFit::errorsOf(std::span<const Holdout> holdouts,
                                           std::vector<double> predicted) const {
  for (std::size_t i = 0; i < predicted.size(); ++i) {
    predicted[i] = holdouts[i].censored ? kNaN : difference(summary_.transform, holdouts[i].z, predicted[i]);
  }
  return predicted;
}
std::vector<double> AutomaticFit::errorsIn(std::span<const Holdout> holdouts, const Monitor& monitor) const {
  return errorsOf(holdouts,
                  forEachHoldout(holdouts, monitor, std::bind_front(&ModelSurface::predict, &surface_)));
}
std::vector<double> AutomaticFit::expectedIn(std::span<const Holdout> holdouts,
                                             const Monitor& monitor) const {
  return forEachHoldout(holdouts, monitor, std::bind_front(&ModelSurface::expectedError, &surface_));
}

}  // namespace loft
