#include "selection/validator.hpp"

#include <bit>
#include <numeric>

#include "base/parallel.hpp"

namespace loft {
namespace {

/// An error counts by this power of its size. Squares would let a few points decide, and absolute values
/// hardly see the gaps.
constexpr double kLossPower = 1.5;
/// The candidates are first tried in so many hold-outs. Fewer say little of errors with long tails.
constexpr std::size_t kFirstRound = 125;
/// In standard errors. A candidate that is so far behind catches up once in 160 times.
constexpr double kHopeless = 2.5;
/// A loss that is lower by this share, about 1% of the error, is not worth more hold-outs. A candidate that
/// falls short of that by so many standard errors reaches it once in 15 times.
constexpr double kIndifference = 0.015;
constexpr double kUnlikely = 1.5;
/// The weight in a mean is shrunk towards a normal prior, whose mean and deviation are those of the best
/// weights on some sixty surveys.
constexpr double kUsualShare = 0.2;
constexpr double kSpreadOfShares = 0.25;
/// A smaller weight changes an error by less than 1%, and a larger one is seldom borne out on the map.
constexpr double kLeastShare = 0.2;
constexpr double kMostShare = 0.6;
/// Weights are multiples of one over this.
constexpr double kShareSteps = 20;
/// Enough work to be worth a thread's turn.
constexpr std::size_t kTrialsAtOnce = 8;

/// The share of the map near a place that counts: none where it has no data, and less near the sphere's
/// poles.
double shareOfMap(const Observations& observations, Point place) {
  if (!observations.subsets()[observations.domain().locate(place).part].fitted) return 0;
  if (!observations.domain().isSphere()) return 1;
  const Box& box = observations.trusted().bounds();
  return std::cos(place.y * kDegree) / std::cos(std::clamp(0.0, box.south, box.north) * kDegree);
}

/// A hold-out in a channel takes a gap of the channel, and not one of the flood plain that its bends enclose.
/// It reaches half way to the next cross-section at most, since without three of them a whole pool is missed.
void matchGapsInChannels(std::vector<Holdout>& holdouts, const Observations& observations,
                         const Monitor& monitor) {
  const Domain& domain = observations.domain();
  if (!domain.hasChannels()) return;
  const MapSample channels(observations.trusted(), monitor, std::bind_front(&Domain::isInChannel, &domain));
  if (channels.places.empty()) return;
  const std::vector<Holdout> own = gapsLike(channels, observations.trusted(), holdouts.size());
  for (std::size_t i = 0; i < holdouts.size(); ++i) {
    if (!domain.isInChannel(holdouts[i].at)) continue;
    holdouts[i] = own[i];
    holdouts[i].radius = std::min(own[i].radius, channels.usualGap());
  }
}

}  // namespace

double excessOver(std::span<const double> losses, std::span<const double> others) {
  double count = 0;
  double sum = 0;
  double squares = 0;
  for (std::size_t i = 0; i < losses.size(); ++i) {
    const double excess = losses[i] - others[i];
    if (!std::isnan(excess)) ++count, sum += excess, squares += square(excess);
  }
  return sum == 0 || std::isinf(sum) ? sum : sum / std::sqrt(std::max(0.0, squares - square(sum) / count));
}

double shareInMean(std::span<const double> errors, std::span<const double> others, double leastGain) {
  // The least-squares regression of the errors on their differences, with White's standard error.
  const auto sumOf = [&](const auto& term) {
    double sum = 0;
    for (std::size_t i = 0; i < errors.size(); ++i) {
      if (const double gain = errors[i] - others[i]; !std::isnan(gain)) sum += term(errors[i], gain);
    }
    return sum;
  };
  if (2 * sumOf([](double /*error*/, double /*gain*/) { return 1; }) < real(errors.size())) return 0;
  const double spread = sumOf([](double /*error*/, double gain) { return square(gain); });
  const double best = sumOf(std::multiplies()) / spread;
  const double variance =
      sumOf([&](double error, double gain) { return square(gain * (error - best * gain) / spread); });
  const double shrunk = std::lerp(best, kUsualShare, variance / (variance + square(kSpreadOfShares)));
  const double share = std::round(std::min(shrunk, kMostShare) * kShareSteps) / kShareSteps;
  const auto squaresWith = [&](double weight) {
    return sumOf([&](double error, double gain) { return square(error - weight * gain); });
  };
  return share >= kLeastShare && squaresWith(share) < square(1 - leastGain) * squaresWith(0) ? share : 0;
}

Validator::Validator(const Observations& observations, const Monitor& monitor)
    : map_(observations.trusted(), monitor, std::bind_front(shareOfMap, std::cref(observations))),
      lengths_{observations.trusted().spacing(), observations.trusted().spacing()},
      holdouts_(gapsLike(map_, observations.trusted(), observations.budget().holdouts)) {
  matchGapsInChannels(holdouts_, observations, monitor);
  lengths_.gap = std::max(lengths_.gap, map_.usualGap());
}

// Successive halving: Karnin, Koren and Somekh, Almost optimal exploration in multi-armed bandits. Each round
// doubles the hold-outs, and drops the worse half of the candidates and all that are hopelessly behind.
std::size_t Validator::choose(std::size_t candidates, const ErrorOf& errorOf, const Monitor& monitor,
                              double leastGain) const {
  std::vector<std::size_t> field(candidates);
  std::iota(field.begin(), field.end(), 0);
  std::vector losses(candidates, std::vector(holdouts_.size(), kNaN));
  const auto lossOf = [&](std::size_t k, std::size_t i) {
    try {
      return holdouts_[i].weight *
             std::pow((k == 0 ? 1 - leastGain : 1) * std::abs(errorOf(k, i)), kLossPower);
    } catch (const Error&) {
      return kInfinity;
    }
  };
  const auto byLoss = [&](std::size_t k) {
    const auto add = [](double sum, double loss) { return std::isnan(loss) ? sum : sum + loss; };
    return std::pair{std::accumulate(losses[k].begin(), losses[k].end(), 0.0, add), k};
  };
  const auto dropBehind = [&](double standardErrors) {
    const std::size_t best = field.front();
    std::erase_if(field, [&](std::size_t k) { return excessOver(losses[k], losses[best]) > standardErrors; });
  };

  const std::size_t firstStep = std::bit_floor(std::max<std::size_t>(1, holdouts_.size() / kFirstRound));
  for (std::size_t step = firstStep; step > 0 && field.size() > 1; step /= 2) {
    parallelRanges(divideUp(holdouts_.size(), step), kTrialsAtOnce, monitor.quiet(),
                   [&](std::size_t first, std::size_t last) {
                     for (std::size_t i = first * step; i < last * step; i += step) {
                       if (step < firstStep && i % (2 * step) == 0) continue;
                       for (const std::size_t k : field) losses[k][i] = lossOf(k, i);
                     }
                   });
    std::ranges::sort(field, {}, byLoss);
    dropBehind(step > 1 ? kHopeless : 1);
    // The most preferred candidate stays until it is beaten, and those that cannot beat it by much go.
    const std::size_t preferred = std::ranges::min(field);
    std::vector<double> toBeat = losses[preferred];
    for (double& loss : toBeat) loss *= 1 - kIndifference;
    std::erase_if(field,
                  [&](std::size_t k) { return k != preferred && excessOver(losses[k], toBeat) > kUnlikely; });
    field.resize(std::min(field.size(), std::max<std::size_t>(2, divideUp(field.size(), 2))));
    if (std::ranges::min(field) != preferred) field.push_back(preferred);
  }
  return std::ranges::min(field);
}

}  // namespace loft
