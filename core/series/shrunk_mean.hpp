#pragma once

#include <cmath>

namespace loft {

/// A date's or a station's own estimate is shrunk towards that of all, which counts as so many readings.
inline constexpr double kPriorReadings = 4;

/// The mean of some numbers and of kPriorReadings times the `prior`, leaving out NaN.
class ShrunkMean {
 public:
  void add(double value) {
    if (std::isfinite(value)) sum_ += value, ++count_;
  }
  [[nodiscard]] double alone() const { return sum_ / count_; }
  [[nodiscard]] double towards(double prior) const {
    return (sum_ + kPriorReadings * prior) / (count_ + kPriorReadings);
  }

 private:
  double sum_ = 0, count_ = 0;
};

}  // namespace loft
