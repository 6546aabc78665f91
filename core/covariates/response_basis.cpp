#include "covariates/response_basis.hpp"

#include <numeric>

#include "base/numbers.hpp"
#include "points/cloud.hpp"
#include "simd/matrix.hpp"
#include "simd/steps.hpp"

namespace loft {
namespace {

/// So many values give the quantiles to about 1% of the samples.
constexpr std::size_t kSampleForKnots = 4000;
/// Bells along each side of the map. The finer grid has about as many as a few hundred points can tell apart.
constexpr std::size_t kWideBells = 3;
constexpr std::size_t kNarrowBells = 6;
static_assert(kNarrowBells * kNarrowBells == ResponseBasis::kMostFunctions);
/// Their standard deviation over their distance. Wider ones would cancel each other among the samples, and
/// not beyond them.
constexpr double kBellWidth = 0.7;
/// A sample is under a bell within about one standard deviation, and so many give it half its full height.
/// Where there are none, the slope returns to the one for the whole map.
constexpr double kUnderBell = 0.6;
constexpr double kHalfSupport = 3;
/// As a share of the samples' range: the response goes straight on so far beyond them, as it must on summits
/// above the highest station, and then levels out within as much again.
constexpr double kExtrapolated = 0.5;
/// Rasters mostly hold single precision.
constexpr double kCovariateRounding = 1e-7;

double valuePart(double value) { return value; }
double valuePart(const Jet& jet) { return jet[kValue]; }
using loft::chained;
double chained(const std::array<double, 3>& outer, double /*inner*/) { return outer[0]; }

/// The hyperbolic tangent of v / width, with two derivatives.
std::array<double, 3> smoothStep(double v, double width) {
  const double t = 1 - 2 / (1 + std::exp(2 * v / width));
  return {t, (1 - t * t) / width, -2 * t * (1 - t * t) / square(width)};
}

using Bells = std::array<std::array<double, 3>, kNarrowBells>;

/// Gaussians from `low` to `high` of a standard deviation, with two derivatives.
Bells bellsAt(double at, double low, double high, std::size_t count, double width) {
  // So many widths away every bell is 0, and the ratios below are still finite.
  constexpr double kFarthest = 30;
  const double distance = (high - low) / real(count - 1);
  const double unit = 1 / width;
  const double step = distance * unit;
  // Each bell is the last one times a ratio, which spares most of the exponentials.
  double t = std::clamp((at - low) * unit, -kFarthest, kFarthest);
  double bell = std::exp(-t * t / 2);
  double ratio = std::exp(step * (t - step / 2));
  const double ratioOfRatios = std::exp(-step * step);
  Bells bells{};
  for (std::size_t i = 0; i < count; ++i, t -= step, bell *= ratio, ratio *= ratioOfRatios)
    bells[i] = {bell, -t * bell * unit, (t * t - 1) * bell * unit * unit};
  return bells;
}

/// Along one axis of a box. Across a narrow map they stay as wide as along it.
Bells bellsAt(bool alongX, double at, const Box& body, std::size_t count) {
  const double width = kBellWidth * body.longerSide() / real(count - 1);
  if (alongX && body.width() == 0) at = body.west;
  return alongX ? bellsAt(at, body.west, body.east, count, width)
                : bellsAt(at, body.south, body.north, count, width);
}

std::pair<Bells, Bells> bellsAt(Point at, const Box& body, std::size_t count) {
  return {bellsAt(true, at.x, body, count), bellsAt(false, at.y, body, count)};
}

double timesBells(double value, double weight, const std::array<double, 3>& x,
                  const std::array<double, 3>& y) {
  return value * weight * x[0] * y[0];
}
Jet timesBells(const Jet& jet, double weight, std::array<double, 3> x, const std::array<double, 3>& y) {
  for (double& part : x) part *= weight;
  return product(jet, {x[0] * y[0], x[1] * y[0], x[0] * y[1], x[2] * y[0], x[1] * y[1], x[0] * y[2]});
}

}  // namespace

ResponseBasis ResponseBasis::of(std::span<const double> values, const Places& positions, const Box& body) {
  ResponseBasis basis{.lowest = std::ranges::min(values), .highest = std::ranges::max(values), .body = body};
  if (!(basis.highest - basis.lowest > kCovariateRounding * std::abs(basis.highest))) return basis;
  basis.mean = std::accumulate(values.begin(), values.end(), 0.0) / real(values.size());
  for (const double value : values) basis.spread += square(value - basis.mean);
  basis.spread = std::sqrt(basis.spread / real(values.size()));
  for (const std::size_t count : {kWideBells, kNarrowBells}) {
    auto& shares = basis.support[count == kWideBells ? 0 : 1];
    for (std::size_t k = 0; k < positions.size(); ++k) {
      const auto [xs, ys] = bellsAt(positions[k], body, count);
      for (std::size_t i = 0; i < count * count; ++i)
        shares[i] += xs[i % count][0] * ys[i / count][0] > kUnderBell ? 1 : 0;
    }
    for (double& share : shares) share /= share + kHalfSupport;
  }
  // Halfway between even steps and quantiles: close where the samples are, yet never on top of each other.
  std::vector<double> sample;
  for (const std::size_t i : evenSample(values.size(), kSampleForKnots)) sample.push_back(values[i]);
  const auto knotAt = [&](double share) {
    return (std::lerp(basis.lowest, basis.highest, share) + quantile(sample, share)) / 2;
  };
  for (std::size_t k = 0; k <= kCurveSteps + 1; ++k)
    basis.knots.at(k) = knotAt(real(k) / real(kCurveSteps + 1));
  return basis;
}

std::size_t ResponseBasis::size(Term term) {
  constexpr std::array<std::size_t, 4> kSizes{1, kCurveSteps, kWideBells * kWideBells,
                                              kNarrowBells * kNarrowBells};
  return kSizes.at(static_cast<std::size_t>(term));
}

std::array<double, 3> ResponseBasis::standardised(double value) const {
  const double margin = kExtrapolated * (highest - lowest);
  const double straight = std::clamp(value, lowest - margin, highest + margin);
  if (straight == value) return {(value - mean) / spread, 1 / spread, 0};
  const auto [step, slope, bend] = smoothStep(value - straight, margin);
  return {(straight - mean + margin * step) / spread, margin * slope / spread, margin * bend / spread};
}

double ResponseBasis::heldBack(double value) const {
  return (value - mean) / spread - standardised(value)[0];
}

template <class Number>
void ResponseBasis::tabulate(Term term, const Number& value, Point at, Number* out) const {
  if (term == Term::Curve) {
    for (std::size_t k = 1; k <= kCurveSteps; ++k)
      *out++ = chained(smoothStep(valuePart(value) - knots[k], knots[k + 1] - knots[k - 1]), value);
    return;
  }
  const Number standard = chained(standardised(valuePart(value)), value);
  if (term == Term::Slope) {
    *out = standard;
    return;
  }
  const std::size_t count = term == Term::WideSlopes ? kWideBells : kNarrowBells;
  const auto [xs, ys] = bellsAt(at, body, count);
  const auto& shares = support[count == kWideBells ? 0 : 1];
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < count; ++i)
      *out++ = timesBells(standard, shares[j * count + i], xs[i], ys[j]);
  }
}

void ResponseBasis::addOnGrid(Term term, const double* coefficients, std::span<const double> values,
                              const Places& grid, double* out) const {
  if (term == Term::Curve) {
    for (std::size_t k = 1; k <= kCurveSteps; ++k)
      simd::addStep(coefficients[k - 1], knots[k], knots[k + 1] - knots[k - 1], values, out);
    return;
  }
  const std::size_t width = grid.xs.size();
  const std::size_t count = term == Term::Slope ? 0 : term == Term::WideSlopes ? kWideBells : kNarrowBells;
  const auto& shares = support[count == kWideBells ? 0 : 1];
  // For each row of bells, their sum at each column.
  const Matrix alongRows(width, count);
  for (std::size_t column = 0; column < width && count > 0; ++column) {
    const Bells xs = bellsAt(true, grid.xs[column], body, count);
    for (std::size_t k = 0; k < count * count; ++k)
      alongRows(column, k / count) += coefficients[k] * shares[k] * xs[k % count][0];
  }
  const double margin = kExtrapolated * (highest - lowest);
  const double unit = 1 / spread;
  std::vector<double> slopes(width, coefficients[0]);
  for (std::size_t row = 0; row < grid.ys.size(); ++row) {
    if (count > 0) {
      const Bells ys = bellsAt(false, grid.ys[row], body, count);
      std::ranges::fill(slopes, 0);
      for (std::size_t j = 0; j < count; ++j) {
        for (std::size_t column = 0; column < width; ++column)
          slopes[column] += ys[j][0] * alongRows(column, j);
      }
    }
    for (std::size_t column = 0, i = row * width; column < width; ++column, ++i) {
      const bool straight = values[i] >= lowest - margin && values[i] <= highest + margin;
      out[i] += slopes[column] * (straight ? (values[i] - mean) * unit : standardised(values[i])[0]);
    }
  }
}

template void ResponseBasis::tabulate(Term, const double&, Point, double*) const;
template void ResponseBasis::tabulate(Term, const Jet&, Point, Jet*) const;

}  // namespace loft
