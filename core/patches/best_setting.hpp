#pragma once

#include "base/search.hpp"
#include "patches/patching.hpp"

namespace loft {

/// Scores one rule after another in the folds of a cross-validation. One that a sample of the folds shows to
/// be hopelessly behind the best so far is not tried in the rest.
class RuleScores {
 public:
  explicit RuleScores(CrossValidation validation);

  /// CrossValidation::score(), or infinity for a hopeless rule.
  double of(const Rule& rule, const Monitor& monitor);

 private:
  /// Fills in the rule's errors in the folds order_[first], ... order_[last - 1].
  void tryIn(std::size_t first, std::size_t last, const Rule& rule, std::vector<double>& errors,
             const Monitor& monitor) const;
  [[nodiscard]] double loss(std::size_t fold, const std::vector<double>& errors) const;
  [[nodiscard]] bool isHopeless(const std::vector<double>& errors) const;
  void takeLead(double score, std::vector<double> errors);

  CrossValidation validation_;
  double bestScore_ = kInfinity;
  /// For each fold.
  std::vector<double> bestErrors_;
  /// The folds in which the best rule does worst, up to `worst_`; a sample of the others, up to `sampled_`;
  /// and the rest.
  std::vector<std::size_t> order_;
  std::size_t worst_ = 0, sampled_ = 0;
};

/// The setting whose rule does best across gaps; `start`, at no cost, if there is no choice.
Setting bestSetting(const Cloud& cloud, const Patching& patching, const Setting& positions,
                    const Setting& start, const std::function<Rule(const Setting&)>& ruleOf,
                    const Monitor& monitor);

}  // namespace loft
