// The automatic surface: outliers are set aside, the values transformed, and a sum of levels fitted to the
// rest.
#include <deque>
#include <set>

#include "automatic/outlier_level.hpp"
#include "automatic/outliers.hpp"
#include "automatic/transform.hpp"
#include "automatic/untested.hpp"
#include "base/parallel.hpp"
#include "methods/method_fit.hpp"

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
constexpr std::size_t kHoldoutsAtOnce = 32;
/// Fewer points than this leave too few for a plane when one is withheld.
constexpr std::size_t kFewestToValidate = 4;

template <class T>
std::vector<T> sampleOf(const std::vector<T>& all, std::size_t count) {
  std::vector<T> sample;
  for (const std::size_t i : evenSample(all.size(), count)) sample.push_back(all[i]);
  return sample;
}

std::vector<double> forEach(std::span<const Holdout> holdouts, const Monitor& monitor,
                            const std::function<double(const Holdout&, const Monitor&)>& measure) {
  std::vector<double> result(holdouts.size());
  const Monitor quiet = monitor.quiet();
  parallelRanges(holdouts.size(), kHoldoutsAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) result[i] = measure(holdouts[i], quiet);
  });
  return result;
}

class AutomaticFit final : public MethodFit {
 public:
  AutomaticFit(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor)
      : MethodFit(cloud, {.transform = options.transform}),
        scale_(*cloud, options.transform, false),
        samples_(cloud->isLarge() ? kLargeCloudSamples : kUsualSamples) {
    std::vector<CloudPtr> components;
    for (std::size_t k = 0; k < scale_.components(); ++k)
      components.push_back(scale_.component(cloud, k, monitor.quiet()));
    const Suspects suspects = findSuspects(components, monitor.part(0, 0.15));
    rest_ = withoutPoints(cloud, suspects.ids, monitor.quiet());
    if (options.leaveOutOutliers) rest_->requireArea(3);
    summary_.nonNegative =
        options.transform == Transform::None && options.nonNegative.value_or(pilesUpAtZero(*rest_));
    summary_.suitsLogarithms = options.transform == Transform::None && suitsLogarithms(*rest_);
    scale_ = ValueScale(*rest_, options.transform, summary_.nonNegative);

    const MapSample map(*rest_, monitor);
    gaps_ = gapsLike(map, *rest_, samples_.gaps);
    const double share = 0.65 / real(components.size());
    for (std::size_t k = 0; k < components.size(); ++k) {
      levels_.emplace_back(scale_.component(rest_, k, monitor.quiet()), map, gaps_, options.smoothing,
                           monitor.part(0.15 + real(k) * share, 0.15 + real(k + 1) * share));
      summary_.method += (k == 0 ? scale_.describe() : "; and by ") + levels_.back().describe();
    }
    summary_.smoothingWeight = levels_.front().smoothing();
    summary_.flat = rest_->lowest() < rest_->highest() && std::ranges::all_of(levels_, &LevelSum::isFlat);
    judgeSuspects(suspects, components, options.leaveOutOutliers, monitor.quiet());
    if (!levels_.front().isTilted()) untested_ = UntestedError(rest_, options.transform);
    measureErrors(map, !options.leaveOutOutliers, monitor.part(0.8, 1));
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

  [[nodiscard]] Residuals residuals(const Monitor& monitor) const override {
    Residuals result{valuesAtPoints(monitor.part(0, 0.2)), std::vector<double>(cloud_->size(), kNaN)};
    if (std::isnan(summary_.cvRmse)) return result;
    // Up to the size of CV_RMSE's sample, these are the very predictions that it is made of.
    ValueScale::Components<std::vector<double>> closedForm;
    for (std::size_t k = 0; k < levels_.size() && rest_->size() > samples_.singles; ++k)
      closedForm[k] = levels_[k].predictInClosedForm(monitor.quiet());
    const auto predictAt = [&](Point at) {
      const PointIndex::Neighbour same = rest_->index().nearest(at, 1).front();
      ValueScale::Components<double> values{};
      for (std::size_t k = 0; k < levels_.size(); ++k) {
        values[k] = same.distance == 0 && !closedForm[k].empty() ? closedForm[k][same.id] : kNaN;
        if (std::isnan(values[k])) values[k] = levels_[k].predict({.at = at}, monitor.quiet());
      }
      return scale_.restore(values);
    };
    parallelRanges(cloud_->size(), kHoldoutsAtOnce, monitor.part(0.2, 1),
                   [&](std::size_t first, std::size_t last) {
                     for (std::size_t i = first; i < last; ++i)
                       result.predicted[i] = predictAt(cloud_->samples().position(i));
                   });
    return result;
  }

  [[nodiscard]] double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const override {
    return weightedRms(holdouts, errorsIn(holdouts, monitor.quiet()));
  }

  [[nodiscard]] double misfit() const override {
    return summary_.transform == Transform::None ? cloud_->shareOfRange(levels_.front().misfit()) : 0;
  }

 private:
  /// The points that the levels do not see.
  struct Suspects {
    /// In ascending order.
    std::vector<std::size_t> ids{}, lone{};
    ValueScale::Components<double> leastErrors{};
  };

  /// A direction is one if either of its components is.
  [[nodiscard]] Suspects findSuspects(const std::vector<CloudPtr>& components, const Monitor& monitor) const {
    Suspects suspects{.lone = lonePositions(*cloud_)};
    std::set<std::size_t> ids(suspects.lone.begin(), suspects.lone.end());
    for (std::size_t k = 0; k < components.size(); ++k) {
      const Contradicted found = contradictedValues(*components[k], monitor);
      ids.insert(found.ids.begin(), found.ids.end());
      suspects.leastErrors[k] = found.leastError;
    }
    suspects.ids.assign(ids.begin(), ids.end());
    return suspects;
  }

  /// Those that the levels predict to within half the least error are no outliers, and are always kept.
  void judgeSuspects(const Suspects& suspects, const std::vector<CloudPtr>& components, bool leaveOut,
                     const Monitor& monitor) {
    const std::vector<Holdout> holdouts = singlePoints(*cloud_, suspects.ids);
    std::vector<ValueScale::Components<double>> predicted(holdouts.size());
    parallelFor(holdouts.size(), monitor, [&](std::size_t i) {
      predicted[i] = ofEach([&](const LevelSum& sum) { return sum.predict(holdouts[i], monitor); });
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
            {id, difference(summary_.transform, holdouts[i].z, scale_.restore(predicted[i])), lone});
      if (!outlier || !leaveOut) kept.push_back(id);
    }
    for (std::size_t k = 0; k < components.size(); ++k)
      peaks_.emplace_back(*components[k], kept, levels_[k], monitor);
    std::ranges::stable_sort(summary_.outliers, std::greater(), [](const Outlier& outlier) {
      return outlier.lone ? kInfinity : std::abs(outlier.residual);
    });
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
    summary_.cvRmse = overall(rootMeanSquare(errorsIn(singles, monitor.part(0, 0.6))));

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
    const double factor = inGaps / rootMeanSquare(expectedIn(gaps, monitor.quiet()));
    std::vector<double> errors = expectedIn(unwithheld, monitor.quiet());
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
      values[k] = levels_[k].evaluate(places, Want::Value, monitor);
    std::vector<double> misses(singles.size());
    for (std::size_t i = 0; i < misses.size(); ++i) {
      const ValueScale::Components<double> own{values[0][i], values[levels_.size() - 1][i]};
      misses[i] = difference(summary_.transform, singles[i].z, scale_.restore(own));
    }
    summary_.miss = weightedRms(singles, misses);
    summary_.noiseBound = weightedRms(
        singles, forEach(singles, monitor, [&](const Holdout& single, const Monitor& inner) {
          return difference(
              summary_.transform, single.z,
              scale_.restore(ofEach([&](const LevelSum& sum) { return sum.interpolate(single, inner); })));
        }));
    summary_.missesPoints = summary_.miss > kMissOverNoise * summary_.noiseBound &&
                            rest_->shareOfRange(summary_.miss) > kLeastVisibleMiss;
  }

  template <class Measure>
  [[nodiscard]] ValueScale::Components<double> ofEach(const Measure& measure) const {
    ValueScale::Components<double> result{};
    for (std::size_t k = 0; k < levels_.size(); ++k) result[k] = measure(levels_[k]);
    return result;
  }

  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const {
    return scale_.restore(ofEach([&](const LevelSum& sum) { return sum.predict(holdout, monitor); }));
  }

  [[nodiscard]] std::vector<double> errorsIn(std::span<const Holdout> holdouts,
                                             const Monitor& monitor) const {
    return forEach(holdouts, monitor, [&](const Holdout& holdout, const Monitor& inner) {
      return difference(summary_.transform, holdout.z, predict(holdout, inner));
    });
  }

  [[nodiscard]] std::vector<double> expectedIn(std::span<const Holdout> holdouts,
                                               const Monitor& monitor) const {
    return forEach(holdouts, monitor, [&](const Holdout& holdout, const Monitor& inner) {
      return scale_.standardError(ofEach([&](const LevelSum& sum) {
                                    return scale_.errorVariesWithValue() ? sum.predict(holdout, inner) : 0;
                                  }),
                                  ofEach([&](const LevelSum& sum) { return sum.variance(holdout, inner); }));
    });
  }

  [[nodiscard]] ValueScale::Components<std::vector<double>> fitted(const Places& places, Want want,
                                                                   const Monitor& monitor) const {
    ValueScale::Components<std::vector<double>> planes;
    for (std::size_t k = 0; k < levels_.size(); ++k) {
      planes[k] = levels_[k].evaluate(places, want, monitor);
      peaks_[k].addTo(planes[k], places, planeCount(want), monitor);
    }
    return planes;
  }

  [[nodiscard]] std::vector<double> squaredErrors(const Places& places, const Monitor& monitor) const {
    ValueScale::Components<std::vector<double>> variances;
    for (std::size_t k = 0; k < levels_.size(); ++k) variances[k] = levels_[k].variances(places, monitor);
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
  UntestedError untested_;
  /// The points that are no outliers.
  CloudPtr rest_;
  std::vector<Holdout> gaps_;
  /// One of each for each component.
  std::deque<LevelSum> levels_;
  std::vector<OutlierLevel> peaks_;
};

}  // namespace

FitPtr fitSurface(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor) {
  requirePlainValues(*cloud);
  cloud->requireArea(3);
  return std::make_shared<AutomaticFit>(cloud, options, monitor);
}

}  // namespace loft
