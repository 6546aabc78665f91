#pragma once

#include "model/spline_model.hpp"
#include "observations/observations.hpp"

namespace loft {

/// By how many standard errors some losses exceed others in the same hold-outs. It is the
/// paired test of Diebold and Mariano, Comparing predictive accuracy. Pairs with a NaN are left out.
double excessOver(std::span<const double> losses, std::span<const double> others);

/// The weight of a second method in a mean with the first, from the errors of both in the same hold-outs:
/// Bates and Granger, The combination of forecasts. It is 0 unless it is large enough to matter, and lowers
/// the error by the share `leastGain`. Pairs with a NaN are left out, and must be fewer than half.
double shareInMean(std::span<const double> errors, std::span<const double> others, double leastGain);

/// Withholds points as the map's gaps do, and says which of several models predicts them best.
class Validator {
 public:
  Validator(const Observations& observations, const Monitor& monitor);

  [[nodiscard]] const MapSample& map() const { return map_; }
  [[nodiscard]] const Lengths& lengths() const { return lengths_; }
  /// Of the trusted points, in the map. See gapsLike().
  [[nodiscard]] const std::vector<Holdout>& holdouts() const { return holdouts_; }

  /// A candidate's error in a hold-out; NaN if it cannot be predicted. It throws Error if the candidate
  /// cannot be solved. It is called from several threads, but for one hold-out from one at a time.
  using ErrorOf = std::function<double(std::size_t candidate, std::size_t holdout)>;

  /// The first candidate that the best does not beat clearly, so they must come in the order of preference.
  /// That is the one-standard-error rule of Breiman and others, Classification and regression trees. To win,
  /// a later one must also lower the error by the share `leastGain`.
  [[nodiscard]] std::size_t choose(std::size_t candidates, const ErrorOf& errorOf, const Monitor& monitor,
                                   double leastGain = 0) const;

 private:
  MapSample map_;
  Lengths lengths_;
  std::vector<Holdout> holdouts_;
};

}  // namespace loft
