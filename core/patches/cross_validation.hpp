#pragma once

#include "patches/element.hpp"
#include "patches/holdouts.hpp"

namespace loft {

/// The neighbourhood from which a holdout is predicted: a patch centred on it, with `inner` inner points.
Neighbourhood neighbourhoodWithout(const Holdout& holdout, const NeighbourSearch& search, std::size_t inner);

/// Cross-validation on a fixed sample. Each fold keeps its neighbourhood, so that many rules can be compared
/// on it. Its cost does not grow with the cloud.
class CrossValidation {
 public:
  struct Fold {
    Holdout holdout{};
    Neighbourhood near{};
  };
  using Gather = std::function<Neighbourhood(const Holdout&)>;

  /// Holdouts that leave no points are dropped.
  CrossValidation(std::span<const Holdout> holdouts, const Gather& gather, const Monitor& monitor);

  [[nodiscard]] const std::vector<Fold>& folds() const { return folds_; }

  /// Observed less predicted, in every `step`-th fold.
  [[nodiscard]] std::vector<double> errors(const Rule& rule, const Monitor& monitor,
                                           std::size_t step = 1) const;
  /// The same in the folds with these indices.
  [[nodiscard]] std::vector<double> errorsIn(std::span<const std::size_t> indices, const Rule& rule,
                                             const Monitor& monitor) const;
  /// The weighted root mean square of all.
  [[nodiscard]] double score(const Rule& rule, const Monitor& monitor) const;
  [[nodiscard]] double scoreOf(std::span<const double> errors) const;
  /// The errors that the rule itself expects.
  [[nodiscard]] std::vector<double> expectedErrors(const Rule& rule, const Monitor& monitor) const;

 private:
  using Measure = std::function<double(const Element&, const Holdout&, const Monitor&)>;
  [[nodiscard]] std::vector<double> each(const Rule& rule, const Measure& measure,
                                         std::span<const std::size_t> indices, const Monitor& monitor) const;
  [[nodiscard]] std::vector<std::size_t> every(std::size_t step) const;

  std::vector<Fold> folds_;
};

/// The factor for expected errors that makes 1.96 of them cover about 95% of the true ones.
double coverageFactor(std::span<const double> errors, std::span<const double> expected);

}  // namespace loft
