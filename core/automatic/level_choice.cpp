#include "automatic/level_choice.hpp"

#include "automatic/coarse_level.hpp"
#include "methods/method_fit.hpp"

namespace loft {
namespace {

/// In standard errors. Chance passes it in under one test of a hundred.
constexpr double kLeastSignificance = 2.5;
/// Each level has blocks a third as wide as the last.
constexpr std::size_t kMeansPerCoarserMean = 9;
/// A level's residuals die out within so many blocks of the one before it.
constexpr double kReachInBlocks = 4;
/// Fewer means cannot show that a level earns its place.
constexpr std::size_t kFewestMeans = 5;

/// Against noise, a level of fewer points to a block does nothing that a patch does not.
constexpr std::size_t kPointsPerBlockForNoise = 4;

/// Below this, any patch sees a third of all points, and patches agree without help.
constexpr std::size_t kFewestPointsForGaps = 300;
constexpr std::size_t kPointsPerBlockForGaps = 8;
/// A third level would take as long as the choice of the fine one.
constexpr std::size_t kMostLevelsForGaps = 2;
/// r^1.5 is about as rough as terrain, and neither rings nor swings. It passes almost
/// through the means, so that the patches have little left to disagree on.
constexpr double kGapPower = 1.5;
constexpr double kGapSmoothing = 0.01;

using ModelChoice = std::function<std::optional<Candidate>(const Cloud& means, const Lengths& lengths)>;

/// False if the blocks are no finer than the last, and there is no point in trying more of them.
bool tryLevel(CoarseLevels& levels, Blocks blocks, double gap, const ModelChoice& choose,
              const Monitor& monitor) {
  const Cloud& means = *blocks.means();
  const double side = blocks.side();
  const double spacing = std::max(side, means.spacing());
  const double reach = kReachInBlocks * std::max(spacing, gap);
  if (means.size() < kFewestMeans || side == levels.lastSide) return false;
  const Lengths own{spacing, spacing, levels.reach};
  std::optional<Candidate> best = choose(means, own);
  // One solve adds little noise if it is needless.
  if (best &&
      (CoarseLevel::takesOneSolve(means) ? best->evidence.significance > 0 : earnsItsPlace(best->evidence))) {
    levels.sum = std::make_shared<CoarseLevel>(std::move(blocks), best->model, levels.sum, monitor);
    levels.blockSides.push_back(side);
  }
  levels.lastSide = side;
  levels.reach = std::min(levels.reach, reach);
  return true;
}

}  // namespace

double varianceAbout(const Surface& surface, const Cloud& cloud, const Monitor& monitor) {
  // It is then known to 5%.
  constexpr std::size_t kSampleSize = 1000;
  const std::vector<std::size_t> ids = evenSample(cloud.size(), kSampleSize);
  Places places;
  for (const std::size_t id : ids) places.add(cloud.samples().position(id));
  std::vector<double> residuals = surface.evaluate(places, Want::Value, monitor.quiet());
  for (std::size_t i = 0; i < ids.size(); ++i) residuals[i] -= cloud.samples().z[ids[i]];
  return square(rootMeanSquare(residuals));
}

bool earnsItsPlace(const CloseNeighbours::Evidence& evidence) {
  return evidence.significance > kLeastSignificance;
}

bool needsLevelsForNoise(const Smoothing& smoothing, double noiseShare, double thrift) {
  constexpr double kMostNoiseForPatches = 0.85;
  // On a large cloud those levels take as long as all else, so they are tried only where they gain more.
  constexpr double kMostNoiseForLeanPatches = 0.9;
  return smoothing.mode == Smoothing::CrossValidated &&
         noiseShare > std::lerp(kMostNoiseForPatches, kMostNoiseForLeanPatches, thrift);
}

bool hasPrecisePoints(const Cloud& cloud) {
  constexpr double kPreciseNoise = 0.01;
  for (std::size_t i = 0; i < cloud.samples().sigma.size(); ++i) {
    if (cloud.noise(i) < kPreciseNoise) return true;
  }
  return false;
}

std::vector<double> automaticWeights(const Smoothing& smoothing) {
  if (smoothing.mode != Smoothing::CrossValidated) return smoothingWeights(smoothing);
  // Half decades. A kernel with a wide core has next to no detail at the points' spacing, so needs huge ones.
  constexpr int kLeastDecade = -3;
  constexpr int kMostDecade = 8;
  std::vector<double> weights{0};
  for (int decade = kLeastDecade; decade <= kMostDecade; ++decade)
    weights.insert(weights.end(), {std::pow(10.0, decade), 3 * std::pow(10.0, decade)});
  return weights;
}

void addLevelsForNoise(CoarseLevels& levels, const Cloud& cloud, const Lengths& lengths,
                       const Monitor& monitor) {
  const ModelChoice choose = [&](const Cloud& means, const Lengths& own) -> std::optional<Candidate> {
    const CloseNeighbours close(means, CoarseLevel::takesOneSolve(means), levels.sum->surface(), monitor);
    const std::vector<Candidate> candidates =
        judgeKernels(close, own, automaticWeights({Smoothing::CrossValidated}), monitor.quiet());
    if (candidates.empty()) return std::nullopt;
    Candidate best = candidates.front();
    best.model.taper = taperFor(best, varianceAbout(*levels.sum->surface(), means, monitor), own);
    return best;
  };
  std::size_t most = CoarseLevel::kMeansInOneSolve;
  while (tryLevel(levels, Blocks(cloud, most, Blocks::Use::Noise, monitor), lengths.gap, choose, monitor)) {
    most *= kMeansPerCoarserMean;
    if (most * kPointsPerBlockForNoise > cloud.size()) break;
  }
}

void addLevelsForGaps(CoarseLevels& levels, const Cloud& cloud, const Lengths& lengths,
                      const Monitor& monitor) {
  if (cloud.size() < kFewestPointsForGaps) return;
  const ModelChoice choose = [&](const Cloud& means, const Lengths& own) {
    const Model model{.kernel = {kGapPower, 0, 0, own.reach},
                      .smoothing = kGapSmoothing,
                      .spacing = own.spacing,
                      .taper = CoarseLevel::takesOneSolve(means) ? 0 : own.reach / 2};
    return Candidate{model,
                     CloseNeighbours(means, false, levels.sum->surface(), monitor).judge(model, monitor)};
  };
  std::size_t most = std::min(CoarseLevel::kMeansInOneSolve, cloud.size() / kPointsPerBlockForGaps);
  for (std::size_t i = 0; i < kMostLevelsForGaps && most * kPointsPerBlockForGaps <= cloud.size(); ++i) {
    if (!tryLevel(levels, Blocks(cloud, most, Blocks::Use::Gaps, monitor), lengths.gap, choose, monitor))
      break;
    most *= kMeansPerCoarserMean;
  }
}

}  // namespace loft
