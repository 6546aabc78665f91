#include "grids/natural_axis.hpp"

#include <Eigen/LU>

#include "base/numbers.hpp"
#include "grids/banded.hpp"

namespace loft {
namespace {

/// Below this tension over a piece the exponentials cancel, and the cubic is the closer to them.
constexpr double kSlack = 1e-3;

/// Hermite's basis in 1, t, exp(+-p t) on [0, 1]: the weights of the value and slope at 0, then at 1.
std::array<double, 4> tautBasis(double t, double p, int derivative) {
  // About the middle, even = (cosh(p s) - cosh(p/2)) / (p sinh(p/2)) and odd = (sinh(p s) - 2 s sinh(p/2)) /
  // (p cosh(p/2) - 2 sinh(p/2)) vanish at both ends and have slope 1 at the right one. All is divided by
  // exp(p/2) / 2, so nothing overflows.
  const double s = t - 0.5;
  const double right = std::expm1(p * (t - 1));
  const double left = std::expm1(-p * t);
  const double halfSinh = -std::expm1(-p);
  const double sinh = right - left;
  const double cosh = 2 + right + left;
  const double power = std::pow(p, derivative);
  const double even =
      (derivative == 0 ? right + left + halfSinh : power * (derivative % 2 == 0 ? cosh : sinh)) /
      (p * halfSinh);
  const double odd =
      (power * (derivative % 2 == 0 ? sinh : cosh) - 2 * halfSinh * powerDerivative(s, 1, derivative)) /
      (p * (2 - halfSinh) - 2 * halfSinh);
  const double line = powerDerivative(t, 1, derivative);
  return {powerDerivative(t, 0, derivative) - line + odd, (odd - even) / 2, line - odd, (odd + even) / 2};
}

}  // namespace

NaturalAxis::NaturalAxis(std::vector<double> knots, int order, double tension)
    : knots_(std::move(knots)), order_(std::min<std::size_t>(order, knots_.size())) {
  if (order == 2 && order_ == 2)
    tension_ = tension * real(knots_.size() - 1) / (knots_.back() - knots_.front());
  const int m = static_cast<int>(order_);
  Eigen::MatrixXd conditions(2 * m, 2 * m);
  for (int row = 0; row < 2 * m; ++row) {
    for (int power = 0; power < 2 * m; ++power)
      conditions(row, power) = powerDerivative(row < m ? 0 : 1, power, row % m);
  }
  // The exact coefficients are sixths.
  hermite_.topLeftCorner(2 * m, 2 * m) = (6 * conditions.inverse()).array().round() / 6;
}

std::size_t NaturalAxis::reach() const {
  // Influence falls by 0.268, 0.431 and 0.535 a knot for the orders 2, 3 and 4.
  constexpr std::array<std::size_t, 4> kReach{1, 28, 44, 60};
  return kReach.at(order_ - 1);
}

std::array<double, 8> NaturalAxis::basis(double t, double h, int derivative) const {
  std::array<double, 8> result{};
  if (tension_ * h > kSlack) {
    const std::array<double, 4> taut = tautBasis(t, tension_ * h, derivative);
    std::copy(taut.begin(), taut.end(), result.begin());
  } else {
    Eigen::Map<Eigen::Matrix<double, 1, 8>> sum(result.data());
    for (int power = 2 * static_cast<int>(order_); power-- > derivative;)
      sum = t * sum + powerDerivative(1, power, derivative) * hermite_.row(power);
  }
  double scale = derivative == 0 ? 1 : 1 / powerDerivative(h, derivative, 0);
  for (std::size_t k = 0; k < order_; ++k, scale *= h) {
    result[k] *= scale;
    result[order_ + k] *= scale;
  }
  return result;
}

void NaturalAxis::complete(Eigen::MatrixXd& lines, Range window, const std::vector<bool>& sloped) const {
  const Eigen::Index m = indexOf(order_);
  if (m == 1) return;
  BandedSystem system(lines.cols(), 2 * m - 1);
  for (std::size_t knot = window.first; knot < window.last; ++knot) {
    const Eigen::Index first = m * indexOf(knot - window.first);
    const bool slope = !sloped.empty() && sloped[knot];
    system.give(first);
    if (slope) system.give(first + 1);
    lines.middleCols(first + (slope ? 2 : 1), m - (slope ? 2 : 1)).setZero();
    if (knot + 1 == window.last) break;
    // By parts, the energy's gradient in derivative k at an end is +-f^(2m-1-k) there. Tension adds to that
    // of the values only, and the matrix is symmetric, so the other rows give every entry that is used.
    for (Eigen::Index row = 0; row < 2 * m; ++row) {
      const Eigen::Index k = row % m;
      if (k == 0) continue;
      const double sign = (row < m ? -1 : 1) * ((m - 1 - k) % 2 == 0 ? 1 : -1);
      const auto gradient =
          basis(row < m ? 0 : 1, knots_[knot + 1] - knots_[knot], static_cast<int>(2 * m - 1 - k));
      for (Eigen::Index j = 0; j <= row; ++j) system(first + row, first + j) += sign * gradient[j];
      if (row < m) system(first + m, first + row) += sign * gradient[m];
    }
  }
  std::move(system).solve(lines);
}

std::array<double, 8> NaturalAxis::weights(std::size_t piece, double at, int derivative) const {
  if (knots_.size() > 1 && at >= knots_.front() && at <= knots_.back()) {
    const double h = knots_[piece + 1] - knots_[piece];
    return basis((at - knots_[piece]) / h, h, derivative);
  }
  const bool after = knots_.size() > 1 && at > knots_.back();
  std::array<double, 8> result{};
  double factorial = 1;
  for (std::size_t k = 0; k < order_; factorial *= real(++k)) {
    result[(after ? order_ : 0) + k] =
        powerDerivative(at - (after ? knots_.back() : knots_.front()), static_cast<int>(k), derivative) /
        factorial;
  }
  return result;
}

}  // namespace loft
