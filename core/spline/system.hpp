#pragma once

#include "spline/factorisation.hpp"

namespace loft {

/// A factorisation, with its solution for the conditions' own values.
class System : public Factorisation {
 public:
  System(Design design, const Conditions& conditions, const Monitor& monitor)
      : Factorisation(std::move(design), conditions, monitor), solution_(solve(conditions.z, monitor)) {}

  /// See Solution.
  [[nodiscard]] const Spline& spline() const { return solution_.spline; }
  [[nodiscard]] double misfit() const { return solution_.misfit; }
  [[nodiscard]] double rounding() const { return solution_.rounding; }
  [[nodiscard]] double scale() const { return solution_.scale; }

  /// For each condition, what the spline of all the others makes of it.
  struct LeftOut {
    /// Observed less predicted; NaN if the others do not determine the null space.
    std::vector<double> errors;
    /// The variance of that error, in the kernel's units.
    std::vector<double> variances;
  };
  /// In closed form: Dubrule, Cross validation of kriging in a unique neighborhood.
  [[nodiscard]] LeftOut leaveOneOut(const Monitor& monitor) const;

  /// Spline::slopesAtSites(), in the order of the conditions.
  [[nodiscard]] std::vector<Point> slopes() const { return byCondition(spline().slopesAtSites()); }

  /// Observed less fitted, for each condition, as the smoothing intends it.
  [[nodiscard]] std::vector<double> smoothedAway() const { return timesWeights(noise()); }

 private:
  [[nodiscard]] std::vector<double> timesWeights(const std::vector<double>& factors) const;

  Solution solution_;
};

}  // namespace loft
