#pragma once

#include "dense/cholesky.hpp"
#include "spline/null_basis.hpp"
#include "spline/spline.hpp"

namespace loft {

/// The one solver of the scattered methods: [A + D, B; B', 0] [weights; polynomial] = [z; 0], for a
/// kernel's table A, the noise D and the null space B.
///
/// With L the null space's Lagrange basis at the free sites f, pivots p, and G = A_fp - L A_pp / 2, the
/// free weights solve the positive definite system (A_ff - L G' - G L') w = z_f - L z_p.
class System {
 public:
  /// Monomials that the conditions leave undetermined are dropped; see missing().
  System(Design design, const Conditions& conditions, const Monitor& monitor);

  [[nodiscard]] const Spline& spline() const { return spline_; }
  [[nodiscard]] const std::vector<Monomial>& missing() const { return basis_.missing(); }

  /// The largest residual of the equations; 0 if a bound showed it too small to be worth measuring.
  [[nodiscard]] double misfit() const { return misfit_; }

  /// About how much rounding adds to any value of the spline.
  [[nodiscard]] double rounding() const { return rounding_; }

  /// For each condition, the closed form of what the spline of all the others makes of it.
  struct LeftOut {
    /// Observed less predicted; NaN if the others do not determine the null space.
    std::vector<double> errors;
    /// The variance of that error, in the kernel's units.
    std::vector<double> variances;
  };
  [[nodiscard]] LeftOut leaveOneOut(const Monitor& monitor) const;

  /// Spline::slopesAtSites(), in the order of the conditions.
  [[nodiscard]] std::vector<Point> slopes() const;

  /// Observed less fitted, for each condition, as the smoothing intends it.
  [[nodiscard]] std::vector<double> smoothedAway() const;

  /// The squared power function plus the nugget, in the kernel's units.
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor,
                                              double level = 0) const;

  /// The likeliest factor from the kernel's units to squared values.
  [[nodiscard]] double scale() const { return scale_; }

  /// -2 log of the restricted likelihood, up to a constant. It compares kernels of one null space.
  [[nodiscard]] double deviance() const;

  /// Contrasts of the conditions that are uncorrelated, and have a variance of 1 in the kernel's units.
  struct Whitening {
    /// A row for each condition, and a column for each contrast.
    Matrix factor;
    std::size_t contrasts;
    /// The part of deviance() that does not depend on the values.
    double logDeterminant;
  };
  [[nodiscard]] Whitening whitening(const Monitor& monitor) const;

 private:
  [[nodiscard]] double logDeterminant() const;
  void arrange(const Conditions& conditions);
  /// The reduced matrix, and in `sizes` how large the terms of each diagonal entry were.
  Matrix reduce(std::vector<double>& sizes, const Monitor& monitor);
  /// Adds the solution for the right-hand side `z` to the weights and to the polynomial's pivot values.
  void addSolution(const std::vector<double>& z, std::vector<double>& atPivots);
  [[nodiscard]] std::vector<double> residual(const std::vector<double>& atPivots,
                                             const Monitor& monitor) const;
  void refine(std::vector<double>& atPivots, const Monitor& monitor);

  [[nodiscard]] Block lagrange() const { return border_; }
  [[nodiscard]] Block coupling() const { return border_.from(0, basis_.size()); }

  Spline spline_;
  NullBasis basis_;
  /// Site k is condition order_[k]. The free sites come first, then the pivots.
  std::vector<std::size_t> order_;
  std::size_t free_ = 0;
  std::vector<double> z_, noise_;
  /// [L G L], so that both [L G] and [G L] are blocks of it.
  Matrix border_;
  /// (A_pp + D_p) / 2.
  Matrix halfCorner_;
  Cholesky factor_;
  double misfit_ = 0;
  double rounding_ = 0;
  double scale_ = 0;
};

}  // namespace loft
