// Chooses the recipe of the automatic surface by trials.
#include <array>
#include <map>

#include "automatic/recipe.hpp"
#include "methods/patch_fit.hpp"

namespace loft {
namespace {

/// From rough to smooth, so that each starts from a smoothing weight near its own best.
constexpr std::array<Shape, 17> kIsotropic{{
    {Shape::Radial, {1, 0, 3}, 0, "very rough spline (r)"},
    {Shape::Radial, {1}, 0, "rough spline (r)"},
    {Shape::Radial, {2, 0, 2}, 0, "thin plate spline in tension"},
    {Shape::Radial, {1.5}, 0, "fairly rough spline (r^1.5)"},
    {Shape::Radial, {2, 0, 6}, 0, "thin plate spline in tension"},
    {Shape::Radial, {3, 0, 0.7}, 0, "cubic spline (r^3) in tension"},
    {Shape::Radial, {2}, 1, "thin plate spline"},
    {Shape::Radial, {3, 0, 2}, 0, "cubic spline (r^3) in tension"},
    {Shape::Radial, {2.5}, 1, "fairly smooth spline (r^2.5)"},
    {Shape::Radial, {3, 0, 6}, 0, "cubic spline (r^3) in tension"},
    {Shape::Radial, {3}, 1, "cubic spline (r^3)"},
    {Shape::Radial, {1, 0.7}, 0, "multiquadric spline"},
    {Shape::Radial, {3, 0.7}, 1, "cubic spline (r^3)"},
    {Shape::Radial, {5}, 2, "very smooth spline (r^5)"},
    {Shape::Radial, {1, 1.5}, 0, "multiquadric spline"},
    {Shape::Radial, {1, 3}, 1, "multiquadric spline"},
    {Shape::Radial, {1, 5}, 2, "multiquadric spline"},
}};
constexpr Shape kThinPlate = kIsotropic[6];
constexpr std::array<Shape, 3> kProducts{{{Shape::Bicubic, {}, 0, "Xu's bicubic elements"},
                                          {Shape::Natural, {}, 0, "natural splines of order (2, 2)"},
                                          {Shape::Cosh, {}, 0, "Cui's reproducing kernel"}}};

/// Past this many points the patches are leaner, and what costs time must earn it.
constexpr std::size_t kLarge = 200000;
constexpr std::size_t kFewest = 10;

class Chooser {
 public:
  Chooser(const Cloud& cloud, const Patching& patching, const Smoothing& smoothing, const Monitor& monitor)
      : monitor_(monitor),
        weights_(smoothingWeights(smoothing)),
        large_(cloud.size() > kLarge),
        trials_(cloud, patching.trials(large_ ? 800 : 4000), monitor) {
    best_ = {kThinPlate,
             weights_[0],
             0,
             false,
             cloud.spacing(),
             2 * trials_.gapQuantile(0.5),
             {trials_.gapQuantile(0.95)}};
    rounding_ = 1e-11 * std::max(std::abs(cloud.lowest()), std::abs(cloud.highest()));
    Recipe plain = best_;
    plain.shape = kIsotropic[1];
    trials_.balance(plain, monitor);
  }

  void chooseKernel() {
    // Heats on a share of the trials, then a final on all.
    const Recipe first = best_;
    step_ = std::clamp<std::size_t>(trials_.all().size() / 300, 1, large_ ? 2 : 6);
    score_ = scoreOf(best_);
    std::multimap<double, Recipe> heats;
    std::size_t weight = weights_.size() / 4;
    Recipe recipe = first;
    for (const Shape& shape : kIsotropic) {
      recipe.shape = shape;
      const double score = tuneWeight(recipe, weight);
      offer(recipe, score);
      heats.emplace(score, recipe);
      monitor_.report(0.5 * real(heats.size()) / real(kIsotropic.size()));
    }
    recipe.shape = kProducts[0];
    const bool productsPromise = tuneWeight(recipe, weight) < 1.05 * score_;

    step_ = 1;
    best_ = first;
    score_ = scoreOf(best_);
    constexpr int kFinalists = 5;
    for (auto heat = heats.begin(); heat != std::next(heats.begin(), kFinalists); ++heat) {
      weight = indexOf(heat->second.weight);
      offer(heat->second, tuneWeight(heat->second, weight));
    }
    monitor_.report(0.7);
    // Product kernels streak along the axes, so they must win clearly.
    for (const Shape& shape :
         std::span(kProducts).first(productsPromise ? large_ ? 1 : kProducts.size() : 0)) {
      recipe.shape = shape;
      offer(recipe, 1.05 * scoreOf(recipe));
    }
  }

  void chooseSteering() {
    if (best_.shape.kind != Shape::Radial) return;
    // A mild stretch pays on most ground, so few trials cannot overrule it.
    constexpr double kUsual = 0.25;
    const auto doubt = [&](double steering) {
      return 1 + 30 * square(steering - kUsual) / real(trials_.all().size());
    };
    score_ *= doubt(0);
    for (const double steering : {kUsual, 0.12, 0.4, 0.6, -0.1}) {
      if (large_ && steering != kUsual && best_.steering == 0) break;
      Recipe recipe = best_;
      recipe.steering = steering;
      offer(recipe, scoreOf(recipe) * doubt(steering) * priceOfTime());
    }
    score_ = scoreOf(best_);
  }

  void chooseNoise() {
    if (weights_.size() == 1) return;
    Recipe recipe = best_;
    std::size_t weight = indexOf(recipe.weight);
    if (recipe.steering != 0) offer(recipe, tuneWeight(recipe, weight));
    if (large_ && best_.weight < 0.01) return;
    recipe.localNoise = true;
    weight = std::max(weight, indexOf(0.03));
    // It triples the solves, so it must gain more than chance would.
    offer(recipe, tuneWeight(recipe, weight) * priceOfTime() * 1.005);
  }

  /// Gaps look calmer the sooner the filler takes over, so it does unless that costs accuracy.
  void chooseTrust() {
    Recipe recipe = best_;
    recipe.gaps.trusted = std::min(best_.gaps.trusted, 1.2 * best_.unit);
    if (recipe.gaps.trusted < best_.gaps.trusted && scoreOf(recipe) < 1.03 * scoreOf(best_)) best_ = recipe;
  }

  [[nodiscard]] const Recipe& best() const { return best_; }

 private:
  [[nodiscard]] double priceOfTime() const { return large_ ? 1.03 : 1; }
  [[nodiscard]] std::size_t indexOf(double weight) const {
    return std::lower_bound(weights_.begin(), weights_.end() - 1, weight) - weights_.begin();
  }

  [[nodiscard]] double scoreOf(const Recipe& recipe) const {
    try {
      const double score = trials_.score(recipe, monitor_, step_);
      return std::isnan(score) ? kInfinity : std::max(score, rounding_);
    } catch (const Error&) {
      return kInfinity;
    }
  }

  void offer(const Recipe& recipe, double score) {
    if (!(score < score_)) return;
    best_ = recipe;
    score_ = score;
  }

  /// Walks downhill from weight number `at`, leaves the recipe there, and returns its score. It gives up on
  /// a recipe that stays far behind the best.
  double tuneWeight(Recipe& recipe, std::size_t& at) const {
    const auto scoreAt = [&](std::size_t i) {
      recipe.weight = weights_[i];
      return scoreOf(recipe);
    };
    double least = scoreAt(at);
    const std::size_t start = at;
    for (const int step : {-1, 1}) {
      if (at != start) break;
      for (std::size_t next = at + step; next < weights_.size(); next += step) {
        const double score = scoreAt(next);
        if (!(score < least)) break;
        const bool hopeless = score - score_ > 30 * (least - score);
        least = score;
        at = next;
        if (hopeless) break;
      }
    }
    recipe.weight = weights_[at];
    return least;
  }

  const Monitor& monitor_;
  std::vector<double> weights_;
  bool large_;
  Trials trials_;
  /// Scores take one trial in so many.
  std::size_t step_ = 1;
  Recipe best_;
  double score_ = kInfinity;
  /// Errors below this tell nothing.
  double rounding_ = 0;
};

}  // namespace

FitPtr fitSurface(const CloudPtr& cloud, const SurfaceOptions& options, const Monitor& monitor) {
  requirePlainValues(*cloud);
  cloud->requireArea(3);
  const Patching patching = cloud->size() > kLarge ? Patching{48, 0.3, {3, 0.3, 128, 8}, true}
                                                   : Patching{36, 0.75, {6, 0.45, 128, 12}, true};
  const Monitor choosing = monitor.part(0, 0.7);
  Recipe recipe{
      kThinPlate,        smoothingWeights(options.smoothing)[0], 0, false, cloud->spacing(), cloud->spacing(),
      {cloud->spacing()}};
  if (cloud->size() >= kFewest) {
    Chooser chooser(*cloud, patching, options.smoothing, choosing);
    chooser.chooseKernel();
    chooser.chooseSteering();
    chooser.chooseNoise();
    chooser.chooseTrust();
    recipe = chooser.best();
  }
  recipe.gaps.addCoarseLevel(*cloud, monitor);
  monitor.report(0.8);
  return std::make_shared<PatchFit>(cloud, patching.layout(*cloud), patching, recipe,
                                    Summary{recipe.describe(), 0, recipe.weight}, monitor.part(0.8, 1));
}

}  // namespace loft
