#pragma once

#include <Eigen/Core>

#include "covariates/response_basis.hpp"

namespace loft {

/// The part of the values that the covariates explain: a sum of terms, each a function of one covariate.
struct Response {
  struct Part {
    std::size_t covariate = 0;
    ResponseBasis::Term term{};
    bool operator==(const Part&) const = default;
  };

  /// One for each covariate, used or not.
  std::vector<ResponseBasis> bases{};
  std::vector<Part> parts{};
  /// For the parts' functions, one part after another.
  Eigen::VectorXd coefficients{};
  Eigen::MatrixXd covariance{};
  /// How many times larger a point's error is when it is left out of this regression too, and not only of the
  /// kriging. It comes from the points' leverage.
  double leverageFactor = 1;

  [[nodiscard]] bool has(std::size_t covariate, ResponseBasis::Term term) const {
    return std::ranges::count(parts, Part{covariate, term}) > 0;
  }
  [[nodiscard]] bool uses(std::size_t covariate) const { return has(covariate, ResponseBasis::Term::Slope); }

  /// Where a part's coefficients start; their total, for a part that it lacks.
  [[nodiscard]] Eigen::Index startOf(const std::optional<Part>& part) const;

  /// `covariates` are the values of all at the place. Number is double or Jet.
  template <class Number>
  [[nodiscard]] Number at(std::span<const Number> covariates, Point place) const;

  /// Adds its value at all places of a grid, given those of each covariate there.
  void addOnGrid(std::span<const std::vector<double>> covariates, const Places& grid, double* out) const;

  /// The parts' functions there.
  [[nodiscard]] Eigen::VectorXd functionsAt(std::span<const double> covariates, Point place) const;

  /// The variance that not knowing the response adds at a place whose covariates differ from those `around`
  /// it.
  [[nodiscard]] double variance(std::span<const double> covariates, std::span<const double> around,
                                Point place) const;
};

inline bool usesCovariates(std::span<const Response> responses) {
  return std::ranges::any_of(responses, [](const Response& response) { return !response.parts.empty(); });
}

}  // namespace loft
