#include "uncertainty/random_field.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/normal.hpp"
#include "simd/linear.hpp"

namespace loft {
namespace {

/// About 40 waves to an octave, among which the eye finds no single one.
constexpr std::size_t kWaves = 512;
/// The longest wave, in sides of the survey, and the shortest, in spacings. Shorter ones hold 3% of the
/// variance between neighbours even with the roughest kernel.
constexpr double kLongestWave = 16;
constexpr double kShortestWave = 1.0 / 8;
/// In spacings: places closer together than this share their noise, so that rounding does not change it.
constexpr double kNoiseCell = 1e-3 * std::numbers::inv_pi;
/// The waves at so many places fit the second cache.
constexpr std::size_t kPlacesInTable = 32;

/// The share of the power law's spectrum that a range leaves, at `x`, the frequency times that range. It is 1
/// less the Matern function of order `order`, here by the trapezoidal rule on its integral representation.
double shareWithRange(double x, double order) {
  constexpr double kLogStep = 0.5;
  constexpr int kStepsDown = 80;
  constexpr int kStepsUp = 8;
  double sum = 0;
  for (int step = -kStepsDown; step <= kStepsUp; ++step) {
    const double t = std::exp(kLogStep * step);
    sum -= std::pow(t, order) * std::exp(-t) * std::expm1(-square(x) / (4 * t));
  }
  return kLogStep * sum / std::tgamma(order);
}

/// The variance that a wave of variance 1 gives to the third difference of Design::smoothed().
double thirdDifferenceOf(Point frequency, double spacing) {
  constexpr double kSumOfSquares = 20;
  const auto along = [&](double component) { return std::pow(2 * std::sin(component * spacing / 2), 6); };
  return (along(frequency.x) + along(frequency.y)) / (2 * kSumOfSquares);
}

/// For some positions along one axis, and each wave: a column of cosines, and one of sines.
Matrix wavesAlong(std::span<const double> positions, double origin, std::span<const Point> frequencies,
                  double Point::*axis) {
  Matrix waves(positions.size(), 2 * frequencies.size());
  for (std::size_t j = 0; j < frequencies.size(); ++j) {
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const double phase = frequencies[j].*axis * (positions[i] - origin);
      waves(i, 2 * j) = std::cos(phase);
      waves(i, 2 * j + 1) = std::sin(phase);
    }
  }
  return waves;
}

}  // namespace

RandomField::RandomField(const SplineModel& spline, const Box& area, const Realisations& realisations)
    : origin_(area.centre()),
      noiseCell_(kNoiseCell * spline.lengths.spacing),
      coefficients_(realisations.count, 2 * kWaves) {
  const double spacing = spline.lengths.spacing;
  const double longest = kLongestWave * std::max(area.longerSide(), spacing);
  const double power = spline.family().power;
  const std::uint64_t seed = mixed(realisations.seed);
  // The frequencies are even in their logarithm, and each turns from the last by the golden angle.
  std::vector<double> variances;
  double unit = 0;
  for (std::size_t j = 0; j < kWaves; ++j) {
    const double size =
        2 * std::numbers::pi / longest *
        std::pow(longest / (kShortestWave * spacing), (real(j) + scramble(seed + j)) / kWaves);
    const double angle = std::numbers::pi * (scramble(~seed) + real(j) * std::numbers::phi);
    frequencies_.push_back({size * std::cos(angle), size * std::sin(angle)});
    variances.push_back(std::pow(size * spacing, -power) *
                        (spline.range > 0 ? shareWithRange(size * spline.range, 1 + power / 2) : 1));
    unit += variances.back() * thirdDifferenceOf(frequencies_.back(), spacing);
  }
  for (std::size_t k = 0; k < realisations.count; ++k) {
    seeds_.push_back(mixed(mixed(seed) + realisations.first + k));
    for (std::size_t j = 0; j < 2 * kWaves; ++j)
      coefficients_(k, j) = std::sqrt(variances[j / 2] / unit) * scrambledNormal(seeds_.back() + j);
  }
}

std::vector<double> RandomField::at(const Places& places, const Monitor& monitor) const {
  const std::size_t size = places.size();
  const std::size_t width = places.xs.size();
  // On a grid, a wave follows from those along its two axes by the addition theorem.
  const Matrix alongX =
      wavesAlong(std::span(places.xs).first(places.grid ? width : 0), origin_.x, frequencies_, &Point::x);
  const Matrix alongY = wavesAlong(std::span(places.ys).first(places.grid ? places.ys.size() : 0), origin_.y,
                                   frequencies_, &Point::y);
  const Matrix waves(kPlacesInTable, 2 * kWaves);
  std::vector<double> values(count() * size);
  for (std::size_t first = 0, length = 0; first < size; first += length) {
    monitor.check();
    const std::size_t column = first % width;
    length = std::min(kPlacesInTable, width - column);
    for (std::size_t j = 0; j < kWaves; ++j) {
      double* cosines = waves.column(2 * j);
      double* sines = waves.column(2 * j + 1);
      if (places.grid) {
        const Point y{alongY(first / width, 2 * j), alongY(first / width, 2 * j + 1)};
        const double* c = &alongX(column, 2 * j);
        const double* s = &alongX(column, 2 * j + 1);
        for (std::size_t i = 0; i < length; ++i) cosines[i] = c[i] * y.x - s[i] * y.y;
        for (std::size_t i = 0; i < length; ++i) sines[i] = s[i] * y.x + c[i] * y.y;
        continue;
      }
      for (std::size_t i = 0; i < length; ++i) {
        const double phase = frequencies_[j].x * (places.xs[first + i] - origin_.x) +
                             frequencies_[j].y * (places.ys[first + i] - origin_.y);
        cosines[i] = std::cos(phase);
        sines[i] = std::sin(phase);
      }
    }
    const Matrix sums(length, count());
    simd::subtractProduct(sums, waves, coefficients_, length, count(), 2 * kWaves);
    for (std::size_t k = 0; k < count(); ++k) std::copy_n(sums.column(k), length, &values[k * size + first]);
  }
  return values;
}

double RandomField::noise(std::size_t realisation, Point place, std::uint64_t stream) const {
  const auto cellOf = [this](double offset) {
    return std::bit_cast<std::uint64_t>(std::floor(offset / noiseCell_ + 0.5));
  };
  return scrambledNormal(mixed(mixed(mixed(seeds_[realisation] ^ stream) ^ cellOf(place.x - origin_.x)) ^
                               cellOf(place.y - origin_.y)));
}

}  // namespace loft
