#pragma once

#include <array>

#include "loft/surface.hpp"

namespace loft {

/// A value with its derivatives, in the order of Plane.
using Jet = std::array<double, kPlanes>;

/// That of place i among `count`, from planes that follow one another. Planes that are not there give zeros.
inline Jet jetOf(std::span<const double> planes, std::size_t count, std::size_t i) {
  if (planes.size() == count) return {planes[i]};
  Jet jet{};
  for (std::size_t at = i, p = 0; at < planes.size(); at += count) jet[p++] = planes[at];
  return jet;
}

/// The reverse of jetOf().
inline void setJet(std::span<double> planes, std::size_t count, std::size_t i, const Jet& jet) {
  for (std::size_t at = i, p = 0; at < planes.size(); at += count) planes[at] = jet[p++];
}

inline void addJet(std::span<double> planes, std::size_t count, std::size_t i, const Jet& jet) {
  for (std::size_t at = i, p = 0; at < planes.size(); at += count) planes[at] += jet[p++];
}

/// The product rule.
inline Jet product(const Jet& a, const Jet& b) {
  Jet result{a[kValue] * b[kValue]};
  for (std::size_t p = kDx; p < kPlanes; ++p) result[p] = a[kValue] * b[p] + a[p] * b[kValue];
  result[kDxx] += 2 * a[kDx] * b[kDx];
  result[kDxy] += a[kDx] * b[kDy] + a[kDy] * b[kDx];
  result[kDyy] += 2 * a[kDy] * b[kDy];
  return result;
}

/// The chain rule, for a function of one variable given by its value and two derivatives at `inner`.
inline Jet chained(const std::array<double, 3>& outer, const Jet& inner) {
  Jet result{outer[0]};
  for (std::size_t p = kDx; p < kPlanes; ++p) result[p] = outer[1] * inner[p];
  result[kDxx] += outer[2] * inner[kDx] * inner[kDx];
  result[kDxy] += outer[2] * inner[kDx] * inner[kDy];
  result[kDyy] += outer[2] * inner[kDy] * inner[kDy];
  return result;
}

inline Jet reciprocal(const Jet& jet) {
  const double r = 1 / jet[kValue];
  return chained({r, -r * r, 2 * r * r * r}, jet);
}

/// The chain rule for a linear change of coordinates: `x` and `y` are the new axes in the jet's own plane.
inline Jet inPlane(const Jet& j, Point x, Point y) {
  const auto first = [&](Point a) { return j[kDx] * a.x + j[kDy] * a.y; };
  const auto second = [&](Point a, Point b) {
    return j[kDxx] * a.x * b.x + j[kDxy] * (a.x * b.y + a.y * b.x) + j[kDyy] * a.y * b.y;
  };
  return {j[kValue], first(x), first(y), second(x, x), second(x, y), second(y, y)};
}

/// The quintic step from 0 at distance 0 to 1 at distance `width`, with two derivatives.
inline std::array<double, 3> rise(double distance, double width) {
  if (distance >= width) return {1, 0, 0};
  const double t = std::max(distance / width, 0.0);
  return {t * t * t * (10 + t * (6 * t - 15)), 30 * t * t * (1 - t) * (1 - t) / width,
          60 * t * (1 - t) * (1 - 2 * t) / (width * width)};
}

/// Moves place i of the planes by a share of the way to `target`.
inline void blendJet(std::span<double> planes, std::size_t count, std::size_t i, Jet target,
                     const Jet& share) {
  const Jet own = jetOf(planes, count, i);
  for (std::size_t p = 0; p < kPlanes; ++p) target[p] -= own[p];
  addJet(planes, count, i, product(share, target));
}

}  // namespace loft
