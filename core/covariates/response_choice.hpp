#pragma once

#include "automatic/model.hpp"
#include "covariates/response.hpp"
#include "lines/network.hpp"

namespace loft {

/// The covariates at a cloud's points.
struct CovariateTable {
  std::size_t width = 0;
  /// Point by point.
  std::vector<double> values{};

  [[nodiscard]] std::span<const double> row(std::size_t i) const {
    return std::span(values).subspan(i * width, width);
  }
};

struct ChosenResponse {
  /// A mean of the responses that were tried, weighted by their evidence.
  Response response{};
  /// The parts of the one that has the most.
  std::vector<Response::Part> likeliest{};
  /// The points that it was learnt from, in the order of what follows.
  std::vector<std::uint32_t> ids{};
  /// As in Regression::Solution.
  Eigen::VectorXd errors{}, optimism{};
  /// For each covariate: the errors without it if it is used, and else those with its slope.
  std::vector<Eigen::VectorXd> otherErrors{};
  /// How the residuals vary, if all points were one group.
  std::optional<Model> residualModel{};
};

/// Adds terms one at a time while they predict left-out points better. It learns from the cloud's points that
/// are not `excluded`, which ascend, or from an even sample of them. `linework` may be null.
ChosenResponse chooseResponse(const Cloud& cloud, const CovariateTable& table,
                              std::span<const std::size_t> excluded, const Linework* linework,
                              const Monitor& monitor);

}  // namespace loft
