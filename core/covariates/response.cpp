#include "covariates/response.hpp"

#include "base/numbers.hpp"
#include "grids/cells.hpp"

namespace loft {
namespace {

void addScaled(double& sum, double factor, double value) { sum += factor * value; }
void addScaled(Jet& sum, double factor, const Jet& jet) {
  for (std::size_t p = 0; p < kPlanes; ++p) sum[p] += factor * jet[p];
}

}  // namespace

Eigen::Index Response::startOf(const std::optional<Part>& part) const {
  std::size_t start = 0;
  for (auto other = parts.begin(); other != parts.end() && *other != part; ++other)
    start += ResponseBasis::size(other->term);
  return indexOf(start);
}

template <class Number>
Number Response::at(std::span<const Number> covariates, Point place) const {
  Number sum{};
  // NOLINTNEXTLINE(*-member-init): clearing it costs a third.
  std::array<Number, ResponseBasis::kMostFunctions> functions;
  const double* coefficient = coefficients.data();
  for (const auto [covariate, term] : parts) {
    bases[covariate].tabulate(term, covariates[covariate], place, functions.data());
    for (const Number& function : std::span(functions).first(ResponseBasis::size(term)))
      addScaled(sum, *coefficient++, function);
  }
  return sum;
}

template double Response::at(std::span<const double>, Point) const;
template Jet Response::at(std::span<const Jet>, Point) const;

void Response::addOnGrid(std::span<const std::vector<double>> covariates, const Places& grid,
                         double* out) const {
  for (const double* coefficient = coefficients.data(); const auto [covariate, term] : parts) {
    bases[covariate].addOnGrid(term, coefficient, covariates[covariate], grid, out);
    coefficient += ResponseBasis::size(term);
  }
}

Eigen::VectorXd Response::functionsAt(std::span<const double> covariates, Point place) const {
  Eigen::VectorXd functions(startOf(std::nullopt));
  for (double* out = functions.data(); const auto [covariate, term] : parts) {
    bases[covariate].tabulate(term, covariates[covariate], place, out);
    out += ResponseBasis::size(term);
  }
  return functions;
}

double Response::variance(std::span<const double> covariates, std::span<const double> around,
                          Point place) const {
  const Eigen::VectorXd difference = functionsAt(covariates, place) - functionsAt(around, place);
  double sum = std::max(0.0, difference.dot(covariance * difference));
  // Where the response has levelled out, the truth may have gone straight on.
  for (const double* coefficient = coefficients.data(); const auto [covariate, term] : parts) {
    if (term == ResponseBasis::Term::Slope)
      sum += square(*coefficient * bases[covariate].heldBack(covariates[covariate]));
    coefficient += ResponseBasis::size(term);
  }
  return sum;
}

}  // namespace loft
