#include "automatic/race.hpp"

#include <numeric>

#include "base/parallel.hpp"

namespace loft {
namespace {

/// Errors count by this power. Squares would let a few points decide, and absolute values hardly see the
/// gaps.
constexpr double kLossPower = 1.5;
/// The folds after which the field is thinned. Fewer than the first say little of errors with long tails.
constexpr std::array<std::size_t, 4> kRaceStages{100, 200, 500, 1000};
/// In standard errors of the difference, fold by fold. One that is so far behind catches up once in 160
/// times.
constexpr double kHopeless = 2.5;
/// Enough work to be worth a thread's turn.
constexpr std::size_t kTrialsAtOnce = 8;

double meanLoss(const std::vector<double>& losses) {
  return std::accumulate(losses.begin(), losses.end(), std::numeric_limits<double>::min()) /
         real(losses.size());
}

double logErrorOf(const std::vector<double>& losses) {
  return losses.empty() ? kInfinity : std::fmin(std::log(meanLoss(losses)) / kLossPower, kInfinity);
}

/// That of the difference between two logErrorOf().
double pairedError(const std::vector<double>& one, const std::vector<double>& other) {
  if (one.size() != other.size()) return 0;
  const double oneMean = meanLoss(one);
  const double otherMean = meanLoss(other);
  double sum = 0;
  for (std::size_t i = 0; i < one.size(); ++i) sum += square(one[i] / oneMean - other[i] / otherMean);
  return std::sqrt(sum) / real(one.size()) / kLossPower;
}

}  // namespace

std::vector<double> Race::losses(const Model& model, std::size_t count) {
  Key key{model.kernel.power,  model.kernel.core, model.kernel.range,
          model.kernel.reach,  model.smoothing,   model.stretch.ratio,
          model.stretch.angle, model.probeWeight, model.anisotropy != 0 ? 1.0 : 0.0};
  std::vector<std::optional<Model::Pilot>>& pilots = pilots_.try_emplace(key, folds_.size()).first->second;
  key.insert(key.end(), {model.anisotropy, model.usualScale});
  std::vector<std::optional<double>>& known = losses_.try_emplace(key, folds_.size()).first->second;

  const std::size_t step = std::max<std::size_t>(1, folds_.size() / count);
  std::vector<double> result(divideUp(folds_.size(), step));
  try {
    parallelRanges(result.size(), kTrialsAtOnce, monitor_, [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last; ++k) {
        const auto& [holdout, near] = folds_[k * step];
        std::optional<double>& loss = known[k * step];
        if (!loss) {
          const double predicted = model.fit(near, pilots[k * step], monitor_).valueAt(holdout.at, monitor_);
          loss = holdout.weight * std::pow(std::abs(holdout.z - predicted), kLossPower);
        }
        result[k] = *loss;
      }
    });
  } catch (const Error&) {
    return {};
  }
  return result;
}

double Race::logError(const Model& model, std::size_t count) { return logErrorOf(losses(model, count)); }

std::vector<std::size_t> Race::best(std::span<const Entrant> entrants, std::size_t count,
                                    std::size_t places) {
  std::vector<std::size_t> field(entrants.size());
  std::iota(field.begin(), field.end(), 0);
  std::vector<std::size_t> stages;
  std::ranges::copy_if(kRaceStages, std::back_inserter(stages),
                       [&](std::size_t stage) { return 2 * stage <= std::min(count, folds_.size()); });
  stages.push_back(count);
  std::vector<std::vector<double>> all(entrants.size());
  std::vector<double> costs(entrants.size());
  for (const std::size_t stage : stages) {
    if (field.size() < 2) break;
    for (const std::size_t k : field) {
      all[k] = losses(entrants[k].model, stage);
      costs[k] = std::fmin(logErrorOf(all[k]) + entrants[k].handicap, kInfinity);
    }
    std::ranges::sort(field, {}, [&](std::size_t k) { return std::pair{costs[k], k}; });
    const std::size_t leader = field.front();
    std::erase_if(field, [&](std::size_t k) {
      return costs[k] - costs[leader] > kHopeless * pairedError(all[k], all[leader]);
    });
  }
  field.resize(std::min(field.size(), places));
  return field;
}

}  // namespace loft
