#pragma once

#include <cmath>
#include <span>

#include "base/numbers.hpp"

namespace loft {

/// The error in one hold-out, over its standard error.
struct StandardisedResidual {
  double predicted = 0, residual = 0, weight = 1;
};

/// Turns the standard error that the model expects into the one that hold-outs bear out.
///
/// Each patch estimates the ground's roughness from a few dozen points, and on survey lines only along them.
/// So the largest expected errors are too large and the smallest too small, and a power below 1 draws them
/// together.
class Calibration {
 public:
  /// Every standard error is NaN.
  Calibration() = default;
  /// From the true and the expected error in each hold-out; pairs with a NaN are left out.
  /// `outlierVariance` is what the outliers that are kept add to the mean square error of a point.
  Calibration(std::span<const double> errors, std::span<const double> expected, double outlierVariance);

  /// The weighted geometric mean of this calibration and another, which has the weight `share`.
  [[nodiscard]] Calibration towards(const Calibration& other, double share) const;

  /// For a new measurement that is no outlier.
  [[nodiscard]] double usual(double expected) const {
    return factor_ * (power_ == 1 ? expected : std::pow(expected, power_));
  }
  /// For any new measurement.
  [[nodiscard]] double operator()(double expected) const {
    return std::sqrt(square(usual(expected)) + outlierVariance_);
  }

 private:
  double factor_ = kNaN, power_ = 1, outlierVariance_ = 0;
};

}  // namespace loft
