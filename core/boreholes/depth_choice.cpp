#include "boreholes/depth_choice.hpp"

#include <map>
#include <numeric>

#include "base/parallel.hpp"
#include "base/search.hpp"
#include "selection/candidates.hpp"
#include "selection/validator.hpp"

namespace loft {
namespace {

/// The holes are predicted at so many levels, and at as many of those each as make so many predictions.
constexpr std::size_t kTrialLevels = 12;
constexpr std::size_t kTrialSamples = 1200;
/// The stretches run from one that makes a hole a quarter as long as the holes' spacing, to one that puts its
/// samples four spacings apart.
constexpr double kStretchMargin = 4;
/// After the stretch. A first step that misses the true dip by half of it adds 3% to the distances along a
/// bed.
constexpr double kDipStep = 0.5;
constexpr int kMostDipSteps = 12;
/// The smoothing that the search starts with.
constexpr double kFirstDepthSmoothing = 0.03;
/// So many patches have some 4,000 composites, which tell a nugget to a tenth.
constexpr std::size_t kPatchesForLikelihood = 32;
/// The hold-outs choose among so many of the likeliest kernels.
constexpr std::size_t kKernelsWithheld = 3;
class DepthTrials {
 public:
  DepthTrials(const Boreholes& holes, const Monitor& monitor)
      : holes_(holes),
        monitor_(monitor),
        validator_(Observations(holes.collars(),
                                std::make_shared<const Domain>(*holes.collars(), SurfaceOptions{}, monitor),
                                Transform::None, {}, {}, monitor),
                   monitor),
        levelsEach_(std::min(kTrialLevels, divideUp(kTrialSamples, validator_.holdouts().size()))) {
    for (std::size_t k = 0; k < kTrialLevels; ++k)
      levels_.push_back(quantile(holes.samples().level, (real(k) + 0.5) / kTrialLevels));
  }

  [[nodiscard]] const Lengths& lengths() const { return validator_.lengths(); }

  /// The models come in the order of preference. Returns the index of the one that is chosen.
  std::size_t choose(std::span<const DepthModel> models) {
    for (const DepthModel& model : models) prepare(model.stretch);
    return validator_.choose(
        models.size(),
        [&](std::size_t k, std::size_t i) { return rootMeanSquare(errorsIn(models[k], i, false)[0]); },
        monitor_);
  }

  /// -2 log of the restricted likelihood of some patches, each with its own scale. It compares kernels and
  /// nuggets, but not stretches or dips, since those change the composites. NaN if it cannot be solved.
  [[nodiscard]] double deviance(const DepthModel& model) const {
    const std::vector<std::size_t> sample = evenSample(holes_.size(), kPatchesForLikelihood);
    std::vector<double> each(sample.size());
    try {
      parallelFor(sample.size(), monitor_, [&](std::size_t k) {
        const Element element = around(model, sample[k], sampleOf(sample[k], k), -1);
        if (element.parts().empty()) return;
        const System& system = element.parts().front().system;
        if (system.scale() > 0)
          each[k] = system.logDeterminant() + real(system.contrasts()) * std::log(system.scale());
      });
    } catch (const Error&) {
      return kNaN;
    }
    return std::reduce(each.begin(), each.end());
  }

  [[nodiscard]] DepthChoice judge(const DepthModel& model) const {
    std::vector<std::array<std::vector<double>, 2>> each(validator_.holdouts().size());
    parallelFor(each.size(), monitor_, [&](std::size_t i) { each[i] = errorsIn(model, i, true); });
    std::array<std::vector<double>, 2> all;
    for (const auto& own : each) {
      for (std::size_t k = 0; k < all.size(); ++k)
        std::ranges::copy(own.at(k), std::back_inserter(all.at(k)));
    }
    return {model, rootMeanSquare(all[0]), Calibration(all[0], all[1], 0)};
  }

 private:
  void prepare(double stretch) {
    std::vector<CloudPtr>& own = crossings_[stretch];
    if (!own.empty()) return;
    own.resize(levels_.size());
    parallelFor(own.size(), monitor_,
                [&](std::size_t k) { own[k] = holes_.crossing(levels_[k], stretch, monitor_); });
  }

  /// The true errors in one withheld hole, and if asked for, those that the model expects.
  [[nodiscard]] std::array<std::vector<double>, 2> errorsIn(const DepthModel& model, std::size_t i,
                                                            bool withExpected) const {
    const Holdout& holdout = validator_.holdouts()[i];
    const Cloud& collars = *holes_.collars();
    const auto hole =
        static_cast<std::size_t>(collars.samples().id[collars.index().nearest(holdout.at, 1).front().id]);
    std::array<std::vector<double>, 2> errors;
    for (std::size_t k = 0; k < levelsEach_; ++k) {
      // The validator's first round takes every second or fourth hold-out, which must not share their levels.
      const std::size_t sample = sampleOf(hole, i + i / kTrialLevels + k * kTrialLevels / levelsEach_);
      const Element element = around(model, hole, sample, holdout.radius);
      if (element.parts().empty()) continue;
      const Point at = holes_.samples().position(sample);
      errors[0].push_back(holes_.samples().z[sample] - element.valueAt(at, monitor_));
      if (withExpected) errors[1].push_back(std::sqrt(element.variances({{at.x}, {at.y}}, monitor_)[0]));
    }
    return errors;
  }

  /// One of a few that are spread evenly along a hole.
  [[nodiscard]] std::size_t sampleOf(std::size_t hole, std::size_t turn) const {
    const std::span own = holes_.samplesOf(hole);
    return own[(2 * (turn % kTrialLevels) + 1) * own.size() / (2 * kTrialLevels)];
  }

  [[nodiscard]] Element around(const DepthModel& model, std::size_t hole, std::size_t sample,
                               double withheld) const {
    const double level = holes_.samples().level[sample];
    const auto nearest =
        std::ranges::min_element(levels_, {}, [&](double at) { return std::abs(at - level); });
    return fitAround(model, holes_, *crossings_.at(model.stretch)[nearest - levels_.begin()], hole, sample,
                     withheld, monitor_);
  }

  const Boreholes& holes_;
  const Monitor& monitor_;
  Validator validator_;
  std::size_t levelsEach_;
  std::vector<double> levels_;
  /// By the stretch, one for each of the levels.
  std::map<double, std::vector<CloudPtr>> crossings_;
};

/// In steps of two, from the middle outwards.
std::vector<double> stretchesFor(const Boreholes& holes) {
  const std::vector<double>& levels = holes.samples().level;
  const auto [low, high] = std::ranges::minmax(levels);
  if (low == high) return {1};
  std::vector<double> steps;
  for (const std::size_t hole : evenSample(holes.size(), kTrialSamples)) {
    const std::span own = holes.samplesOf(hole);
    if (own.size() > 1) steps.push_back((levels[own.back()] - levels[own.front()]) / real(own.size() - 1));
  }
  // Scattered samples are as far apart in level as a column of them would be.
  const double step = std::min(steps.empty() ? kInfinity : quantile(steps, 0.5),
                               (high - low) / std::cbrt(real(levels.size())));
  const double least = holes.collars()->spacing() / (high - low) / kStretchMargin;
  const double most = holes.collars()->spacing() / step * kStretchMargin;
  std::vector stretches{std::sqrt(least * most)};
  for (double factor = 2; stretches.front() * factor <= most; factor *= 2)
    stretches.insert(stretches.end(), {stretches.front() * factor, stretches.front() / factor});
  return stretches;
}

/// The likeliest kernels, each with its likeliest smoothing.
std::vector<SplineModel> likeliestSplines(const DepthTrials& trials, DepthModel model,
                                          std::span<const double> weights) {
  std::multimap<double, SplineModel> ranked;
  Setting at{static_cast<std::size_t>(
      std::lower_bound(weights.begin(), weights.end() - 1, model.spline.smoothing) - weights.begin())};
  for (const SplineModel& spline : kernelCandidates({}, model.spline, true)) {
    model.spline = spline;
    const auto deviance = [&](const Setting& setting) {
      model.spline.smoothing = weights[setting.front()];
      return trials.deviance(model);
    };
    at = cheapestSetting({weights.size()}, at, deviance);
    if (const double cost = deviance(at); !std::isnan(cost)) ranked.emplace(cost, model.spline);
  }
  std::vector<SplineModel> splines;
  for (const auto& [cost, spline] : ranked) splines.push_back(spline);
  splines.resize(std::min(splines.size(), kKernelsWithheld));
  return splines;
}

}  // namespace

// A compass search: Kolda, Lewis and Torczon, Optimization by direct search.
DepthChoice chooseDepthModel(const Boreholes& holes, const Smoothing& smoothing, const Monitor& monitor) {
  const Monitor quiet = monitor.quiet();
  DepthTrials trials(holes, quiet);
  const bool given = smoothing.mode == Smoothing::Given;
  DepthModel model{plainSpline(trials.lengths(), given ? smoothing.weight : kFirstDepthSmoothing)};
  // Takes the best of the models that `change` makes of each option. Returns whether that is not the first.
  const auto vary = [&](const auto& options, const auto& change) {
    std::vector<DepthModel> models;
    for (const auto& option : options) change(models.emplace_back(model), option);
    const std::size_t best = trials.choose(models);
    model = models[best];
    return best > 0;
  };
  const auto varyDip = [&](double step) {
    const std::array<Point, 5> ways{{{0, 0}, {step, 0}, {-step, 0}, {0, step}, {0, -step}}};
    const auto tilt = [](DepthModel& own, Point way) {
      own.dip = {own.dip.x + way.x / own.stretch, own.dip.y + way.y / own.stretch};
    };
    for (int count = 0; count < kMostDipSteps && vary(ways, tilt);) ++count;
  };
  const auto varyStretch = [&](double factor) {
    vary(std::array{1.0, factor, 1 / factor}, [](DepthModel& own, double by) { own.stretch *= by; });
  };

  vary(stretchesFor(holes), [](DepthModel& own, double stretch) { own.stretch = stretch; });
  monitor.report(0.2);
  const std::vector<double> weights =
      smoothingCandidates(given ? smoothing : Smoothing{Smoothing::CrossValidated});
  for (const double step : {1.0, 0.5}) {
    std::vector<SplineModel> splines = likeliestSplines(trials, model, weights);
    splines.push_back(model.spline);
    vary(splines, [](DepthModel& own, const SplineModel& spline) { own.spline = spline; });
    varyDip(step * kDipStep);
    varyStretch(std::exp2(step));
    monitor.report(1 - step / 2);
  }
  if (!given)
    vary(std::array{1.0, 10.0, 0.1}, [](DepthModel& own, double by) { own.spline.smoothing *= by; });
  return trials.judge(model);
}

}  // namespace loft
