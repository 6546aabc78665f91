#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include "base/numbers.hpp"

/// The normal distribution.
namespace loft {

inline double normalDensity(double z) {
  return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

/// The probability that a standard normal variable exceeds z.
inline double normalTail(double z) { return std::erfc(z / std::numbers::sqrt2) / 2; }

/// The value that a standard normal variable stays below with a probability between 0 and 1.
double normalQuantile(double probability);

/// A standard normal number that looks random, and depends on the seed alone (Box and Muller).
inline double scrambledNormal(std::uint64_t seed) {
  return std::sqrt(-2 * std::log(1 - scramble(seed))) * std::cos(2 * std::numbers::pi * scramble(~seed));
}

/// The mean of a normal variable, given that it lies between two bounds, either of which may be infinite.
inline double truncatedMean(double mean, double sigma, double lower, double upper) {
  // Mirrored so that the interval lies in the upper tail, where erfc keeps its digits.
  if (mean - lower > upper - mean) return -truncatedMean(-mean, sigma, -upper, -lower);
  const double a = (lower - mean) / sigma;
  const double b = (upper - mean) / sigma;
  const double shift = sigma * (normalDensity(a) - normalDensity(b)) / (normalTail(a) - normalTail(b));
  // With no spread, or very far out in the tail, the limit is the nearest place within the bounds.
  return std::clamp(std::isfinite(shift) ? mean + shift : mean, lower, upper);
}

}  // namespace loft
