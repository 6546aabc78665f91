#include "points/plane.hpp"

#include <Eigen/Eigenvalues>

#include "base/numbers.hpp"

namespace loft {

LeastSquaresPlane::LeastSquaresPlane(std::span<const double> xs, std::span<const double> ys,
                                     std::span<const double> zs) {
  // Of the variance of the positions along their longest axis; less is rounding.
  constexpr double kLeastVariance = 1e-12;
  const auto rowAt = [&](std::size_t i) {
    return Eigen::Vector3d(xs[i] - xs[0], ys[i] - ys[0], zs[i] - zs[0]);
  };
  Eigen::Vector3d middle = Eigen::Vector3d::Zero();
  for (std::size_t i = 0; i < xs.size(); ++i) middle += rowAt(i);
  middle /= real(xs.size());
  centre = {xs[0] + middle.x(), ys[0] + middle.y()};
  mean = zs[0] + middle.z();

  Eigen::Matrix<double, 2, 3> moments = Eigen::Matrix<double, 2, 3>::Zero();
  for (std::size_t i = 0; i < xs.size(); ++i) {
    const Eigen::Vector3d row = rowAt(i) - middle;
    moments += row.head<2>() * row.transpose();
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> axes;
  axes.computeDirect(moments.leftCols<2>());
  for (const int k : {0, 1}) {
    if (!(axes.eigenvalues()(k) > kLeastVariance * axes.eigenvalues()(1))) continue;
    const Eigen::Vector2d axis = axes.eigenvectors().col(k);
    const double along = axis.dot(moments.col(2)) / axes.eigenvalues()(k);
    slope = {slope.x + along * axis.x(), slope.y + along * axis.y()};
  }
}

}  // namespace loft
