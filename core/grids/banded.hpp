#pragma once

#include <Eigen/Core>
#include <vector>

namespace loft {

/// A symmetric banded system along one axis, solved for all lines of a grid at once.
/// Eigen's sparse solvers take one right-hand side at a time, which is several times slower here.
class BandedSystem {
 public:
  BandedSystem(Eigen::Index size, Eigen::Index halfWidth)
      : band_(Eigen::MatrixXd::Zero(halfWidth + 1, size)), given_(size) {}

  /// Entry (i, j) and its mirror, for j <= i <= j + halfWidth.
  double& operator()(Eigen::Index i, Eigen::Index j) { return band_(i - j, j); }

  /// Unknown i is given, and its equation is dropped. What remains must be positive definite.
  void give(Eigen::Index i) { given_[i] = true; }

  /// Column i of x holds unknown i where it is given, else its equation's right-hand side, which the
  /// solution replaces. The system is spent.
  void solve(Eigen::MatrixXd& x) &&;

 private:
  Eigen::MatrixXd band_;
  std::vector<bool> given_;
};

}  // namespace loft
