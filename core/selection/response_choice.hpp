#pragma once

#include "domain/domain.hpp"
#include "model/spline_model.hpp"
#include "observations/covariate_values.hpp"

namespace loft {

struct ChosenResponse {
  /// A mean of the responses that were tried, weighted by their evidence.
  Response response{};
  /// The parts of the one that has the most.
  std::vector<Response::Part> likeliest{};
  /// The points that it was learnt from, in the order of what follows.
  std::vector<std::uint32_t> ids{};
  /// The leave-one-out errors; see Regression::Solution.
  Eigen::VectorXd errors{};
  /// For each covariate: the errors without it if it is used, and else those with its slope.
  std::vector<Eigen::VectorXd> otherErrors{};
  /// How the residuals vary, if all points were one group.
  std::optional<SplineModel> residuals{};
};

/// Forward selection: adds terms one at a time while they predict left-out points better. It learns from the
/// cloud's points that are not `excluded`, which ascend, or from an even sample of them.
ChosenResponse chooseResponse(const Cloud& cloud, const CovariateTable& table,
                              std::span<const std::size_t> excluded, const Domain& domain,
                              const Monitor& monitor);

}  // namespace loft
