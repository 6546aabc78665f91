#include "automatic/selection.hpp"

#include "automatic/fixed_choice.hpp"
#include "automatic/race.hpp"
#include "kernels/radial.hpp"

// The weights and priors here are round values from a flat optimum of the mean error, over generated surveys
// of six layouts and the sets of docs/accuracy.md.
namespace loft {
namespace {

/// From the roughest ground to the smoothest that has no core.
constexpr std::array kPowers{1.0, 1.5, 2.0, 2.5, 3.0};
/// In gaps, about threefold apart. A still shorter one lies between the spacing and the gap.
constexpr std::array kRanges{2.0, 6.0, 20.0};
constexpr double kShortestRangeShare = 0.8;
/// The multiquadric's cores, for ground that is smoother still, between the spacing and the gap.
constexpr std::array kCores{0.5, 1.0, 1.8, 3.0, 5.0, 9.0};

/// A candidate may miss the points by more than the likeliest does, but only by this share of that one's
/// leave-one-out error. Across gaps more smoothing often looks better, and would erase real detail.
constexpr double kExtraMiss = 0.4;
/// The weight of the likelihood beside the error across gaps, where close neighbours err as much as gaps do.
constexpr double kLikelihoodWeight = 0.3;
/// Each power by which a kernel grows beyond the gap costs this many standard errors of the score.
constexpr double kCalmness = 0.5;
/// That growth is measured out to so many gaps.
constexpr double kGrowthSpan = 8;

/// All kernels run in a few folds, and the best of them in more.
struct Round {
  std::size_t folds, survivors;
};
constexpr std::array<Round, 2> kRounds{{{200, 8}, {1000, 1}}};

/// From none to a ratio of up to 12. A mild one pays on most ground, so few folds cannot overrule it: a
/// departure costs its square times kAnisotropyPrior over their number.
constexpr double kUsualAnisotropy = 0.25;
constexpr std::array kAnisotropies{0.0, 0.12, kUsualAnisotropy, 0.4, 0.6};
constexpr double kAnisotropyPrior = 30;
/// From the points alone to mostly the probes.
constexpr std::array kProbeWeights{0.0, Model::kUsualProbeWeight, 4.0};
/// A nugget that varies gains most at rare sharp features, which a sample of folds mostly misses, so it is
/// given some credit. It follows the hot spots of skewed data too closely, so it must also gain so many
/// standard errors. The two cancel at 600 folds.
constexpr double kLocalNuggetCredit = 0.012;
constexpr double kLocalNuggetDoubt = 0.3;
/// The gain in error for which the largest clouds pay the second solve that a pilot fit takes. It falls with
/// the square of the thrift.
constexpr double kPriceOfSecondSolve = 0.03;
/// In gaps. Half of it is past the middle between survey lines.
constexpr double kIsotropicBeyond = 2.5;

/// The search for the taper's start goes in these steps, up to this share of the reach.
constexpr double kTaperStep = 1.1;
constexpr double kLatestTaper = 0.5;

/// How far the kernel falls from 0 to a distance, in a plane in which `unit` is 1. Its reach is ignored.
double semivariance(const simd::Radial& kernel, double distance, double unit) {
  return semivarianceOf(RadialKernel({kernel.power, kernel.core / unit, kernel.range / unit}, 0),
                        distance / unit);
}

/// The power of the distance that the semivariance grows by beyond the gap. A calm kernel has a low one.
double growthOf(const simd::Radial& kernel, double gap) {
  return std::log(semivariance(kernel, kGrowthSpan * gap, gap) / semivariance(kernel, gap, gap)) /
         std::log(kGrowthSpan);
}

/// From rough to smooth, so that each starts from a smoothing near its own best.
std::vector<simd::Radial> kernelsFor(const Lengths& lengths) {
  const double between = lengths.between();
  std::vector<simd::Radial> kernels;
  for (const double power : kPowers) {
    kernels.push_back({power, 0, kShortestRangeShare * between, lengths.reach});
    for (const double range : kRanges) {
      // Below the power 2 a kernel needs no range, and without one it takes half the time.
      const bool unbounded = power < 2 && range == kRanges.back();
      kernels.push_back({power, 0, unbounded ? 0 : range * lengths.gap, lengths.reach});
    }
  }
  for (const double core : kCores) kernels.push_back({1, core * between, 0, lengths.reach});
  return kernels;
}

Model bestOf(const std::vector<Model>& models, Race& race) {
  std::vector<Race::Entrant> entrants;
  entrants.reserve(models.size());
  for (const Model& model : models) entrants.push_back({model});
  return models[race.best(entrants, race.folds()).front()];
}

/// The usual anisotropy, or on lines the strongest if that does better: the lines may be cross-sections.
Model startingAnisotropy(Model usual, Race& race, const Lengths& lengths) {
  usual.anisotropy = kUsualAnisotropy;
  if (!lengths.leaveGaps()) return usual;
  std::array<Race::Entrant, 2> entrants{{{usual}, {usual}}};
  entrants.back().model.anisotropy = kAnisotropies.back();
  entrants.back().model.probeWeight = kProbeWeights.front();
  return entrants.at(race.best(entrants, kRounds[0].folds).front()).model;
}

Model chooseAnisotropy(const Model& chosen, const Validation& validation, Race& race,
                       const Monitor& monitor) {
  std::vector<Race::Entrant> entrants;
  for (const double anisotropy : kAnisotropies) {
    Model model = chosen;
    model.anisotropy = anisotropy;
    // Drawing a flat kernel out makes it flatter still.
    if (anisotropy != 0 && chosen.kernel.core > 0 && std::isinf(validation.close.judge(model, monitor).error))
      break;
    entrants.push_back({model, kAnisotropyPrior * square(anisotropy - kUsualAnisotropy) / real(race.folds()) +
                                   (anisotropy != 0 ? square(validation.thrift) * kPriceOfSecondSolve : 0)});
  }
  return entrants[race.best(entrants, race.folds()).front()].model;
}

/// On lines, whether the slopes along them or those between them tell the anisotropy better.
Model chooseProbeWeight(const Model& chosen, Race& race) {
  std::vector<Model> models(kProbeWeights.size(), chosen);
  for (std::size_t k = 0; k < models.size(); ++k) models[k].probeWeight = kProbeWeights.at(k);
  return bestOf(models, race);
}

/// Whether the nugget follows the roughness of the ground, or else is less than it seemed without anisotropy.
Model chooseNugget(Model even, double medianScale, const Validation& validation, Race& race,
                   const Monitor& monitor) {
  if (even.smoothing == 0 || validation.weights.size() == 1) return even;
  Model varying = even;
  varying.usualScale = medianScale;
  const double price = kLocalNuggetDoubt / std::sqrt(real(race.folds())) - kLocalNuggetCredit +
                       (even.anisotropy == 0 ? square(validation.thrift) * kPriceOfSecondSolve : 0);
  if (race.logError(varying, race.folds()) + price < race.logError(even, race.folds())) return varying;

  // What looked like noise may be detail that repeats along the anisotropy, as a bank does in every section.
  if (even.anisotropy != 0) {
    const std::span noMore(validation.weights.begin(),
                           std::ranges::upper_bound(validation.weights, even.smoothing));
    validation.close.tuneSmoothing(even, noMore, monitor);
  }
  return even;
}

}  // namespace

bool Lengths::reachesIntoAGap(const Neighbourhood& near, double halfWidth) const {
  const Point centre = near.footprint.centre();
  for (const double dx : {0.0, -halfWidth, halfWidth}) {
    for (const double dy : {0.0, -halfWidth, halfWidth}) {
      if (near.distanceFrom({centre.x + dx, centre.y + dy}) > kRemote * between()) return true;
      if (halfWidth == 0) return false;
    }
  }
  return false;
}

Lengths lengthsOf(const Cloud& cloud, const MapSample& map) {
  return {cloud.spacing(), std::max(cloud.spacing(), 2 * map.gapQuantile(0.5)), cloud.body().longerSide()};
}

Model roughModel(double range) { return {.kernel = {kPowers[1], 0, range}}; }

std::optional<Model> pointedModel(const std::vector<Candidate>& candidates) {
  const auto pointed =
      std::ranges::find(candidates, 0.0, [](const Candidate& c) { return c.model.kernel.core; });
  return pointed != candidates.end() ? std::optional(pointed->model) : std::nullopt;
}

Model plainModel(const Lengths& lengths, double smoothing) {
  return {.kernel = {2, 0, kRanges[1] * lengths.gap, lengths.reach},
          .smoothing = smoothing,
          .spacing = lengths.spacing,
          .lines = {.length = lengths.spacing}};
}

std::vector<Candidate> judgeKernels(const CloseNeighbours& close, const Lengths& lengths,
                                    std::span<const double> weights, const Monitor& monitor,
                                    const LineModel& lines, bool withCores) {
  std::vector<simd::Radial> kernels = kernelsFor(lengths);
  std::erase_if(kernels, [&](const simd::Radial& kernel) { return kernel.core > 0 && !withCores; });
  std::vector<Candidate> candidates;
  Model model = plainModel(lengths, weights[weights.size() / 4]);
  model.lines = lines;
  for (std::size_t i = 0; i < kernels.size(); ++i) {
    model.kernel = kernels[i];
    const CloseNeighbours::Evidence evidence = close.tuneSmoothing(model, weights, monitor);
    if (std::isfinite(evidence.error)) candidates.push_back({model, evidence});
    monitor.report(real(i + 1) / real(kernels.size()));
  }
  std::ranges::stable_sort(candidates, {},
                           [](const Candidate& c) { return std::fmin(c.evidence.cost(), kInfinity); });
  return candidates;
}

double taperFor(const Candidate& candidate, double variance, const Lengths& lengths) {
  const simd::Radial& kernel = candidate.model.kernel;
  const double scale = candidate.evidence.scale * std::pow(lengths.gap, kernel.power);
  double taper = lengths.gap;
  while (taper < kLatestTaper * lengths.reach && scale * semivariance(kernel, taper, lengths.gap) < variance)
    taper *= kTaperStep;
  return taper;
}

Model chooseAcrossGaps(std::vector<Candidate> candidates, const Validation& validation,
                       const Lengths& lengths, const Monitor& monitor) {
  Race race(validation.gaps, monitor);
  const CloseNeighbours::Evidence likeliest = candidates.front().evidence;
  std::erase_if(candidates, [&](const Candidate& c) {
    return c.evidence.miss > likeliest.miss + kExtraMiss * likeliest.error;
  });
  for (Candidate& candidate : candidates) candidate.model.isotropicBeyond = kIsotropicBeyond * lengths.gap;
  // A channel's kernel is another with anisotropy than without, so the kernels are compared with it. On the
  // largest clouds it seldom earns its price.
  const bool thrifty = validation.thrift == 1;
  const bool given = fixesAnisotropy(validation.fixed);
  if (given || !thrifty) {
    const Model start = given ? bestOf(modelsWith(validation.fixed, candidates.front().model, lengths), race)
                              : startingAnisotropy(candidates.front().model, race, lengths);
    for (Candidate& candidate : candidates) {
      candidate.model.anisotropy = start.anisotropy;
      candidate.model.probeWeight = start.probeWeight;
      candidate.model.stretch = start.stretch;
      candidate.model.north = start.north;
    }
  }
  // Along survey lines, close neighbours say little about the map.
  const double acrossGaps = std::exp(race.logError(candidates.front().model, kRounds[0].folds));
  const double relevance = std::sqrt(std::fmin(1.0, likeliest.error / acrossGaps));
  const double standardError = 1 / std::sqrt(real(race.folds()));
  for (std::size_t i = 0; i < kRounds.size(); ++i) {
    std::vector<Race::Entrant> entrants;
    entrants.reserve(candidates.size());
    for (const Candidate& c : candidates)
      entrants.push_back({c.model, kLikelihoodWeight * relevance * c.evidence.logSpread +
                                       kCalmness * validation.calmness * standardError *
                                           growthOf(c.model.kernel, lengths.gap)});
    std::vector<Candidate> survivors;
    for (const std::size_t k : race.best(entrants, kRounds[i].folds, kRounds[i].survivors))
      survivors.push_back(candidates[k]);
    candidates = std::move(survivors);
    monitor.report(real(i + 1) / real(kRounds.size() + 1));
  }
  if (thrifty && acrossGaps < validation.negligibleError) return candidates.front().model;
  Model chosen = given ? candidates.front().model
                       : chooseAnisotropy(candidates.front().model, validation, race, monitor);
  if (chosen.anisotropy != 0 && lengths.leaveGaps()) chosen = chooseProbeWeight(chosen, race);
  return chooseNugget(chosen, candidates.front().evidence.medianScale, validation, race, monitor);
}

}  // namespace loft
