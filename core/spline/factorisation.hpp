#pragma once

#include "dense/cholesky.hpp"
#include "spline/null_basis.hpp"
#include "spline/spline.hpp"

namespace loft {

/// The spline for one right-hand side, and how well it meets its equations.
struct Solution {
  Spline spline{};
  /// The largest residual of the equations; 0 if a bound showed it too small to be worth measuring.
  double misfit = 0;
  /// About how much rounding adds to any value of the spline.
  double rounding = 0;
  /// The maximum-likelihood factor from the kernel's units to squared values.
  double scale = 0;
};

/// The one solver of the scattered methods: [A + D, B; B', 0] [weights; polynomial] = [z; 0], for a kernel's
/// table A, the noise D and the null space B. The factorisation depends on the positions and the noise alone,
/// so one serves any number of right-hand sides z.
///
/// With L the null space's Lagrange basis at the free sites f, pivots p, and G = A_fp - L A_pp / 2, the
/// free weights solve the positive definite system (A_ff - L G' - G L') w = z_f - L z_p.
class Factorisation {
 public:
  /// The conditions' values are not read. Monomials that the conditions leave undetermined are dropped; see
  /// missing().
  Factorisation(Design design, const Conditions& conditions, const Monitor& monitor);

  [[nodiscard]] const Design& design() const { return design_; }
  [[nodiscard]] const std::vector<Monomial>& missing() const { return basis_.missing(); }
  /// The number of conditions, less the dimension of the null space.
  [[nodiscard]] std::size_t contrasts() const { return free_; }

  /// `values` has one number for each condition.
  [[nodiscard]] Solution solve(std::span<const double> values, const Monitor& monitor) const;

  /// Reorders numbers that belong to a spline's sites as the conditions were given.
  template <class T>
  [[nodiscard]] std::vector<T> byCondition(const std::vector<T>& bySite) const {
    std::vector<T> result(bySite.size());
    for (std::size_t k = 0; k < result.size(); ++k) result[order_[k]] = bySite[k];
    return result;
  }

  /// For each condition, its entry of D.
  [[nodiscard]] std::vector<double> noise() const { return byCondition(noise_); }

  /// For each condition, the variance of its error when it is left out, in the kernel's units. NaN if the
  /// others do not determine the null space.
  [[nodiscard]] std::vector<double> leftOutVariances(const Monitor& monitor) const;

  /// The kriging variance: the squared power function plus the nugget, in the kernel's units.
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor,
                                              double level = 0) const;

  /// Kriges many sets of values at once. Row k of `values` is one set, with a column for each condition.
  /// Returns the predictions of each set in turn, and then the kriging variances.
  [[nodiscard]] std::vector<double> krige(const Places& places, Block values, std::size_t sets,
                                          const Monitor& monitor) const;

  /// Turns the values into contrasts that are uncorrelated, and have a variance of 1 in the kernel's units.
  /// It has a row for each condition, and a column for each contrast.
  [[nodiscard]] Matrix whitening(const Monitor& monitor) const;

  /// The part of -2 log of the restricted likelihood that does not depend on the values.
  [[nodiscard]] double logDeterminant() const;

 private:
  /// The weights of the sites, and the polynomial's values at the pivots.
  struct Unknowns {
    std::vector<double> weights, atPivots;
  };

  /// Some places, reduced like free sites: the null space's Lagrange basis there, and their whitened
  /// covariances with the contrasts.
  struct ReducedPlaces {
    Matrix lagrange, covariances;
  };
  /// For the places [first, last). It also sets their kriging variances.
  ReducedPlaces reducedAt(const Places& places, std::size_t first, std::size_t last, double level,
                          double* variances, const Monitor& monitor) const;

  void arrange(const Conditions& conditions);
  /// The reduced matrix. It also sets sizes_.
  Matrix reduce(const Monitor& monitor);
  /// These take right-hand sides in the order of the sites.
  void addSolution(const std::vector<double>& z, Unknowns& unknowns) const;
  [[nodiscard]] std::vector<double> residual(const std::vector<double>& z, const Unknowns& unknowns,
                                             const Monitor& monitor) const;
  /// Iterative refinement. Returns the misfit.
  double refine(const std::vector<double>& z, Unknowns& unknowns, const Monitor& monitor) const;

  [[nodiscard]] Block lagrange() const { return border_; }
  [[nodiscard]] Block coupling() const { return border_.from(0, basis_.size()); }

  Design design_;
  SiteList sites_;
  NullBasis basis_;
  /// Site k is condition order_[k]. The free sites come first, then the pivots.
  std::vector<std::size_t> order_;
  std::size_t free_ = 0;
  std::vector<double> noise_;
  /// For each site, the factor from a derivative on the map to one in the frame; empty without derivatives.
  std::vector<double> toFrame_;
  /// [L G L], so that both [L G] and [G L] are blocks of it.
  Matrix border_;
  /// (A_pp + D_p) / 2.
  Matrix halfCorner_;
  /// How large the terms of each diagonal entry of the reduced matrix were, which bounds its rounding.
  std::vector<double> sizes_;
  /// The share of sizes_ that was added to the diagonal.
  double lift_ = 0;
  Cholesky factor_;
};

}  // namespace loft
