#include "selection/local_likelihood.hpp"

#include "base/parallel.hpp"

namespace loft {
namespace {

/// A neighbourhood has about as many points as a patch. The innermost are surrounded by the others, and only
/// they are predicted.
constexpr std::size_t kCloseInner = 32;
constexpr OctantSearch kCloseOctants{.perOctant = 2};
constexpr std::size_t kScoredPoints = 16;
/// 2,000 predictions tell errors apart to 2%; on a small cloud, each point is predicted about twice.
constexpr std::size_t kMostNeighbourhoods = 128;
constexpr std::size_t kPointsPerNeighbourhood = kScoredPoints / 2;

/// Of the values' range. A kernel so flat that rounding adds more has ragged slopes and curvatures.
constexpr double kMostRounding = 1e-10;
/// So many neighbourhoods may exceed it: a pair of very close points does that with any kernel.
constexpr double kRaggedShare = 0.25;

}  // namespace

CloseNeighbours::CloseNeighbours(const Cloud& cloud, bool whole, const SurfacePtr& offset,
                                 const Monitor& monitor)
    : scored_(whole ? cloud.size() : kScoredPoints),
      mostRounding_(kMostRounding * (cloud.highest() - cloud.lowest())) {
  const NeighbourSearch search(cloud, kCloseOctants);
  const std::vector<Point> centres =
      whole ? std::vector{cloud.samples().position(evenSample(cloud.size(), 1)[0])} : centresIn(cloud);
  neighbourhoods_.resize(centres.size());
  parallelFor(centres.size(), monitor.quiet(), [&](std::size_t i) {
    neighbourhoods_[i] = search.around(centres[i], whole ? cloud.size() : kCloseInner, -1);
    if (offset) neighbourhoods_[i].subtract(offset, monitor.quiet());
  });
}

CloseNeighbours::CloseNeighbours(std::vector<Neighbourhood> neighbourhoods, double range)
    : neighbourhoods_(std::move(neighbourhoods)),
      scored_(kScoredPoints),
      mostRounding_(kMostRounding * range) {}

std::vector<Point> CloseNeighbours::centresIn(const Cloud& cloud) {
  std::vector<Point> centres;
  for (const std::size_t i : evenSample(
           cloud.size(), std::min(kMostNeighbourhoods, divideUp(cloud.size(), kPointsPerNeighbourhood))))
    centres.push_back(cloud.samples().position(i));
  return centres;
}

CloseNeighbours::Evidence CloseNeighbours::judge(const Model& model, const Monitor& monitor) const {
  struct Local {
    double rounding = 0, error = 0, miss = 0, logSpread = 0, scale = 0, noiseShare = 0, gain = 0,
           squaredGain = 0;
  };
  std::vector<Local> locals(neighbourhoods_.size());
  const Monitor quiet = monitor.quiet();
  try {
    parallelFor(locals.size(), quiet, [&](std::size_t k) {
      const Neighbourhood& near = neighbourhoods_[k];
      std::optional<Model::Pilot> pilot;
      const System system(model.adaptedDesign(near, pilot, quiet), near.points, quiet);
      const System::LeftOut leftOut = system.leaveOneOut(quiet);
      Local& local = locals[k];
      const std::size_t count = std::min(scored_, near.ids.size());
      for (std::size_t i = 0; i < count; ++i) {
        const double noise = near.points.noise.empty() ? 1 : near.points.noise[i];
        const double squared = square(leftOut.errors[i]) + square(system.misfit());
        const double gain = (square(near.points.z[i]) - squared) / (1 + noise);
        local.error += 2 * squared / (1 + noise) / real(count);
        const double noiseShare = noise * system.spline().design.nugget / leftOut.variances[i];
        local.miss += 2 * square(noiseShare) * squared / (1 + noise) / real(count);
        local.noiseShare += noiseShare / real(count);
        local.gain += gain;
        local.squaredGain += square(gain);
      }
      // The large terms of a jump round too, but they are smooth.
      local.rounding = near.cut ? system.misfit() : system.rounding();
      local.logSpread = system.deviance() / (2 * real(near.ids.size()));
      local.scale = model.scaleInMapUnits(system, near);
    });
  } catch (const Error&) {
    return {};
  }
  const auto ragged =
      std::ranges::count_if(locals, [&](const Local& local) { return local.rounding > mostRounding_; });
  if (real(ragged) > kRaggedShare * real(locals.size())) return {};
  Evidence evidence{0, 0};
  std::vector<double> scales;
  double gain = 0;
  double squaredGain = 0;
  const double share = 1 / real(locals.size());
  for (const Local& local : locals) {
    evidence.error += share * std::sqrt(local.error);
    evidence.miss += share * std::sqrt(local.miss);
    evidence.logSpread += share * local.logSpread;
    evidence.scale += share * local.scale;
    scales.push_back(local.scale);
    evidence.noiseShare += share * local.noiseShare;
    gain += local.gain;
    squaredGain += local.squaredGain;
  }
  evidence.medianScale = quantile(std::move(scales), 0.5);
  // Two neighbours predict each other, so each product of their values is counted twice.
  evidence.significance = gain / std::sqrt(2 * squaredGain);
  return std::isnan(evidence.error) ? Evidence{} : evidence;
}

CloseNeighbours::Evidence CloseNeighbours::tuneSmoothing(Model& model, std::span<const double> weights,
                                                         const Monitor& monitor) const {
  const auto judgeAt = [&](std::size_t i) {
    model.smoothing = weights[i];
    return judge(model, monitor);
  };
  std::size_t start = std::lower_bound(weights.begin(), weights.end() - 1, model.smoothing) - weights.begin();
  Evidence best = judgeAt(start);
  // More smoothing makes a flat kernel's equations solvable.
  while (std::isinf(best.error) && start + 1 < weights.size()) best = judgeAt(++start);
  std::size_t at = start;
  for (const int step : {-1, 1}) {
    if (at != start) break;
    for (std::size_t next = at + step; next < weights.size(); next += step) {
      const Evidence evidence = judgeAt(next);
      if (!(evidence.cost() < best.cost())) break;
      best = evidence;
      at = next;
    }
  }
  model.smoothing = weights[at];
  return best;
}

}  // namespace loft
