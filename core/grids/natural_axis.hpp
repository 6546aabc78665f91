#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "grids/cells.hpp"

namespace loft {

/// Natural splines of degree 2m - 1 along one axis, held as the value and m - 1 derivatives at each knot.
///
/// The derivatives that are not given minimise the integral of the squared m-th derivative, a banded system.
/// The natural ends follow by themselves, and so does Arthur's coincident knot where a slope is given.
/// In tension the cubic minimises the integral of f''^2 + (tension / mean spacing)^2 f'^2.
class NaturalAxis {
 public:
  /// With fewer knots than `order`, the order is their number.
  NaturalAxis(std::vector<double> knots, int order, double tension);

  [[nodiscard]] const std::vector<double>& knots() const { return knots_; }
  [[nodiscard]] std::size_t order() const { return order_; }
  /// The knots beyond which a value's influence is below rounding, at even spacing.
  [[nodiscard]] std::size_t reach() const;

  /// Column order() * k + d of `lines` is derivative d at knot `window.first + k`, for each line (row).
  /// Values are given, and so are the slopes at the knots marked in `sloped`; the rest is filled in.
  void complete(Eigen::MatrixXd& lines, Range window, const std::vector<bool>& sloped = {}) const;

  /// The weights of the coefficients of knot `piece` and the next for a derivative at `at`.
  /// Beyond the ends, the spline is its Taylor polynomial of degree m - 1.
  [[nodiscard]] std::array<double, 8> weights(std::size_t piece, double at, int derivative) const;

 private:
  /// The same at the share t of a piece of width h.
  [[nodiscard]] std::array<double, 8> basis(double t, double h, int derivative) const;

  std::vector<double> knots_;
  std::size_t order_;
  /// Per unit of length.
  double tension_ = 0;
  /// (p, j) is the coefficient of t^p in Hermite's basis function j on [0, 1].
  Eigen::Matrix<double, 8, 8, Eigen::RowMajor> hermite_ = decltype(hermite_)::Zero();
};

}  // namespace loft
