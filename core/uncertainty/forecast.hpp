#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "analysis/bounds.hpp"
#include "loft/scattered.hpp"

namespace loft {

class AutomaticFit;
class ResidualDistribution;

/// The predictive distribution of a new measurement at each place of an automatic surface: its value, plus
/// its standard error times a residual like those of the hold-outs. Quantiles, probabilities and simulations
/// all come from it, and so agree with each other.
///
/// Each function returns a layer after another, each with a number for each place.
class Forecast {
 public:
  /// Simulating more at once would take more memory, and save little time.
  static constexpr std::size_t kSimulationsAtOnce = 64;

  /// `fit` must come from fitSurface(). Without a minimum among the bounds, it is 0 if no value is negative.
  /// Throws for directions, and if there are too few points to estimate errors.
  Forecast(const FitPtr& fit, Bounds bounds, const Monitor& monitor);

  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  /// See ResidualDistribution.
  [[nodiscard]] double normalShare() const;
  /// See Lengths::gap.
  [[nodiscard]] double gap() const;

  /// For probabilities between 0 and 1.
  [[nodiscard]] std::vector<double> quantiles(const Places& places, std::span<const double> probabilities,
                                              const Monitor& monitor) const;
  /// The probability of a value above each threshold.
  [[nodiscard]] std::vector<double> exceedances(const Places& places, std::span<const double> thresholds,
                                                const Monitor& monitor) const;
  /// The conditional simulations first, first + 1, ... of a seed.
  [[nodiscard]] std::vector<double> simulations(const Places& places, std::uint64_t seed, std::size_t first,
                                                std::size_t count, const Monitor& monitor) const;

 private:
  /// Replaces each normal score by the value that has it.
  [[nodiscard]] std::vector<double> valuesOf(std::vector<double> scores, const Places& places,
                                             const Monitor& monitor) const;

  std::shared_ptr<const AutomaticFit> fit_;
  std::shared_ptr<const ResidualDistribution> residuals_;
  Bounds bounds_;
};

}  // namespace loft
