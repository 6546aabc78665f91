#pragma once

#include <functional>
#include <random>

#include "base/numbers.hpp"
#include "loft/scattered.hpp"
#include "points/cloud.hpp"

namespace loft::test {

using Function = std::function<double(Point)>;
inline constexpr Box kUnitSquare{0, 0, 1, 1};

/// Seeded, and the same with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * real(engine_() >> 11U) * 0x1p-53;
  }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(uniform(0, 6.283185307179586));
  }
  std::size_t below(std::size_t count) { return engine_() % count; }
  Point in(const Box& box) { return {uniform(box.west, box.east), uniform(box.south, box.north)}; }

 private:
  std::mt19937_64 engine_;
};

inline Samples scatter(std::size_t count, const Function& f, std::uint64_t seed = 1,
                       const Box& box = kUnitSquare) {
  Random random(seed);
  Samples samples;
  while (samples.size() < count) {
    const Point p = random.in(box);
    append(samples, p, f(p));
  }
  return samples;
}

inline double hills(Point p) { return std::sin(5 * p.x) * std::cos(4 * p.y) + p.x * p.y; }

inline Places placesOf(const Samples& samples) { return {samples.x, samples.y}; }
inline Places randomPlaces(std::size_t count, const Box& box = kUnitSquare) {
  return placesOf(scatter(count, hills, 99, box));
}

/// The pixels of a box, `count` along its width.
inline Places gridOver(const Box& box, std::size_t count) {
  Places places{{}, {}, true, box.width() / real(count)};
  for (std::size_t i = 0; i < count; ++i) places.xs.push_back(box.west + (real(i) + 0.5) * places.pixel);
  for (std::size_t j = 0; (real(j) + 0.5) * places.pixel < box.height(); ++j)
    places.ys.push_back(box.north - (real(j) + 0.5) * places.pixel);
  return places;
}

inline std::vector<double> valuesAt(const Surface& surface, const Places& places) {
  return surface.evaluate(places, Want::Value, {});
}

inline std::vector<double> valuesAt(const Function& f, const Places& places) {
  std::vector<double> values(places.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = f(places[i]);
  return values;
}

inline std::vector<double> jetAt(const Surface& surface, Point p) {
  return surface.evaluate({{p.x}, {p.y}}, Want::Derivatives, {});
}

/// Inlined, it sets off false warnings about allocation in GCC 14.
[[gnu::noinline]] inline std::vector<double> differences(std::span<const double> a,
                                                         std::span<const double> b) {
  std::vector<double> result(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) result[i] = std::abs(a[i] - b[i]);
  return result;
}

/// Infinite if any number is NaN.
inline double largestDifference(std::span<const double> a, std::span<const double> b) {
  double largest = a.size() == b.size() && !a.empty() ? 0 : kInfinity;
  for (const double d : differences(a, b)) largest = std::isnan(d) ? kInfinity : std::max(largest, d);
  return largest;
}

inline double largestError(const Surface& surface, const Function& f, const Places& places) {
  return largestDifference(valuesAt(surface, places), valuesAt(f, places));
}

/// Infinite if any number is NaN.
inline double rmsDifference(std::span<const double> a, std::span<const double> b) {
  return std::isinf(largestDifference(a, b)) ? kInfinity : rootMeanSquare(differences(a, b));
}

inline double rmsError(const Surface& surface, const Function& f, const Places& places) {
  return rmsDifference(valuesAt(surface, places), valuesAt(f, places));
}

/// The message of the Error that `work` throws.
inline std::string errorOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace loft::test
