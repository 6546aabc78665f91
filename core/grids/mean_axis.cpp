#include "grids/mean_axis.hpp"

#include "grids/banded.hpp"

namespace loft {

using Eigen::Index;
using Eigen::MatrixXd;

MatrixXd meanSplines(std::span<const double> knots, const MatrixXd& means, const LineEnd& low,
                     const LineEnd& high, Range kept) {
  const Index cells = means.cols();
  BandedSystem system(cells + 1, 1);
  MatrixXd values(means.rows(), cells + 1);
  values.col(0).setZero();
  for (Index k = 0; k < cells; ++k) {
    const double alpha = 1 / (knots[k + 1] - knots[k]);
    system(k, k) += 2 * alpha;
    system(k + 1, k) += alpha;
    system(k + 1, k + 1) += 2 * alpha;
    values.col(k) += 3 * alpha * means.col(k);
    values.col(k + 1) = 3 * alpha * means.col(k);
  }
  const auto close = [&](const LineEnd& end, Index knot, double outwards) {
    if (end.data.size() == 0) return;
    if (end.isValue) {
      system.give(knot);
      values.col(knot) = end.data;
    } else {
      values.col(knot) += outwards / 2 * end.data;
    }
  };
  close(low, 0, -1);
  close(high, cells, 1);
  std::move(system).solve(values);

  MatrixXd coefficients(means.rows(), 2 * indexOf(kept.size()) + 1);
  for (Index k = indexOf(kept.first), at = 0; at < coefficients.cols(); ++k, at += 2) {
    coefficients.col(at) = values.col(k);
    if (k < indexOf(kept.last))
      coefficients.col(at + 1) = 3 * means.col(k) - values.col(k) - values.col(k + 1);
  }
  return coefficients;
}

void makeNonNegative(MatrixXd& coefficients, const MatrixXd& means, const MatrixXd& valid) {
  // A cell's mean is that of its nine coefficients, and only the middle one is its own. So the eight on its
  // rim are raised to zero, and shrunk by what the neediest cell that shares them asks; the middle makes up.
  coefficients = coefficients.cwiseMax(0);
  const auto forEachCell = [&](const auto& visit) {
    for (Index j = 0; j < means.cols(); ++j) {
      for (Index i = 0; i < means.rows(); ++i) {
        if (valid(i, j) == 0) continue;
        coefficients(2 * i + 1, 2 * j + 1) = 0;
        visit(2 * i, 2 * j, 9 * means(i, j), coefficients.block<3, 3>(2 * i, 2 * j).sum());
      }
    }
  };
  MatrixXd shrink = MatrixXd::Ones(coefficients.rows(), coefficients.cols());
  forEachCell([&](Index i, Index j, double total, double rim) {
    if (rim > total) shrink.block<3, 3>(i, j) = shrink.block<3, 3>(i, j).cwiseMin(total / rim);
  });
  coefficients.array() *= shrink.array();
  forEachCell([&](Index i, Index j, double total, double rim) {
    coefficients(i + 1, j + 1) = std::max(total - rim, 0.0);
  });
}

}  // namespace loft
