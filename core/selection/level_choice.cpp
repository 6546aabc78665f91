#include "selection/level_choice.hpp"

#include "base/text.hpp"
#include "kernels/radial.hpp"
#include "selection/candidates.hpp"
#include "selection/line_choice.hpp"
#include "selection/trials.hpp"
#include "surface/subset_surface.hpp"

namespace loft {
namespace {

/// Among fewer points, cross-validation would choose by chance.
constexpr std::size_t kFewestToChoose = 10;

/// Points are noisy if the nugget is more than this share of a prediction's variance. Their patches are then
/// wide. Block means stand in for them as long as the means are noisy too, since blocks then blur no detail.
constexpr double kNoisyShare = 0.6;
/// Means of three by three points are tried only above this share; below it, they are never noisy.
constexpr double kBlockStep = 3;
constexpr double kShareToTryMeans = 0.75;
/// Detail that blocks are too wide for looks like more noise than their points have. The nugget of 300 means
/// is known to about a tenth, so this factor is three standard errors.
constexpr double kMostExtraNoise = 1.3;
/// Wide patches average enough of so few points or means.
constexpr std::size_t kFewestToAverage = 400;
/// The last step to wider blocks aims at this share of that number, so that it falls below it.
constexpr double kLastStepShare = 0.75;
/// Above this share, the surface is flat unless its errors are a standard error below those of the mean.
constexpr double kShareOfPureNoise = 0.85;

/// The hold-outs may prefer a kernel whose nugget has a larger share than the likeliest one's, but only by so
/// much.
constexpr double kMostExtraShare = 0.25;
/// Local anisotropy takes a second solve in each patch, and natural neighbours can double the time of a run.
/// From so many points on, that is noticed, and they are used only if they clearly lower the error.
constexpr std::size_t kManyPoints = 10000;
/// Natural neighbours must then lower it by this share, and on the largest surveys so must local anisotropy.
constexpr double kGainWorthItsTime = 0.03;
/// The shares of the time that have passed when the kernels are ranked, and when one is chosen.
constexpr double kKernelsRanked = 0.3;
constexpr double kKernelChosen = 0.6;
/// The search for the taper's start goes in these steps.
constexpr double kTaperStep = 1.1;

/// Each coarse level has blocks a third as wide as the one before, with at least so many points to a block. A
/// third level would take as long as the choice of the fine one.
constexpr std::size_t kPointsPerBlock = 8;
constexpr std::size_t kMostCoarseLevels = 2;
/// Below this, any patch sees a quarter of all points, and patches agree without help.
constexpr std::size_t kFewestForCoarseLevels = 300;
/// A coarse level passes almost through its means, so that the patches have little left to disagree on.
constexpr double kCoarseSmoothing = 0.01;
/// What a coarse level leaves dies out within so many of its blocks, or of the gaps if those are wider.
constexpr double kRangeInBlocks = 4;

struct Candidate {
  SplineModel spline;
  LocalLikelihood::Evidence evidence;
};

/// The fine level at one resolution: the points, or the means of blocks.
struct Resolution {
  double blockSide;
  Trials trials;
  LocalLikelihood likelihood;
  /// Each kernel with its best smoothing, the likeliest first. Empty if the points cannot tell.
  std::vector<Candidate> candidates{};

  [[nodiscard]] double noiseShare() const {
    return candidates.empty() ? 0 : candidates.front().evidence.noiseShare;
  }
  /// The variance of one point's noise, as the nugget here implies it.
  [[nodiscard]] double noiseOfPoints() const {
    return candidates.front().evidence.noise / trials.noiseOfMeans();
  }
};

/// The distance from the points at which the spline's semivariance reaches the variance of the values without
/// their noise: a variogram's range. Farther out the points tell nothing, and the spline would swing more
/// than the data ever do.
double taperFor(const Candidate& candidate, double variance, double farthest) {
  const SplineModel& spline = candidate.spline;
  const double gap = spline.lengths.gap;
  const RadialKernel kernel(spline.shape(gap), 0);
  const double scale = candidate.evidence.scale * std::pow(gap, spline.family().power);
  double taper = gap;
  while (taper < farthest && scale * semivarianceOf(kernel, taper / gap) < variance) taper *= kTaperStep;
  return taper;
}

class LevelChooser {
 public:
  LevelChooser(const Observations& observations, const Validator& validator, const SurfaceOptions& options,
               const std::optional<SplineModel>& preferred, const Monitor& monitor)
      : observations_(observations),
        validator_(validator),
        fixed_(options.fixed),
        preferred_(preferred),
        monitor_(monitor),
        weights_(smoothingCandidates(options.smoothing)),
        lineSamples_(observations.domain().lineSamples().samples.size()),
        mayAverage_(leavesSplineOpen(options)) {}

  void choose(SurfaceModel& model) const {
    std::unique_ptr<Resolution> fine = resolutionAt(0);
    model.errors = splineForErrors(*fine);
    if (fine->candidates.empty())
      return model.levels.push_back({.spline = fixedSpline(fixed_, model.errors)});
    monitor_.report(kKernelsRanked);

    fine = withNoiseAveraged(std::move(fine));
    if (weights_.size() > 1 && lineSamples_ == 0 && fine->noiseShare() > kShareOfPureNoise &&
        fine->candidates.front().evidence.significance < 1)
      return;
    const LocalLikelihood onLines = fine->trials.onLines(monitor_);
    const LineModel lines = likeliestLines(fine->candidates.front().spline, onLines, monitor_);
    for (Candidate& candidate : fine->candidates) candidate.spline.lines = lines;
    LevelModel level{
        .blockSide = fine->blockSide,
        .widePatches = fine->noiseShare() > kNoisyShare && Budget(fine->trials.size()).speedBias == 0};
    const Candidate chosen =
        chooseSpline(*fine, patchingOf(level, observations_.budget(), fine->trials.size()));
    level.spline = chosen.spline;
    const double range = addCoarseLevels(model.levels, level);
    level.spline.taper = taperFor(chosen, observations_.variance() - fine->noiseOfPoints(), range / 2);
    model.errors.lines = level.spline.lines = likeliestLines(level.spline, onLines, monitor_);
    if (const std::optional planes =
            splineOfPlanes(level.spline, fine->likelihood, onLines, weights_.front(), monitor_)) {
      level.spline = *planes;
      level.spline.localAnisotropy = fixed_.localAnisotropy.value_or(0);
    } else if (mayAverage_ && model.triangles.total() == 0 && fine->blockSide == 0) {
      model.triangles.natural = naturalShare(fine->trials, level.spline);
    }
    model.levels.push_back(level);
  }

 private:
  [[nodiscard]] SplineModel plainAt(const Resolution& resolution, double smoothing) const {
    SplineModel spline = plainSpline(resolution.trials.lengths(), smoothing);
    if (const LineNetwork* lines = observations_.domain().parts().front().lines)
      spline.lines = usualLines(*lines);
    return spline;
  }

  [[nodiscard]] std::unique_ptr<Resolution> resolutionAt(double blockSide) const {
    Trials trials(observations_, validator_, blockSide, monitor_);
    LocalLikelihood likelihood = trials.amongPoints(monitor_);
    auto resolution =
        std::make_unique<Resolution>(Resolution{blockSide, std::move(trials), std::move(likelihood)});
    if (observations_.trusted().size() < kFewestToChoose || resolution->likelihood.empty()) return resolution;

    // Samples along a line are exact and close together, and a multiquadric would swing to meet each corner.
    std::vector<Candidate>& candidates = resolution->candidates;
    for (SplineModel spline :
         kernelCandidates(fixed_, plainAt(*resolution, weights_[weights_.size() / 4]), lineSamples_ == 0)) {
      if (!candidates.empty()) spline.smoothing = candidates.back().spline.smoothing;
      const LocalLikelihood::Evidence evidence =
          resolution->likelihood.tuneSmoothing(spline, weights_, monitor_);
      if (evidence.cost < kInfinity) candidates.push_back({spline, evidence});
    }
    require(!candidates.empty() || fixed_.kernel == KernelChoice::Automatic,
            "That kernel (KERNEL) is too smooth for these points: its equations cannot be solved. Choose a "
            "rougher "
            "one, a shorter range (KERNEL_RANGE), or more smoothing.");
    std::ranges::stable_sort(candidates, {}, [](const Candidate& c) { return c.evidence.cost; });
    if (preferred_ && blockSide == 0 && weights_.size() > 1 && fixed_.kernel == KernelChoice::Automatic) {
      SplineModel spline = plainAt(*resolution, preferred_->smoothing);
      spline.kernel = preferred_->kernel;
      spline.range = preferred_->range;
      const LocalLikelihood::Evidence evidence = resolution->likelihood.judge(spline, monitor_);
      if (evidence.cost < kInfinity) candidates.insert(candidates.begin(), {spline, evidence});
    }
    return resolution;
  }

  /// The likeliest that is no multiquadric, which has next to no variance near the points.
  [[nodiscard]] SplineModel splineForErrors(const Resolution& points) const {
    for (const Candidate& candidate : points.candidates) {
      if (!candidate.spline.family().rounded) return candidate.spline;
    }
    SplineModel plain = plainAt(points, weights_.front());
    if (!points.candidates.empty()) points.likelihood.tuneSmoothing(plain, weights_, monitor_);
    return plain;
  }

  /// A patch holds too few points to average heavy noise, so it is given the means of ever wider blocks.
  [[nodiscard]] std::unique_ptr<Resolution> withNoiseAveraged(std::unique_ptr<Resolution> fine) const {
    while (weights_.size() > 1 && fine->noiseShare() > kShareToTryMeans &&
           fine->trials.size() > std::max(kFewestToAverage, lineSamples_)) {
      const double step =
          std::clamp(std::sqrt(real(fine->trials.size()) / (kLastStepShare * kFewestToAverage)),
                     kBlockStep / 2, kBlockStep);
      std::unique_ptr<Resolution> coarser = resolutionAt(step * fine->trials.lengths().spacing);
      if (coarser->noiseShare() <= kNoisyShare || coarser->trials.size() >= fine->trials.size() ||
          coarser->noiseOfPoints() > kMostExtraNoise * fine->noiseOfPoints())
        break;
      fine = std::move(coarser);
    }
    return fine;
  }

  [[nodiscard]] bool isLarge(const Trials& trials) const {
    return trials.size() > kManyPoints || observations_.budget().speedBias > 0;
  }

  /// The likelihood ranks the kernels. The hold-outs may overrule it, and then choose the anisotropy.
  [[nodiscard]] Candidate chooseSpline(Resolution& fine, const Patching& patching) const {
    const double leastGain = kGainWorthItsTime * square(observations_.budget().speedBias);
    const bool isotropicFirst = isLarge(fine.trials) || fine.noiseShare() > kNoisyShare;
    // The hold-outs are single points, whose noise hides what the means of blocks tell apart.
    if (fine.blockSide > 0) fine.candidates.resize(1);
    // Across a gap more smoothing often looks better, and would erase what close neighbours show to be real.
    std::erase_if(fine.candidates, [most = fine.noiseShare() + kMostExtraShare](const Candidate& c) {
      return c.evidence.noiseShare > most;
    });
    std::vector<SplineModel> splines;
    for (const Candidate& candidate : fine.candidates)
      splines.push_back(anisotropyCandidates(fixed_, candidate.spline, isotropicFirst).front());
    fine.trials.prepare(patching, fine.candidates.front().spline);
    const std::size_t best = fine.trials.choose(splines, monitor_);
    Candidate chosen = fine.candidates[best];
    monitor_.report(kKernelChosen);

    splines = anisotropyCandidates(fixed_, chosen.spline, isotropicFirst);
    // Stretching a wide multiquadric makes it flatter still, and it may no longer be solved.
    if (chosen.spline.family().rounded && !fixed_.localAnisotropy) {
      std::erase_if(splines, [&](const SplineModel& spline) {
        return spline.localAnisotropy > 0 && std::isinf(fine.likelihood.judge(spline, monitor_).cost);
      });
    }
    if (best > 0) fine.trials.prepare(patching, chosen.spline);
    chosen.spline = splines[fine.trials.choose(splines, monitor_, isotropicFirst ? leastGain : 0)];

    // Beside the exact samples along breaklines, the likelihood takes some real detail for noise.
    splines = {chosen.spline};
    for (std::size_t i = weights_.size(); lineSamples_ > 0 && i-- > 0;) {
      if (i % 2 == 0 || weights_[i] >= chosen.spline.smoothing) continue;
      splines.push_back(chosen.spline);
      splines.back().smoothing = weights_[i];
    }
    chosen.spline = splines[fine.trials.choose(splines, monitor_)];
    return chosen;
  }

  /// Natural neighbours never overshoot, and owe nothing to a kernel, so they err differently from a spline.
  /// A TIN beside them gains nothing more, and would show its facets.
  [[nodiscard]] double naturalShare(Trials& trials, const SplineModel& spline) const {
    const auto [errors, ofNatural] = trials.besideNaturalNeighbours(spline, monitor_);
    return shareInMean(errors, ofNatural, isLarge(trials) ? kGainWorthItsTime : 0);
  }

  /// r^1.5 is about as rough as terrain, and neither rings nor swings. Returns the distance within which what
  /// the levels leave dies out.
  double addCoarseLevels(std::vector<LevelModel>& levels, const LevelModel& fine) const {
    const Cloud& cloud = observations_.trusted();
    double range = cloud.body().longerSide();
    const double finest = std::max(range / CoarseLevels::kMostBlocksAlong, cloud.spacing() / 2);
    std::size_t blocks = std::min(CoarseLevels::kMeansInOneSolve, cloud.size() / kPointsPerBlock);
    while (cloud.size() >= std::max(kFewestForCoarseLevels, blocks * kPointsPerBlock) &&
           levels.size() < kMostCoarseLevels) {
      const double side = Blocks::sideFor(cloud, blocks, finest);
      if (side < kBlockStep * fine.blockSide || (!levels.empty() && side == levels.back().blockSide)) break;
      levels.push_back({side,
                        {.kernel = KernelChoice::Rough,
                         .range = range,
                         .smoothing = kCoarseSmoothing,
                         .lengths = {side, side},
                         .taper = levels.empty() ? 0 : range / 2}});
      range = std::min(range, kRangeInBlocks * std::max(side, fine.spline.lengths.gap));
      blocks *= static_cast<std::size_t>(square(kBlockStep));
    }
    return range;
  }

  const Observations& observations_;
  const Validator& validator_;
  const KernelChoice& fixed_;
  const std::optional<SplineModel>& preferred_;
  const Monitor& monitor_;
  std::vector<double> weights_;
  std::size_t lineSamples_;
  /// Whether the caller has fixed nothing of the spline, so that it may be averaged with natural neighbours.
  bool mayAverage_;
};

}  // namespace

void chooseLevels(SurfaceModel& model, const Observations& observations, const Validator& validator,
                  const SurfaceOptions& options, const std::optional<SplineModel>& preferred,
                  const Monitor& monitor) {
  LevelChooser(observations, validator, options, preferred, monitor).choose(model);
}

}  // namespace loft
