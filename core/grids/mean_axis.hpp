#pragma once

#include <Eigen/Core>
#include <span>

#include "grids/cells.hpp"

/// Quadratic splines that have given means between their knots, in Bernstein's form: along an axis,
/// coefficient 2k is the value at knot k, and the mean of coefficients 2k to 2k + 2 is that of cell k.
namespace loft {

/// What holds at one end of each line. Empty is natural: a slope of zero.
struct LineEnd {
  bool isValue = false;
  /// A value or a slope for each line.
  Eigen::VectorXd data{};
};

/// The coefficients of the C1 splines whose means are the rows of `means`: Kobza and Mlčák's (16)-(19).
/// Only those of the `kept` cells are returned.
Eigen::MatrixXd meanSplines(std::span<const double> knots, const Eigen::MatrixXd& means, const LineEnd& low,
                            const LineEnd& high, Range kept);

/// Changes the coefficients of a biquadratic spline as little as it locally can so that none is negative
/// and each cell that is `valid` keeps its mean. The surface stays continuous, and C1 where it is untouched.
void makeNonNegative(Eigen::MatrixXd& coefficients, const Eigen::MatrixXd& means,
                     const Eigen::MatrixXd& valid);

}  // namespace loft
