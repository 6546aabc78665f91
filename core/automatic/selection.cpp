#include "automatic/selection.hpp"

#include <map>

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

/// Errors count by this power. Squares would let a few points decide, and absolute values hardly see the
/// gaps.
constexpr double kLossPower = 1.5;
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
constexpr std::array kProbeWeights{0.0, Model{}.probeWeight, 4.0};
/// A nugget that varies gains most at rare sharp features, which a sample of folds mostly misses, so it is
/// given some credit. It follows the hot spots of skewed data too closely, so it must also gain so many
/// standard errors. The two cancel at 600 folds.
constexpr double kLocalNuggetCredit = 0.012;
constexpr double kLocalNuggetDoubt = 0.3;
/// The gain in error for which a large cloud pays the second solve that a pilot fit takes.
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

/// The logarithm of the typical error in about `count` of the folds.
double logError(const Model& model, const CrossValidation& gaps, std::size_t count, const Monitor& monitor) {
  try {
    const std::size_t step = std::max<std::size_t>(1, gaps.folds().size() / count);
    const std::vector<double> errors = gaps.errors(model, monitor, step);
    double sum = std::numeric_limits<double>::min();
    for (std::size_t i = 0; i < errors.size(); ++i)
      sum += gaps.folds()[i * step].holdout.weight * std::pow(std::abs(errors[i]), kLossPower);
    return std::log(sum / real(errors.size())) / kLossPower;
  } catch (const Error&) {
    return kInfinity;
  }
}

/// Of equal costs the earlier stays.
template <class Cost>
void keepCheapest(std::vector<Candidate>& candidates, std::size_t count, const Cost& cost) {
  std::multimap<double, Candidate> ranked;
  for (const Candidate& candidate : candidates)
    ranked.emplace(std::fmin(cost(candidate), kInfinity), candidate);
  candidates.clear();
  for (const auto& [price, candidate] : ranked) {
    if (candidates.size() < count) candidates.push_back(candidate);
  }
}

/// The usual anisotropy, or on lines the strongest if that does better: the lines may be cross-sections.
Model startingAnisotropy(Candidate likeliest, const CrossValidation& gaps, const Lengths& lengths,
                         const Monitor& monitor) {
  likeliest.model.anisotropy = kUsualAnisotropy;
  if (!lengths.leaveGaps()) return likeliest.model;
  std::vector<Candidate> candidates{likeliest, likeliest};
  candidates.back().model.anisotropy = kAnisotropies.back();
  candidates.back().model.probeWeight = kProbeWeights.front();
  keepCheapest(candidates, 1,
               [&](const Candidate& c) { return logError(c.model, gaps, kRounds[0].folds, monitor); });
  return candidates.front().model;
}

Candidate chooseAnisotropy(const Candidate& chosen, const Validation& validation, bool thrifty,
                           const Monitor& monitor) {
  const std::size_t folds = validation.gaps.folds().size();
  std::vector<Candidate> candidates;
  for (const double anisotropy : kAnisotropies) {
    Candidate candidate = chosen;
    candidate.model.anisotropy = anisotropy;
    if (thrifty && anisotropy != 0 && anisotropy != kUsualAnisotropy) continue;
    // Drawing a flat kernel out makes it flatter still.
    if (anisotropy != 0 && chosen.model.kernel.core > 0 &&
        std::isinf(validation.close.judge(candidate.model, monitor).error))
      break;
    candidates.push_back(candidate);
  }
  keepCheapest(candidates, 1, [&](const Candidate& c) {
    return logError(c.model, validation.gaps, folds, monitor) +
           kAnisotropyPrior * square(c.model.anisotropy - kUsualAnisotropy) / real(folds) +
           (thrifty && c.model.anisotropy != 0 ? kPriceOfSecondSolve : 0);
  });
  return candidates.front();
}

/// On lines, whether the slopes along them or those between them tell the anisotropy better.
Candidate chooseProbeWeight(const Candidate& chosen, const CrossValidation& gaps, const Monitor& monitor) {
  std::vector<Candidate> candidates;
  for (const double weight : kProbeWeights) {
    candidates.push_back(chosen);
    candidates.back().model.probeWeight = weight;
  }
  keepCheapest(candidates, 1,
               [&](const Candidate& c) { return logError(c.model, gaps, gaps.folds().size(), monitor); });
  return candidates.front();
}

/// Whether the nugget follows the roughness of the ground, or else is less than it seemed without anisotropy.
Model chooseNugget(const Candidate& chosen, const Validation& validation, bool thrifty,
                   const Monitor& monitor) {
  Model even = chosen.model;
  if (even.smoothing == 0 || validation.weights.size() == 1) return even;
  Model varying = even;
  varying.usualScale = chosen.evidence.medianScale;
  const CrossValidation& gaps = validation.gaps;
  const std::size_t folds = gaps.folds().size();
  const double price = kLocalNuggetDoubt / std::sqrt(real(folds)) - kLocalNuggetCredit +
                       (thrifty && even.anisotropy == 0 ? kPriceOfSecondSolve : 0);
  if (logError(varying, gaps, folds, monitor) + price < logError(even, gaps, folds, monitor)) return varying;

  // What looked like noise may be detail that repeats along the anisotropy, as a bank does in every section.
  if (even.anisotropy != 0) {
    const std::span noMore(validation.weights.begin(),
                           std::ranges::upper_bound(validation.weights, even.smoothing));
    validation.close.tuneSmoothing(even, noMore, monitor);
  }
  return even;
}

}  // namespace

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
                                    const LineModel& lines) {
  const std::vector<simd::Radial> kernels = kernelsFor(lengths);
  std::vector<Candidate> candidates;
  Model model = plainModel(lengths, weights[weights.size() / 4]);
  model.lines = lines;
  for (std::size_t i = 0; i < kernels.size(); ++i) {
    model.kernel = kernels[i];
    const CloseNeighbours::Evidence evidence = close.tuneSmoothing(model, weights, monitor);
    if (std::isfinite(evidence.error)) candidates.push_back({model, evidence});
    monitor.report(real(i + 1) / real(kernels.size()));
  }
  keepCheapest(candidates, candidates.size(), [](const Candidate& c) { return c.evidence.cost(); });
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
                       const Lengths& lengths, bool thrifty, const Monitor& monitor) {
  const CrossValidation& gaps = validation.gaps;
  const CloseNeighbours::Evidence likeliest = candidates.front().evidence;
  std::erase_if(candidates, [&](const Candidate& c) {
    return c.evidence.miss > likeliest.miss + kExtraMiss * likeliest.error;
  });
  for (Candidate& candidate : candidates) candidate.model.isotropicBeyond = kIsotropicBeyond * lengths.gap;
  // A channel's kernel is another with anisotropy than without, so the kernels are compared with it.
  if (!thrifty) {
    const Model start = startingAnisotropy(candidates.front(), gaps, lengths, monitor);
    for (Candidate& candidate : candidates) {
      candidate.model.anisotropy = start.anisotropy;
      candidate.model.probeWeight = start.probeWeight;
    }
  }
  // Along survey lines, close neighbours say little about the map.
  const double acrossGaps = std::exp(logError(candidates.front().model, gaps, kRounds[0].folds, monitor));
  const double relevance = std::sqrt(std::fmin(1.0, likeliest.error / acrossGaps));
  const double standardError = 1 / std::sqrt(real(gaps.folds().size()));
  for (std::size_t i = 0; i < kRounds.size(); ++i) {
    keepCheapest(candidates, kRounds[i].survivors, [&](const Candidate& c) {
      return logError(c.model, gaps, kRounds[i].folds, monitor) +
             kLikelihoodWeight * relevance * c.evidence.logSpread +
             kCalmness * standardError * growthOf(c.model.kernel, lengths.gap);
    });
    monitor.report(real(i + 1) / real(kRounds.size() + 1));
  }
  if (thrifty && acrossGaps < validation.negligibleError) return candidates.front().model;
  Candidate chosen = chooseAnisotropy(candidates.front(), validation, thrifty, monitor);
  if (chosen.model.anisotropy != 0 && lengths.leaveGaps()) chosen = chooseProbeWeight(chosen, gaps, monitor);
  return chooseNugget(chosen, validation, thrifty, monitor);
}

}  // namespace loft
