#include "surface/calibration.hpp"

#include <algorithm>
#include <vector>

#include "patches/cross_validation.hpp"

namespace loft {
namespace {

/// The powers that are tried. Below the least, the error would not fall towards exact points.
constexpr int kPowerSteps = 20;
constexpr int kLeastPowerStep = 8;
/// The standard deviation of a normal prior around the power 1, which decides among few hold-outs.
constexpr double kSpreadOfPowers = 0.3;

/// The likeliest power for errors of Laplace's distribution, whose long tails keep a few from deciding.
double likeliestPower(std::span<const double> errors, std::span<const double> expected) {
  std::vector<double> logs(expected.size());
  std::ranges::transform(expected, logs.begin(), [](double error) { return std::log(error); });
  double meanLog = 0;
  for (const double log : logs) meanLog += log / real(logs.size());
  std::pair best{kInfinity, 1.0};
  for (int step = kPowerSteps; step >= kLeastPowerStep; --step) {
    const double power = real(step) / kPowerSteps;
    double sum = 0;
    for (std::size_t i = 0; i < logs.size(); ++i) sum += errors[i] * std::exp(power * (meanLog - logs[i]));
    const double cost = real(logs.size()) * std::log(sum) + square((1 - power) / kSpreadOfPowers) / 2;
    if (cost < best.first) best = {cost, power};
  }
  return best.second;
}

}  // namespace

Calibration::Calibration(std::span<const double> errors, std::span<const double> expected,
                         double outlierVariance)
    : factor_(1), outlierVariance_(outlierVariance) {
  std::vector<double> sizes;
  std::vector<double> shapes;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (!std::isfinite(errors[i] / expected[i])) continue;
    sizes.push_back(std::abs(errors[i]));
    shapes.push_back(expected[i]);
  }
  if (sizes.empty()) return;
  power_ = likeliestPower(sizes, shapes);
  double squares = 0;
  double total = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    shapes[i] = usual(shapes[i]);
    squares += square(sizes[i]) / shapes[i];
    total += shapes[i];
  }
  // The stated error must both cover 95% of the errors and reach their root mean square.
  factor_ = std::max(coverageFactor(sizes, shapes), std::sqrt(squares / total));
}

Calibration Calibration::towards(const Calibration& other, double share) const {
  Calibration mean = *this;
  mean.factor_ = std::pow(factor_, 1 - share) * std::pow(other.factor_, share);
  mean.power_ = std::lerp(power_, other.power_, share);
  return mean;
}

}  // namespace loft
