#include "observations/transform.hpp"

#include <complex>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "points/cloud.hpp"

namespace loft {
namespace {

/// The standard deviation of a direction that is not known at all: 360 / sqrt(12) degrees.
constexpr double kUnknownDirection = 103.92;
/// Quantiles of so many values are known to about 1%.
constexpr std::size_t kValuesSampled = 4000;
/// The ends of the bulk of the values, which a few outliers do not move.
constexpr double kLowShare = 0.05;
constexpr double kHighShare = 0.95;
/// Values pile up if a tenth of them lie in the lowest twentieth of that bulk's height above zero: twice as
/// many as if they were spread evenly. If nearly all are zero, the few others are the height.
constexpr double kPileShare = 0.1;
constexpr double kNearZero = 0.05;
/// Two orders of magnitude.
constexpr double kWideRatio = 100;

std::vector<double> sampledValues(const Cloud& cloud) {
  std::vector<double> values;
  for (const std::size_t i : evenSample(cloud.size(), kValuesSampled)) values.push_back(cloud.samples().z[i]);
  return values;
}

void requireTaken(std::span<const double> values, bool logarithm) {
  const auto refused =
      std::ranges::count_if(values, [&](double value) { return logarithm ? value <= 0 : value < 0; });
  if (refused == 0) return;
  const double lowest = std::ranges::min(values);
  throw Error(text(refused, " value(s) have no ", logarithm ? "logarithm" : "square root", "; the lowest is ",
                   lowest, ". ",
                   lowest == 0
                       ? "Fit square roots instead (TRANSFORM), or replace zeros by half the detection limit."
                       : "Fit the values themselves (TRANSFORM), or leave those points out."));
}

/// The delta method: each standard deviation times the slope of the logarithm or square root at its value. A
/// square root has no finite slope at 0, so a zero counts as the least positive value.
void transformSigmas(Samples& samples, Transform transform) {
  double least = std::numeric_limits<double>::max();
  for (const double z : samples.z) least = z > 0 ? std::min(least, z) : least;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double z = std::max(samples.z[i], least);
    samples.sigma[i] /= transform == Transform::Logarithm ? z : 2 * std::sqrt(z);
  }
}

/// In degrees clockwise from north. Its derivatives are those of the imaginary part of log(cosine + i sine).
Jet directionOf(const Jet& sine, const Jet& cosine) {
  Jet result{withinCircle(std::atan2(sine[kValue], cosine[kValue]) / kDegree)};
  const auto relative = [&](Plane p) {
    return std::complex(cosine[p], sine[p]) / std::complex(cosine[kValue], sine[kValue]);
  };
  if (sine[kValue] == 0 && cosine[kValue] == 0) return result;
  result[kDx] = relative(kDx).imag() / kDegree;
  result[kDy] = relative(kDy).imag() / kDegree;
  result[kDxx] = (relative(kDxx) - relative(kDx) * relative(kDx)).imag() / kDegree;
  result[kDxy] = (relative(kDxy) - relative(kDx) * relative(kDy)).imag() / kDegree;
  result[kDyy] = (relative(kDyy) - relative(kDy) * relative(kDy)).imag() / kDegree;
  return result;
}

}  // namespace

double transformed(Transform transform, std::size_t column, double value) {
  if (transform == Transform::Direction)
    return column == 0 ? std::sin(value * kDegree) : std::cos(value * kDegree);
  if (transform == Transform::None) return value;
  return transform == Transform::Logarithm ? std::log(value) : std::sqrt(value);
}

Samples transformed(Transform transform, std::size_t column, Samples samples) {
  if (transform == Transform::Logarithm || transform == Transform::SquareRoot) {
    requireTaken(samples.z, transform == Transform::Logarithm);
    if (sigmasDiffer(samples)) transformSigmas(samples, transform);
  }
  for (double& z : samples.z) z = transformed(transform, column, z);
  samples.directions = false;
  samples.lower = samples.upper = {};
  return samples;
}

Jet backTransformed(Transform transform, const Columns<Jet>& fitted) {
  const double value = fitted[0][kValue];
  if (std::isnan(value) || transform == Transform::None) return fitted[0];
  if (transform == Transform::Direction) return directionOf(fitted[0], fitted[1]);
  if (transform == Transform::SquareRoot) return value < 0 ? Jet{} : product(fitted[0], fitted[0]);
  const double power = std::exp(value);
  return chained({power, power, power}, fitted[0]);
}

double backTransformed(Transform transform, const Columns<double>& fitted) {
  return backTransformed(transform, {Jet{fitted[0]}, Jet{fitted[1]}})[kValue];
}

double standardError(Transform transform, const Columns<double>& fitted, const Columns<double>& variances) {
  switch (transform) {
    case Transform::None:
      return std::sqrt(variances[0]);
    case Transform::SquareRoot:
      // Exact for the square of a normal variable, and so not zero where the surface is.
      return std::sqrt(4 * square(std::max(fitted[0], 0.0)) * variances[0] + 2 * square(variances[0]));
    case Transform::Logarithm:
      return std::exp(fitted[0]) * std::sqrt(variances[0]);
    case Transform::Direction:
      break;
  }
  const double across = std::sqrt(square(fitted[1]) * variances[0] + square(fitted[0]) * variances[1]);
  return std::isnan(across)
             ? across
             : std::fmin(across / (square(fitted[0]) + square(fitted[1])) / kDegree, kUnknownDirection);
}

double difference(Transform transform, double observed, double predicted) {
  return transform == Transform::Direction ? std::remainder(observed - predicted, kFullCircle)
                                           : observed - predicted;
}

bool pilesUpAtZero(const Cloud& cloud) {
  const std::vector<double> values = sampledValues(cloud);
  return cloud.lowest() >= 0 && cloud.highest() > 0 &&
         quantile(values, kPileShare) <= kNearZero * quantile(values, kHighShare);
}

bool suitsLogarithms(const Cloud& cloud) {
  if (!(cloud.lowest() > 0)) return false;
  const std::vector<double> values = sampledValues(cloud);
  const double low = quantile(values, kLowShare);
  const double high = quantile(values, kHighShare);
  const double median = quantile(values, 0.5);
  // Heights that run down to the shore span orders of magnitude too, but their median is near the middle.
  return high > kWideRatio * low && median < std::sqrt(std::sqrt(low * high) * (low + high) / 2);
}

}  // namespace loft
