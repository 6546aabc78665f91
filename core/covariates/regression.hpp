#pragma once

#include <Eigen/Core>

#include "model/spline_model.hpp"
#include "patches/neighbourhood.hpp"

namespace loft {

/// Least squares for values whose residuals vary in space as a model says. It is kriging with external drift,
/// in groups of points that are each taken on their own and have their own mean.
class Regression {
 public:
  /// Throws Error if the model cannot be solved there.
  Regression(std::span<const Neighbourhood> groups, const SplineModel& model, const Monitor& monitor);

  /// Every column has a row for each point of the groups, one group after another.
  struct Solution {
    /// -2 log of the restricted likelihood, up to a constant.
    double deviance = kInfinity;
    Eigen::VectorXd coefficients{};
    Eigen::MatrixXd covariance{};
    /// Observed less predicted, with each point left out of the coefficients and of the kriging.
    Eigen::VectorXd errors{};
    /// How many times smaller those errors seem if the point is left out of the kriging alone.
    Eigen::VectorXd optimism{};
  };

  /// The columns come in runs of these sizes. The coefficients of a run have one prior variance, the
  /// likeliest, so a run that explains nothing shrinks to nothing.
  [[nodiscard]] Solution solve(const Eigen::MatrixXd& columns, std::span<const std::size_t> runs) const;

 private:
  /// For each group, the matrix that turns its values into uncorrelated contrasts.
  std::vector<Eigen::MatrixXd> whitening_;
  Eigen::VectorXd contrasts_;
  double logDeterminant_ = 0;
};

}  // namespace loft
