#include "uncertainty/residual_distribution.hpp"

#include <algorithm>
#include <cmath>

#include "base/normal.hpp"

namespace loft {
namespace {

/// A table is made of this share of the hold-outs, but of no fewer than give its 2.5% quantile to about 0.25.
constexpr std::size_t kWindows = 5;
constexpr std::size_t kFewestInWindow = 120;
/// The normal distribution counts as so many hold-outs.
constexpr double kNormalHoldouts = 15;

}  // namespace

ResidualDistribution::ResidualDistribution(std::vector<StandardisedResidual> residuals) {
  std::ranges::stable_sort(residuals, {}, &StandardisedResidual::predicted);
  const std::size_t count = residuals.size();
  const std::size_t window = std::min(count, std::max(kFewestInWindow, count / kWindows));
  normalShare_ = kNormalHoldouts / (kNormalHoldouts + real(window));
  // Each window overlaps the next by about half.
  const std::size_t steps = count > window ? divideUp(2 * (count - window), window) : 0;
  for (std::size_t step = 0; step <= steps; ++step) {
    const StandardisedResidual* first = residuals.data() + (step > 0 ? step * (count - window) / steps : 0);
    predictions_.push_back(count > 0 ? first[window / 2].predicted : 0);
    tables_.push_back(tabulate({first, first + window}));
  }
}

ResidualDistribution::Table ResidualDistribution::tabulate(
    std::vector<StandardisedResidual> residuals) const {
  std::ranges::stable_sort(residuals, {}, &StandardisedResidual::residual);
  double total = 0;
  for (const StandardisedResidual& one : residuals) total += one.weight;
  std::vector<double> scores;
  double below = 0;
  for (const StandardisedResidual& one : residuals) {
    // Weibull's plotting position, which is the chance that a new residual is the lower.
    scores.push_back(normalQuantile((below + (one.weight + 1) / 2) / (total + 1)));
    below += one.weight;
  }
  const auto empiricalAt = [&](double score) {
    const auto next = static_cast<std::size_t>(std::ranges::lower_bound(scores, score) - scores.begin());
    // Beyond the outermost residuals it has normal tails.
    if (scores.empty()) return score;
    if (next == 0) return residuals.front().residual + score - scores.front();
    if (next == scores.size()) return residuals.back().residual + score - scores.back();
    return std::lerp(residuals[next - 1].residual, residuals[next].residual,
                     (score - scores[next - 1]) / (scores[next] - scores[next - 1]));
  };
  Table table{};
  for (std::size_t k = 0; k < table.size(); ++k) {
    const double score = kScoreStep * (real(k) - kStepsToEachSide);
    table.at(k) = std::lerp(empiricalAt(score), score, normalShare_);
  }
  return table;
}

ResidualDistribution::Given ResidualDistribution::given(double predicted) const {
  const auto next =
      static_cast<std::size_t>(std::ranges::upper_bound(predictions_, predicted) - predictions_.begin());
  const std::size_t below = std::max<std::size_t>(next, 1) - 1;
  const std::size_t above = std::min(next, tables_.size() - 1);
  return {
      tables_[below].data(), tables_[above].data(),
      below == above ? 0 : (predicted - predictions_[below]) / (predictions_[above] - predictions_[below])};
}

double ResidualDistribution::Given::residualAt(double score) const {
  const double position = score / kScoreStep + kStepsToEachSide;
  const auto k = static_cast<std::size_t>(std::fmin(std::fmax(position, 0), 2 * kStepsToEachSide - 1));
  return entry(k) + (position - real(k)) * (entry(k + 1) - entry(k));
}

double ResidualDistribution::Given::scoreOf(double residual) const {
  std::size_t low = 0;
  for (std::size_t high = 2 * kStepsToEachSide; high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    (entry(middle) <= residual ? low : high) = middle;
  }
  return kScoreStep *
         (real(low) + (residual - entry(low)) / (entry(low + 1) - entry(low)) - kStepsToEachSide);
}

}  // namespace loft
