#include "patches/best_setting.hpp"

#include <numeric>

namespace loft {
namespace {

/// Errors that differ by 2% can then be told apart.
constexpr std::size_t kFolds = 1500;
/// A rule can gain only where the best one errs, as at a few close points that disagree. So it is always
/// tried in so many of that one's worst folds, which a sample would miss.
constexpr std::size_t kWorstFolds = 64;
/// Of the others. Fewer say little of the spread of their differences.
constexpr std::size_t kSampledFolds = 128;
/// In standard errors. One that is so far behind catches up once in 740 times.
constexpr double kHopelessExcess = 3;

}  // namespace

RuleScores::RuleScores(CrossValidation validation)
    : validation_(std::move(validation)), order_(validation_.folds().size()) {
  std::iota(order_.begin(), order_.end(), 0);
}

double RuleScores::of(const Rule& rule, const Monitor& monitor) {
  std::vector<double> errors(order_.size());
  tryIn(0, sampled_, rule, errors, monitor);
  if (sampled_ > 0 && isHopeless(errors)) return kInfinity;
  tryIn(sampled_, order_.size(), rule, errors, monitor);
  const double score = validation_.scoreOf(errors);
  if (score < bestScore_) takeLead(score, std::move(errors));
  return score;
}

void RuleScores::tryIn(std::size_t first, std::size_t last, const Rule& rule, std::vector<double>& errors,
                       const Monitor& monitor) const {
  const std::span<const std::size_t> folds = std::span(order_).subspan(first, last - first);
  const std::vector<double> found = validation_.errorsIn(folds, rule, monitor);
  for (std::size_t k = 0; k < folds.size(); ++k) errors[folds[k]] = found[k];
}

double RuleScores::loss(std::size_t fold, const std::vector<double>& errors) const {
  return validation_.folds()[fold].holdout.weight * std::fmax(square(errors[fold]), 0.0);
}

// The stratified estimate of how much more the rule loses in all folds, beside its standard error.
bool RuleScores::isHopeless(const std::vector<double>& errors) const {
  const auto excess = [&](std::size_t k) { return loss(order_[k], errors) - loss(order_[k], bestErrors_); };
  double inWorst = 0;
  for (std::size_t k = 0; k < worst_; ++k) inWorst += excess(k);
  const double count = real(sampled_ - worst_);
  double mean = 0;
  for (std::size_t k = worst_; k < sampled_; ++k) mean += excess(k) / count;
  double squares = 0;
  for (std::size_t k = worst_; k < sampled_; ++k) squares += square(excess(k) - mean);
  const double others = real(order_.size() - worst_);
  return inWorst + others * mean > kHopelessExcess * others * std::sqrt(squares) / count;
}

void RuleScores::takeLead(double score, std::vector<double> errors) {
  bestScore_ = score;
  bestErrors_ = std::move(errors);
  if (order_.size() <= kWorstFolds + kSampledFolds) return;
  std::ranges::sort(order_, {}, [&](std::size_t fold) { return std::pair{-loss(fold, bestErrors_), fold}; });
  worst_ = sampled_ = kWorstFolds;
  for (const std::size_t k : evenSample(order_.size() - worst_, kSampledFolds))
    std::swap(order_[sampled_++], order_[worst_ + k]);
}

Setting bestSetting(const Cloud& cloud, const Patching& patching, const Setting& positions,
                    const Setting& start, const std::function<Rule(const Setting&)>& ruleOf,
                    const Monitor& monitor) {
  std::optional<RuleScores> scores;
  return cheapestSetting(positions, start, [&](const Setting& setting) {
    if (!scores)
      scores.emplace(patching.validation(cloud, gapsLike(MapSample(cloud, monitor), cloud, kFolds), monitor));
    return scores->of(ruleOf(setting), monitor);
  });
}

}  // namespace loft
