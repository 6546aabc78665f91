#pragma once

#include <span>
#include <vector>

#include "kernels/kernel.hpp"
#include "loft/geometry.hpp"

namespace loft {

/// x^x y^y t^t.
struct Monomial {
  int x = 0, y = 0, t = 0;
};

/// Lagrange's basis of a null space on a few of the sites, the pivots.
///
/// Eliminating the pivots from [A B; B' 0] leaves a positive definite system on the other sites.
class NullBasis {
 public:
  NullBasis() = default;

  /// Monomials count from `centre`. Pivots within about `radius` of it are preferred, which keeps far
  /// sites from costing digits there.
  NullBasis(NullSpace space, const Sites& sites, Point centre, double radius);

  [[nodiscard]] std::size_t size() const { return pivots_.size(); }
  [[nodiscard]] const std::vector<std::size_t>& pivots() const { return pivots_; }

  /// The monomials that the sites cannot tell from earlier ones. They are left out.
  [[nodiscard]] const std::vector<Monomial>& missing() const { return missing_; }

  /// (i, a) is basis function a at site i of those given to the constructor.
  [[nodiscard]] Block atSites() const { return values_; }
  [[nodiscard]] Matrix at(const Sites& sites) const;

  /// Calls `add(monomial, coefficient)` for the polynomial with these values at the pivots.
  template <class Add>
  void expand(std::span<const double> values, const Add& add) const {
    for (std::size_t b = 0; b < size(); ++b) {
      double coefficient = 0;
      for (std::size_t a = 0; a < size(); ++a) coefficient += coefficients_(b, a) * values[a];
      add(kept_[b], coefficient);
    }
  }

 private:
  void tabulate(Monomial monomial, const Sites& sites, double* out) const;
  void admit(Monomial monomial, std::size_t pivot, std::size_t count);

  Point centre_;
  std::vector<Monomial> kept_, missing_;
  std::vector<std::size_t> pivots_;
  Matrix values_;
  /// (b, a) is the coefficient of monomial b in basis function a.
  Matrix coefficients_;
};

}  // namespace loft
