#include "methods/global_fit.hpp"

#include "base/memory.hpp"
#include "base/text.hpp"
#include "methods/conditions.hpp"
#include "methods/patch_fit.hpp"

namespace loft {
namespace {

/// A spline that misses its points by more than this share of their range is refused.
constexpr double kWorstMisfit = 1e-2;
/// The exact power function costs size^2 a place. Past this size, each patch's neighbourhood stands in.
constexpr std::size_t kExactErrorLimit = 600;
/// In the search, a miss by rounding counts so many times a leave-one-out error of its size. A setting that
/// costs digits on a sample would lose more on all points.
constexpr double kMisfitCost = 1e2;
constexpr double kSampleMisfitCost = 1e4;

/// The root mean square error of the values among the conditions, the noisy ones counting less if `weighted`.
double valueError(const Conditions& conditions, const std::vector<double>& errors, bool weighted) {
  std::vector<double> values;
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const double noise = weighted && !conditions.noise.empty() ? conditions.noise[i] : 1;
    if (conditions.isValue(i)) values.push_back(errors[i] * std::sqrt(2 / (1 + noise)));
  }
  return rootMeanSquare(values);
}

/// What the levels of one spline share.
struct Solved {
  CloudConditions conditions;
  System system;
  System::LeftOut leftOut;

  /// Its leave-one-out error, plus a multiple of what rounding made it miss.
  [[nodiscard]] double cost(double perMisfit) const {
    return valueError(conditions, leftOut.errors, true) + perMisfit * system.misfit();
  }
};

std::shared_ptr<const Solved> solve(Design design, const CloudConditions& conditions,
                                    const Monitor& monitor) {
  System system(std::move(design), conditions, monitor.part(0, 0.5));
  System::LeftOut leftOut = system.leaveOneOut(monitor.part(0.5, 1));
  return std::make_shared<const Solved>(Solved{conditions, std::move(system), std::move(leftOut)});
}

/// Null if the equations cannot be solved.
std::shared_ptr<const Solved> solveIfPossible(Design design, const CloudConditions& conditions,
                                              const Monitor& monitor) {
  try {
    return solve(std::move(design), conditions, monitor);
  } catch (const Error&) {
    return nullptr;
  }
}

void requireMet(double misfit) {
  require(misfit <= kWorstMisfit,
          "The spline's equations are too badly conditioned: it would miss the points by ",
          text<2>(100 * misfit),
          "% of their range. Points that nearly coincide or lie on the edge of the domain, or a length scale "
          "far from the size of the data, do that. Turn on smoothing, lower the order, or use loft:surface.");
}

class GlobalFit final : public MethodFit {
 public:
  GlobalFit(const CloudPtr& cloud, Summary summary, std::shared_ptr<const Solved> solution, double level)
      : MethodFit(cloud, std::move(summary)), solution_(std::move(solution)), level_(level) {
    const Conditions& conditions = solution_->conditions;
    if (conditions.size() > kExactErrorLimit && conditions.dx.empty() && conditions.level.empty()) {
      local_.emplace(NeighbourSearch(*cloud, kPatching.octants), kPatching.layout(*cloud), rule());
    }
  }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    const System& system = solution_->system;
    if (want == Want::Error) {
      return calibrated(
          local_ ? local_->variances(places, monitor) : system.variances(places, monitor, level_), monitor);
    }
    std::vector<double> result(planeCount(want) * places.size());
    system.spline().addTo(result, places, planeCount(want), monitor, level_);
    return result;
  }

  [[nodiscard]] std::vector<double> predictions(const Monitor& /*monitor*/) const override {
    return valuesLess(solution_->leftOut.errors);
  }

  [[nodiscard]] double misfit() const override { return cloud_->shareOfRange(solution_->system.misfit()); }

  /// On each holdout's neighbourhood alone, scaled by how much better or worse the whole spline is at single
  /// points.
  [[nodiscard]] double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const override {
    const CrossValidation single = kComparisonPatching.validation(
        *cloud_, singlePoints(*cloud_, evenSample(cloud_->size(), holdouts.size())), monitor);
    const double ratio =
        rootMeanSquare(leftOutErrors(single)) / rootMeanSquare(single.errors(rule(), monitor));
    return kComparisonPatching.validation(*cloud_, holdouts, monitor).score(rule(), monitor) *
           (std::isfinite(ratio) ? ratio : 1);
  }

 private:
  [[nodiscard]] std::vector<double> valuesAtPoints(const Monitor& /*monitor*/) const override {
    return valuesLess(solution_->system.smoothedAway());
  }

  /// For each sample, its value less its condition's error; NaN if it has no value.
  [[nodiscard]] std::vector<double> valuesLess(const std::vector<double>& errors) const {
    const CloudConditions& conditions = solution_->conditions;
    std::vector<double> result(cloud_->size(), kNaN);
    for (std::size_t i = 0; i < conditions.size(); ++i) {
      if (conditions.isValue(i)) result[conditions.sample[i]] = conditions.z[i] - errors[i];
    }
    return result;
  }

  [[nodiscard]] std::vector<double> leftOutErrors(const CrossValidation& single) const {
    std::vector<double> errors;
    for (const CrossValidation::Fold& fold : single.folds())
      errors.push_back(solution_->leftOut.errors[fold.holdout.id]);
    return errors;
  }

  /// The method on a neighbourhood alone.
  [[nodiscard]] Rule rule() const {
    return [whole = solution_->system.spline().design](const Neighbourhood& near, const Monitor& monitor) {
      return Element({whole.kernel, whole.frame, near.footprint.centre(), near.radius(), whole.nugget},
                     near.points, monitor);
    };
  }

  static constexpr Patching kPatching{.capacity = 48, .overlap = 0.5, .octants = {.perOctant = 4}};

  [[nodiscard]] double coverage(const Monitor& monitor) const override {
    if (local_) {
      const CrossValidation single = kPatching.validation(
          *cloud_, singlePoints(*cloud_, evenSample(cloud_->size(), kCoverageFolds)), monitor);
      return coverageFactor(leftOutErrors(single), single.expectedErrors(rule(), monitor));
    }
    const System::LeftOut& leftOut = solution_->leftOut;
    std::vector<double> errors;
    std::vector<double> expected;
    for (std::size_t i = 0; i < leftOut.errors.size(); ++i) {
      if (!solution_->conditions.isValue(i) || std::isnan(leftOut.errors[i])) continue;
      errors.push_back(leftOut.errors[i]);
      expected.push_back(std::sqrt(leftOut.variances[i]));
    }
    return errors.empty() ? kNaN : coverageFactor(errors, expected);
  }

  std::shared_ptr<const Solved> solution_;
  double level_;
  std::optional<Partition> local_;
};

}  // namespace

std::vector<FitPtr> fitGlobal(const CloudPtr& cloud, const Family& family, const Monitor& monitor,
                              const std::vector<double>& levels) {
  const auto requireWithinLimit = [&](std::size_t count, const char* what) {
    require(count <= kGlobalLimit, "Too many points for one global spline: there are ", count, what,
            " and the limit is ", kGlobalLimit, ". ", family.alternative);
  };
  requireWithinLimit(cloud->size(), "");
  const CloudConditions conditions = conditionsOf(*cloud, evenSample(cloud->size(), cloud->size()));
  requireWithinLimit(conditions.size(), " values and derivatives");
  requireMemory(1.1 * sizeof(double) * square(real(conditions.size())),
                text("a spline through ", cloud->size(), " points"), family.alternative);

  // Smoothing is the last knob.
  const std::vector<double> weights = smoothingWeights(family.smoothing);
  const auto designOf = [&](const Setting& setting) {
    Design design = family.design(setting);
    design.focus = cloud->bounds().centre();
    design.radius = std::max(cloud->bounds().longerSide(), cloud->spacing());
    return design.smoothed(weights[setting.back()], cloud->spacing());
  };
  Setting positions = family.positions;
  Setting start = family.start;
  positions.push_back(weights.size());
  start.push_back(weights.size() / 3);
  requirePoised(designOf(start), conditions);

  const CloudConditions sample = conditionsOf(
      *cloud, clusteredSample(cloud->size(), family.searchSize * cloud->size() / conditions.size(), 12));
  const bool sampled = sample.size() < conditions.size();
  std::shared_ptr<const Solved> solution;
  Setting solved;
  Setting best = cheapestSetting(positions, start, [&](const Setting& setting) {
    const auto tried = solveIfPossible(designOf(setting), sample, monitor.quiet());
    if (!tried) return kNaN;
    if (!sampled && (!solution || tried->cost(kMisfitCost) < solution->cost(kMisfitCost))) {
      solution = tried;
      solved = setting;
    }
    return tried->cost(sampled ? kSampleMisfitCost : kMisfitCost);
  });
  monitor.report(0.2);

  if (solved != best) solution = solve(designOf(best), conditions, monitor.part(0.2, 1));
  // A sample lacks the points that share a row or column with its own, which product kernels draw on, and so
  // asks for too much smoothing. Where solves take seconds, less is tried on all points.
  while (sampled && conditions.size() <= kGlobalLimit / 2 && best.back() > 0) {
    Setting less = best;
    less.back() -= std::min<std::size_t>(2, less.back());
    const auto other = solveIfPossible(designOf(less), conditions, monitor.quiet());
    if (!other || !(other->cost(kMisfitCost) < solution->cost(kMisfitCost))) break;
    solution = other;
    best = less;
  }
  requireMet(cloud->shareOfRange(solution->system.misfit()));

  const Summary summary{family.describe(best) + describeSmoothing(weights[best.back()]),
                        valueError(conditions, solution->leftOut.errors, false), weights[best.back()]};
  std::vector<FitPtr> fits;
  fits.reserve(levels.size());
  for (const double level : levels)
    fits.push_back(std::make_shared<GlobalFit>(cloud, summary, solution, level));
  return fits;
}

}  // namespace loft
