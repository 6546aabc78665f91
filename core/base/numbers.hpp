#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>
#include <span>
#include <vector>

namespace loft {

inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// In degrees.
inline constexpr double kFullCircle = 360;
inline constexpr double kDegree = std::numbers::pi / 180;

/// The same direction, from 0 up to 360 degrees.
inline double withinCircle(double degrees) {
  const double turned = std::fmod(degrees, kFullCircle);
  return turned < 0 ? std::fmod(turned + kFullCircle, kFullCircle) : turned;
}

/// The same direction, within 180 degrees of another.
inline double directionNear(double degrees, double other) {
  return other + std::remainder(degrees - other, kFullCircle);
}

constexpr double square(double v) { return v * v; }

/// The value less the level, or 0 if they differ by no more than the rounding of a fit. A surface that is
/// level at 5 is then nowhere above 5.
inline double heightAbove(double value, double level) {
  constexpr double kRounding = 1e-11;
  return std::abs(value - level) < kRounding * std::abs(level) ? 0 : value - level;
}

constexpr std::size_t divideUp(std::size_t count, std::size_t step) { return (count + step - 1) / step; }
constexpr std::size_t roundUp(std::size_t count, std::size_t step) { return divideUp(count, step) * step; }

/// A count as a real number.
template <class Integer>
constexpr double real(Integer count) {
  return static_cast<double>(count);
}

/// The derivative of the given order of v^power.
constexpr double powerDerivative(double v, int power, int order) {
  if (order > power) return 0;
  double result = 1;
  for (int k = 0; k < order; ++k) result *= power - k;
  for (int k = order; k < power; ++k) result *= v;
  return result;
}

/// The value that `share` of the others lie below; NaN if there are none.
inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return kNaN;
  const auto rank = std::min(values.size() - 1, static_cast<std::size_t>(share * real(values.size())));
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

/// Of the values that are not NaN; NaN if there are none.
inline double rootMeanSquare(std::span<const double> values) {
  double sum = 0;
  double count = 0;
  for (const double v : values) {
    if (std::isnan(v)) continue;
    sum += v * v;
    ++count;
  }
  return count > 0 ? std::sqrt(sum / count) : kNaN;
}

/// The SplitMix64 mixer: bits that look random, and are the same on every machine.
constexpr std::uint64_t mixed(std::uint64_t seed) {
  seed += 0x9E3779B97F4A7C15ULL;
  seed = (seed ^ (seed >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  seed = (seed ^ (seed >> 27U)) * 0x94D049BB133111EBULL;
  return seed ^ (seed >> 31U);
}

/// Such a number in [0, 1).
constexpr double scramble(std::uint64_t seed) { return real(mixed(seed) >> 11U) * 0x1p-53; }

}  // namespace loft
