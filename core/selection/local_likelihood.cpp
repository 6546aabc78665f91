#include "selection/local_likelihood.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "model/patch_spline.hpp"
#include "selection/validator.hpp"

namespace loft {
namespace {

/// A neighbourhood of fewer points cannot show what suits the others.
constexpr std::size_t kFewestToJudgeBy = 8;
/// The innermost points of a neighbourhood are surrounded by the others, and only so many are predicted.
constexpr std::size_t kScoredPoints = 16;
constexpr std::size_t kFewestScored = 4;
/// Of the values' range. A kernel so flat that rounding adds more has ragged slopes and curvatures.
constexpr double kMostRounding = 1e-10;
/// This share of the neighbourhoods may exceed that: a pair of very close points does so with any kernel.
constexpr double kRaggedShare = 0.25;

/// What one neighbourhood says of a spline.
struct LocalEvidence {
  double rounding = 0, errorOfAll = 0, error = 0, logSpread = 0, scale = 0, noise = 0, noiseShare = 0;
  /// For the scored points, in units of the usual noise.
  std::vector<double> squaredValues{}, squaredErrors{};
};

/// Samples along a breakline predict each other almost exactly, so the points with noise are scored if there
/// are a few.
std::vector<std::size_t> scoredPoints(const Conditions& points) {
  std::vector<std::size_t> scored(points.size());
  std::iota(scored.begin(), scored.end(), 0);
  if (const auto exact = static_cast<std::size_t>(std::ranges::count(points.noise, 0.0));
      exact > 0 && exact + kFewestScored <= scored.size())
    std::erase_if(scored, [&](std::size_t i) { return points.noise[i] == 0; });
  scored.resize(std::min(kScoredPoints, scored.size()));
  return scored;
}

LocalEvidence evidenceIn(const Neighbourhood& near, const SplineModel& model, const Monitor& monitor) {
  const Anisotropy local =
      model.localAnisotropy != 0 ? localAnisotropyIn(near, model, monitor) : Anisotropy{};
  const System system(designOf(model, near, local), near.points, monitor);
  auto [errors, variances] = system.leaveOneOut(monitor);
  for (double& error : errors) error = std::sqrt(square(error) + square(system.misfit()));
  // The large terms of a jump round too, but they are smooth.
  LocalEvidence evidence{
      .rounding = near.cut ? system.misfit() : system.rounding(),
      .errorOfAll = rootMeanSquare(std::span(errors).first(std::min(kScoredPoints, errors.size())))};
  const std::vector<std::size_t> scored = scoredPoints(near.points);
  const double share = 1 / real(scored.size());
  double scale = std::numeric_limits<double>::min();
  for (const std::size_t i : scored) {
    const double noise = near.points.noise.empty() ? 1 : near.points.noise[i];
    evidence.squaredValues.push_back(2 / (1 + noise) * square(near.points.z[i]));
    evidence.squaredErrors.push_back(2 / (1 + noise) * square(errors[i]));
    evidence.error += share * evidence.squaredErrors.back();
    evidence.noiseShare += share * noise * system.design().nugget / variances[i];
    evidence.logSpread += share * std::log(variances[i]) / 2;
    scale += share * square(errors[i]) / variances[i];
  }
  evidence.noise = scale * system.design().nugget;
  evidence.error = std::sqrt(evidence.error);
  evidence.logSpread += std::log(scale) / 2;
  evidence.scale = scale / std::pow(near.radius(), model.family().power);
  return evidence;
}

}  // namespace

LocalLikelihood::LocalLikelihood(std::vector<Neighbourhood> neighbourhoods)
    : neighbourhoods_(std::move(neighbourhoods)) {
  std::erase_if(neighbourhoods_,
                [](const Neighbourhood& near) { return near.ids.size() < kFewestToJudgeBy; });
  double low = kInfinity;
  double high = -kInfinity;
  for (const Neighbourhood& near : neighbourhoods_) {
    for (const double z : near.points.z) low = std::min(low, z), high = std::max(high, z);
  }
  range_ = high - low;
}

LocalLikelihood::Evidence LocalLikelihood::judge(const SplineModel& model, const Monitor& monitor) const {
  std::vector<LocalEvidence> locals(neighbourhoods_.size());
  const Monitor quiet = monitor.quiet();
  try {
    parallelFor(locals.size(), quiet,
                [&](std::size_t k) { locals[k] = evidenceIn(neighbourhoods_[k], model, quiet); });
  } catch (const Error&) {
    return {};
  }
  const auto ragged = std::ranges::count_if(
      locals, [&](const LocalEvidence& local) { return local.rounding > kMostRounding * range_; });
  if (locals.empty() || real(ragged) > kRaggedShare * real(locals.size())) return {};

  // The errors are averaged over the neighbourhoods as roots, so that a few rough ones do not decide.
  LocalEvidence all;
  const double share = 1 / real(locals.size());
  for (const LocalEvidence& local : locals) {
    all.error += share * local.error;
    all.logSpread += share * local.logSpread;
    all.noise += share * local.noise;
    all.scale += share * local.scale;
    all.noiseShare += share * local.noiseShare;
    all.errorOfAll += share * local.errorOfAll;
    std::ranges::copy(local.squaredValues, std::back_inserter(all.squaredValues));
    std::ranges::copy(local.squaredErrors, std::back_inserter(all.squaredErrors));
  }
  // Two neighbours predict each other, so each product of their values is counted twice in the significance.
  return {.cost = std::fmin((all.logSpread + std::log(all.error + std::numeric_limits<double>::min())) / 2,
                            kInfinity),
          .errorOfAll = all.errorOfAll,
          .scale = all.scale,
          .noise = all.noise,
          .noiseShare = all.noiseShare,
          .significance = excessOver(all.squaredValues, all.squaredErrors) / std::sqrt(2)};
}

LocalLikelihood::Evidence LocalLikelihood::tuneSmoothing(SplineModel& model, std::span<const double> weights,
                                                         const Monitor& monitor) const {
  const auto judgeAt = [&](std::size_t i) {
    model.smoothing = weights[i];
    return judge(model, monitor);
  };
  std::size_t start = std::lower_bound(weights.begin(), weights.end() - 1, model.smoothing) - weights.begin();
  Evidence best = judgeAt(start);
  // More smoothing makes a flat kernel's equations solvable.
  while (std::isinf(best.cost) && start + 1 < weights.size()) best = judgeAt(++start);
  std::size_t at = start;
  for (const int step : {-1, 1}) {
    if (at != start) break;
    for (std::size_t next = at + step; next < weights.size(); next += step) {
      const Evidence evidence = judgeAt(next);
      if (!(evidence.cost < best.cost)) break;
      best = evidence;
      at = next;
    }
  }
  model.smoothing = weights[at];
  return best;
}

}  // namespace loft
