// The automatic surface: outliers are set aside, the values transformed, the covariates' trend taken off, and
// a sum of levels fitted to the rest.
#include <set>

#include "automatic/covariate_trend.hpp"
#include "automatic/divided_sum.hpp"
#include "automatic/fixed_choice.hpp"
#include "automatic/level_sum.hpp"
#include "automatic/untested.hpp"
#include "base/parallel.hpp"
#include "lines/line_samples.hpp"
#include "methods/method_fit.hpp"
#include "model/budget.hpp"
#include "observations/outliers.hpp"
#include "observations/transform.hpp"
#include "surface/peaks.hpp"

namespace loft {
namespace {

struct SampleSizes {
  /// The holdouts that models are compared in. In pairs, 2,000 tell errors apart to 1%.
  std::size_t gaps;
  /// CV_RMSE takes all points up to this many, and a fixed sample beyond. 5,000 give it to about 2%.
  std::size_t singles;
  /// MAP_RMSE takes so many of the gaps, and of the map's places. 1,000 give it to about 5%.
  std::size_t map;
};
constexpr SampleSizes kUsualSamples{.gaps = 2000, .singles = 5000, .map = 1000};
constexpr SampleSizes kLargeCloudSamples{.gaps = 600, .singles = 2500, .map = 600};
/// A miss counts as far beyond the noise from this multiple of its bound on, which is about two standard
/// deviations of it, and from this share of the values' range on.
constexpr double kMissOverNoise = 1.5;
constexpr double kLeastVisibleMiss = 1e-3;
/// The points at which the surface's miss is measured, and the runs of neighbours that they come in.
constexpr std::size_t kMissSample = 512;
constexpr std::size_t kMissRuns = 32;
/// Fewer points than this leave too few for a plane when one is withheld.
constexpr std::size_t kFewestToValidate = 4;

/// Lines give a model far more freedom in a holdout's gap than on the map, and it then expects too much of
/// the map. Withholding a cross-section doubles a gap, and an error grows no faster than the square of that.
constexpr double kLeastShareOfGapError = 0.25;

/// The standard deviations within which 95% of normal errors lie.
constexpr double kNormal95 = 1.96;
/// Over the root of the number of holdouts: about the standard error of the ratio of two similar errors.
constexpr double kLeadOverKriging = 0.5;

SampleSizes sampleSizesFor(double thrift) {
  return {countBetween(kUsualSamples.gaps, kLargeCloudSamples.gaps, thrift),
          countBetween(kUsualSamples.singles, kLargeCloudSamples.singles, thrift),
          countBetween(kUsualSamples.map, kLargeCloudSamples.map, thrift)};
}

template <class T>
std::vector<T> sampleOf(const std::vector<T>& all, std::size_t count) {
  std::vector<T> sample;
  for (const std::size_t i : evenSample(all.size(), count)) sample.push_back(all[i]);
  return sample;
}

class AutomaticFit final : public MethodFit {
 public:
  AutomaticFit(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor)
      : MethodFit(cloud, {.transform = options.transform}),
        scale_(*cloud, options.transform, false),
        samples_(sampleSizesFor(thriftFor(cloud->size()))),
        linework_(options.linework),
        trend_(cloud, options.covariates, monitor.quiet()) {
    std::vector<CloudPtr> components;
    for (std::size_t k = 0; k < scale_.components(); ++k)
      components.push_back(scale_.component(cloud, k, monitor.quiet()));
    Suspects suspects = findSuspects(components, monitor.part(0, 0.1));
    takeOffTrend(components, suspects, monitor.part(0.1, 0.15));
    rest_ = withoutPoints(cloud, suspects.ids, monitor.quiet());
    if (options.leaveOutOutliers) rest_->requireArea(3);
    const CloudPtr alongLines = cloudAlongLines(options.transform, monitor.quiet());
    summary_.nonNegative =
        options.transform == Transform::None &&
        options.nonNegative.value_or(pilesUpAtZero(*rest_) && !(alongLines && alongLines->lowest() < 0));
    summary_.suitsLogarithms = options.transform == Transform::None && suitsLogarithms(*rest_);
    scale_ = ValueScale(*rest_, options.transform, summary_.nonNegative);

    const MapSample map(*rest_, monitor);
    gaps_ = gapsLike(map, *rest_, samples_.gaps);
    const double share = 0.65 / real(components.size());
    for (std::size_t k = 0; k < components.size(); ++k) {
      const CloudPtr own =
          components[k] == cloud ? rest_ : withoutPoints(components[k], suspects.ids, monitor.quiet());
      const Monitor part = monitor.part(0.15 + real(k) * share, 0.15 + real(k + 1) * share);
      if (linework_) {
        const Samples exact =
            alongLines
                ? trend_.residuals(scale_.component(alongLines, k, part.quiet())->samples(), k, part.quiet())
                : Samples{};
        levels_.push_back(std::make_unique<DividedSum>(own, exact, *linework_, map, gaps_, options, part));
      } else {
        levels_.push_back(levelsThrough(own, trend_.residualModel(k), map, options, part));
      }
      if (k == 0 && !levels_[k]->isTilted())
        untested_ = UntestedError(options.transform == Transform::None ? own : rest_, options.transform);
      summary_.method += (k == 0 ? scale_.describe() : "; and by ") + levels_.back()->describe();
    }
    noteChoice(*levels_.front());
    summary_.flat = rest_->lowest() < rest_->highest() && trend_.isZero() &&
                    std::ranges::all_of(levels_, &Interpolant::isFlat);
    judgeSuspects(suspects, components, options.leaveOutOutliers, monitor.quiet());
    measureErrors(map, !options.leaveOutOutliers, monitor.part(0.8, 1));
    summary_.effects = trend_.effects(scale_, options.transform, summary_.cvRmse);
    for (const CovariateEffect& effect : summary_.effects) {
      if (effect.used) summary_.method += "; following " + effect.name;
    }
  }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    if (want == Want::Error) {
      std::vector<double> errors = calibrated(squaredErrors(places, monitor), monitor);
      untested_.raise(errors, places);
      return errors;
    }
    ValueScale::Components<std::vector<double>> planes = fitted(places, want, monitor);
    const std::size_t count = places.size();
    for (std::size_t i = 0; i < count && scale_.changesValues(); ++i) {
      setJet(planes[0], count, i, scale_.restore({jetOf(planes[0], count, i), jetOf(planes[1], count, i)}));
    }
    return std::move(planes[0]);
  }

  [[nodiscard]] std::vector<double> predictions(const Monitor& monitor) const override {
    std::vector<double> result(cloud_->size(), kNaN);
    if (std::isnan(summary_.cvRmse)) return result;
    ValueScale::Components<std::vector<double>> closedForm;
    for (std::size_t k = 0; k < levels_.size() && leftOut_.empty(); ++k)
      closedForm[k] = levels_[k]->predictInClosedForm(monitor.quiet());
    const auto predictAt = [&](Point at) {
      const PointIndex::Neighbour same = rest_->index().nearest(at, 1).front();
      if (same.distance == 0 && !leftOut_.empty()) return leftOut_[same.id];
      ValueScale::Components<double> values{};
      for (std::size_t k = 0; k < levels_.size(); ++k) {
        values[k] = same.distance == 0 && !closedForm[k].empty() ? closedForm[k][same.id] : kNaN;
        if (std::isnan(values[k])) values[k] = levels_[k]->predict({.at = at}, monitor.quiet());
      }
      return restore({.at = at}, values, monitor.quiet());
    };
    parallelRanges(cloud_->size(), kHoldoutsAtOnce, monitor, [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i) result[i] = predictAt(cloud_->samples().position(i));
    });
    return result;
  }

  [[nodiscard]] double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const override {
    return weightedRms(holdouts, errorsIn(holdouts, monitor.quiet()));
  }

  [[nodiscard]] double shareCovered(const Monitor& monitor) const override {
    if (std::isnan(summary_.cvRmse)) return kNaN;
    const std::vector<Holdout> singles = singlePoints(*rest_, evenSample(rest_->size(), samples_.map));
    const std::vector<double> errors = errorsIn(singles, monitor.quiet());
    const std::vector<double> expected = expectedIn(singles, monitor.quiet());
    const double bound = kNormal95 * calibrated({1}, monitor.quiet())[0];
    double covered = 0;
    for (std::size_t i = 0; i < errors.size(); ++i)
      covered += std::abs(errors[i]) <= bound * expected[i] ? 1 : 0;
    return covered / real(errors.size());
  }

  [[nodiscard]] double misfit() const override {
    return summary_.transform == Transform::None ? cloud_->shareOfRange(levels_.front()->misfit()) : 0;
  }

 private:
  /// The points that the levels do not see.
  struct Suspects {
    /// In ascending order.
    std::vector<std::size_t> ids{}, lone{};
    ValueScale::Components<double> leastErrors{};
  };

  void noteChoice(const Interpolant& sum) {
    const Model* model = sum.model();
    summary_.smoothingWeight = (model != nullptr ? *model : sum.errorModel()).smoothing;
    summary_.smoothingVaries = model == nullptr || model->usualScale > 0 || sum.averagesWidely();
    if (model != nullptr) summary_.chosen = model->choice();
  }

  /// A direction is one if either of its components is.
  [[nodiscard]] Suspects findSuspects(const std::vector<CloudPtr>& components, const Monitor& monitor) const {
    Suspects suspects{.lone = lonePositions(*cloud_)};
    std::set<std::size_t> ids(suspects.lone.begin(), suspects.lone.end());
    for (std::size_t k = 0; k < components.size(); ++k) {
      const Contradicted found = contradictedValues(*components[k], linework_.get(), monitor);
      ids.insert(found.ids.begin(), found.ids.end());
      suspects.leastErrors[k] = found.leastError;
    }
    suspects.ids.assign(ids.begin(), ids.end());
    return suspects;
  }

  /// The samples along breaklines; null if there are none. Throws if the transform does not take their
  /// values.
  [[nodiscard]] CloudPtr cloudAlongLines(Transform transform, const Monitor& monitor) const {
    Samples samples = linework_ ? samplesAlongLines(*linework_, *rest_, monitor) : Samples{};
    if (samples.size() == 0) return nullptr;
    auto cloud =
        std::make_shared<const Cloud>(std::move(samples), Duplicates::Mean, monitor, linework_->separation());
    std::ignore = ValueScale(*cloud, transform, false);
    return cloud;
  }

  /// Few noisy residuals leave the choice among many models largely to chance, and flatter the winner. So the
  /// model that the trend was learnt with stays, unless the automatic one beats it clearly.
  [[nodiscard]] InterpolantPtr levelsThrough(const CloudPtr& cloud, const std::optional<Model>& learntWith,
                                             const MapSample& map, const SurfaceOptions& options,
                                             const Monitor& monitor) const {
    InterpolantPtr automatic = std::make_unique<LevelSum>(cloud, map, gaps_, options, monitor);
    if (!learntWith || options.smoothing.mode != Smoothing::CrossValidated ||
        options.fixed.kernel != KernelChoice::Automatic || fixesAnisotropy(options.fixed))
      return automatic;
    InterpolantPtr kriged = std::make_unique<LevelSum>(cloud, *learntWith);
    const auto errorOf = [&](const Interpolant& sum) {
      return weightedRms(
          gaps_, forEachHoldout(gaps_, monitor.quiet(), [&](const Holdout& gap, const Monitor& inner) {
            return cloud->samples().z[gap.id] - sum.predict(gap, inner);
          }));
    };
    return std::move(errorOf(*automatic) * (1 + kLeadOverKriging / std::sqrt(real(gaps_.size()))) <
                             errorOf(*kriged)
                         ? automatic
                         : kriged);
  }

  /// Blunders must not steer the trend, and a station on a summit is no blunder once the trend is known.
  void takeOffTrend(std::vector<CloudPtr>& components, Suspects& suspects, const Monitor& monitor) {
    const std::vector<CloudPtr> values = components;
    const auto learn = [&] {
      trend_.learn(values, suspects.ids, linework_.get(), monitor.quiet());
      for (std::size_t k = 0; k < values.size(); ++k)
        components[k] = trend_.residuals(values[k], k, monitor.quiet());
    };
    learn();
    if (trend_.isZero()) return;
    const std::vector<std::size_t> before = suspects.ids;
    suspects = findSuspects(components, monitor);
    if (!std::ranges::includes(before, suspects.ids)) learn();
  }

  /// Those that the levels predict to within half the least error are no outliers, and are always kept.
  void judgeSuspects(const Suspects& suspects, const std::vector<CloudPtr>& components, bool leaveOut,
                     const Monitor& monitor) {
    const std::vector<Holdout> holdouts = singlePoints(*cloud_, suspects.ids);
    std::vector<ValueScale::Components<double>> predicted(holdouts.size());
    parallelFor(holdouts.size(), monitor, [&](std::size_t i) {
      predicted[i] = ofEach([&](const Interpolant& sum) { return sum.predict(holdouts[i], monitor); });
    });
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < holdouts.size(); ++i) {
      const std::size_t id = holdouts[i].id;
      const bool lone = std::ranges::binary_search(suspects.lone, id);
      bool outlier = lone;
      for (std::size_t k = 0; k < components.size(); ++k)
        outlier = outlier ||
                  std::abs(components[k]->samples().z[id] - predicted[i][k]) > suspects.leastErrors[k] / 2;
      if (outlier)
        summary_.outliers.push_back(
            {id, difference(summary_.transform, holdouts[i].z, restore(holdouts[i], predicted[i], monitor)),
             lone});
      if (!outlier || !leaveOut) kept.push_back(id);
    }
    for (std::size_t k = 0; k < components.size(); ++k)
      peaks_.emplace_back(*components[k], kept, *levels_[k], linework_.get(), monitor);
    sortWorstFirst(summary_.outliers);
  }

  void measureErrors(const MapSample& map, bool withOutliers, const Monitor& monitor) {
    summary_.cvRmse = summary_.mapRmse = kNaN;
    if (rest_->size() < kFewestToValidate) return;
    // An outlier that is kept shapes the map around it, so its error counts by its share of the points.
    const double count = real(rest_->size() + (withOutliers ? summary_.outliers.size() : 0));
    double fromOutliers = 0;
    for (const Outlier& outlier : summary_.outliers)
      fromOutliers += withOutliers ? square(outlier.residual) / count : 0;
    const auto overall = [&](double rmse) {
      return std::sqrt(square(rmse) * real(rest_->size()) / count + fromOutliers);
    };

    const std::vector<Holdout> singles = singlePoints(*rest_, evenSample(rest_->size(), samples_.singles));
    std::vector<double> predicted = predictionsIn(singles, monitor.part(0, 0.6));
    summary_.cvRmse = overall(rootMeanSquare(errorsOf(singles, predicted)));
    if (singles.size() == rest_->size()) leftOut_ = std::move(predicted);

    // No holdout lies among the points quite as a place of the map does. The model's own variances tell by
    // how much that matters, and the holdouts how far to believe the model.
    const std::vector<Holdout> gaps = sampleOf(gaps_, samples_.map);
    Places places;
    std::vector<Holdout> unwithheld;
    for (const Point place : sampleOf(map.places, samples_.map)) {
      places.add(place);
      unwithheld.push_back({.at = place, .radius = -1});
    }
    const double inGaps = rootMeanSquare(errorsIn(gaps, monitor.quiet()));
    double factor = inGaps / rootMeanSquare(expectedIn(gaps, monitor.quiet()));
    std::vector<double> errors = expectedIn(unwithheld, monitor.quiet());
    if (linework_) factor = std::max(factor, kLeastShareOfGapError * inGaps / rootMeanSquare(errors));
    for (double& error : errors) error = std::isfinite(factor) ? factor * error : inGaps;
    untested_.raise(errors, places);
    summary_.mapRmse = overall(errors.empty() ? inGaps : rootMeanSquare(errors));
    measureMiss(monitor.quiet());
  }

  /// The noise is bounded without the chosen model: by the errors of a rough spline through all other points.
  void measureMiss(const Monitor& monitor) {
    const std::vector<Holdout> singles =
        singlePoints(*rest_, clusteredSample(rest_->size(), kMissSample, kMissRuns));
    Places places;
    for (const Holdout& single : singles) places.add(single.at);
    // Without the peaks of kept outliers, which smoothing spreads to their neighbours.
    ValueScale::Components<std::vector<double>> values;
    for (std::size_t k = 0; k < levels_.size(); ++k)
      values[k] = levels_[k]->evaluate(places, Want::Value, monitor);
    std::vector<double> misses(singles.size());
    for (std::size_t i = 0; i < misses.size(); ++i) {
      const ValueScale::Components<double> own{values[0][i], values[levels_.size() - 1][i]};
      misses[i] = difference(summary_.transform, singles[i].z,
                             restore({.at = singles[i].at, .radius = -1}, own, monitor));
    }
    summary_.miss = weightedRms(singles, misses);
    summary_.noiseBound = weightedRms(
        singles, forEachHoldout(singles, monitor, [&](const Holdout& single, const Monitor& inner) {
          return difference(
              summary_.transform, single.z,
              restore(single, ofEach([&](const Interpolant& sum) { return sum.interpolate(single, inner); }),
                      inner));
        }));
    summary_.missesPoints = summary_.miss > kMissOverNoise * summary_.noiseBound &&
                            rest_->shareOfRange(summary_.miss) > kLeastVisibleMiss;
  }

  template <class Measure>
  [[nodiscard]] ValueScale::Components<double> ofEach(const Measure& measure) const {
    ValueScale::Components<double> result{};
    for (std::size_t k = 0; k < levels_.size(); ++k) result[k] = measure(*levels_[k]);
    return result;
  }

  /// From what the levels predict at a holdout to the components, and to the value.
  [[nodiscard]] ValueScale::Components<double> withTrend(const Holdout& holdout,
                                                         ValueScale::Components<double> levels,
                                                         const Monitor& monitor) const {
    for (std::size_t k = 0; k < levels_.size(); ++k)
      levels[k] = trend_.predict(k, holdout, levels[k], monitor);
    return levels;
  }
  [[nodiscard]] double restore(const Holdout& holdout, const ValueScale::Components<double>& levels,
                               const Monitor& monitor) const {
    return scale_.restore(withTrend(holdout, levels, monitor));
  }

  [[nodiscard]] ValueScale::Components<double> predict(const Holdout& holdout, const Monitor& monitor) const {
    return withTrend(holdout, ofEach([&](const Interpolant& sum) { return sum.predict(holdout, monitor); }),
                     monitor);
  }

  [[nodiscard]] std::vector<double> predictionsIn(std::span<const Holdout> holdouts,
                                                  const Monitor& monitor) const {
    return forEachHoldout(holdouts, monitor, [&](const Holdout& holdout, const Monitor& inner) {
      return scale_.restore(predict(holdout, inner));
    });
  }

  [[nodiscard]] std::vector<double> errorsOf(std::span<const Holdout> holdouts,
                                             std::vector<double> predicted) const {
    for (std::size_t i = 0; i < predicted.size(); ++i)
      predicted[i] = difference(summary_.transform, holdouts[i].z, predicted[i]);
    return predicted;
  }

  [[nodiscard]] std::vector<double> errorsIn(std::span<const Holdout> holdouts,
                                             const Monitor& monitor) const {
    return errorsOf(holdouts, predictionsIn(holdouts, monitor));
  }

  [[nodiscard]] std::vector<double> expectedIn(std::span<const Holdout> holdouts,
                                               const Monitor& monitor) const {
    return forEachHoldout(holdouts, monitor, [&](const Holdout& holdout, const Monitor& inner) {
      ValueScale::Components<double> variances{};
      for (std::size_t k = 0; k < levels_.size(); ++k)
        variances[k] = levels_[k]->variance(holdout, inner) + trend_.variance(k, holdout, inner);
      return scale_.standardError(
          scale_.errorVariesWithValue() ? predict(holdout, inner) : ValueScale::Components<double>{},
          variances);
    });
  }

  [[nodiscard]] ValueScale::Components<std::vector<double>> fitted(const Places& places, Want want,
                                                                   const Monitor& monitor) const {
    ValueScale::Components<std::vector<double>> planes;
    for (std::size_t k = 0; k < levels_.size(); ++k) {
      planes[k] = levels_[k]->evaluate(places, want, monitor);
      peaks_[k].addTo(planes[k], places, planeCount(want), monitor);
    }
    trend_.addTo(planes, places, want, monitor);
    return planes;
  }

  [[nodiscard]] std::vector<double> squaredErrors(const Places& places, const Monitor& monitor) const {
    ValueScale::Components<std::vector<double>> variances;
    for (std::size_t k = 0; k < levels_.size(); ++k) variances[k] = levels_[k]->variances(places, monitor);
    trend_.addVariances(variances, places, monitor);
    if (!scale_.errorVariesWithValue()) return std::move(variances[0]);
    const ValueScale::Components<std::vector<double>> values = fitted(places, Want::Value, monitor);
    const std::size_t last = levels_.size() - 1;
    for (std::size_t i = 0; i < places.size(); ++i)
      variances[0][i] = square(
          scale_.standardError({values[0][i], values[last][i]}, {variances[0][i], variances[last][i]}));
    return std::move(variances[0]);
  }

  [[nodiscard]] double coverage(const Monitor& monitor) const override {
    return coverageFactor(errorsIn(gaps_, monitor.quiet()), expectedIn(gaps_, monitor.quiet()));
  }

  ValueScale scale_;
  SampleSizes samples_;
  /// Null without lines.
  std::shared_ptr<const Linework> linework_;
  CovariateTrend trend_;
  UntestedError untested_;
  /// The points that are no outliers.
  CloudPtr rest_;
  /// What the others predict at each of those, if CV_RMSE took them all; else empty.
  std::vector<double> leftOut_;
  std::vector<Holdout> gaps_;
  /// One of each for each component.
  std::vector<InterpolantPtr> levels_;
  std::vector<OutlierLevel> peaks_;
};

}  // namespace

FitPtr fitSurface(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor) {
  requirePlainValues(*cloud);
  requireValid(options.fixed);
  cloud->requireArea(3);
  return std::make_shared<AutomaticFit>(cloud, options, monitor);
}

}  // namespace loft
