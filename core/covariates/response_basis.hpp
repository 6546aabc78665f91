#pragma once

#include <vector>

#include "base/jet.hpp"

namespace loft {

/// The functions of one covariate that the values' response to it is made of.
class ResponseBasis {
 public:
  /// Each is a group of functions, and comes beside the slope.
  enum class Term {
    Slope,
    Curve,         ///< Smooth steps along the covariate.
    WideSlopes,    ///< The covariate times bells on a coarse grid over the map,
    NarrowSlopes,  ///< and on a finer one.
  };
  static constexpr std::size_t kMostFunctions = 36;

  /// From its values at some samples, their positions, and the box of all.
  ResponseBasis(std::span<const double> values, const Places& positions, const Box& body);

  [[nodiscard]] double lowest() const { return lowest_; }
  [[nodiscard]] double highest() const { return highest_; }
  /// Whether its values differ by more than rounding.
  [[nodiscard]] bool varies() const { return spread_ > 0; }

  static std::size_t size(Term term);

  /// Writes a term's functions at a place where the covariate has `value`. Number is double or Jet.
  template <class Number>
  void tabulate(Term term, const Number& value, Point at, Number* out) const;

  /// Adds a term's functions, each times its coefficient, at all places of a grid. It is what tabulate()
  /// gives, but shares the bells among rows and columns.
  void addOnGrid(Term term, const double* coefficients, std::span<const double> values, const Places& grid,
                 double* out) const;

  /// By how much levelling out has held the function of Term::Slope back.
  [[nodiscard]] double heldBack(double value) const;

 private:
  /// In standard deviations from the mean, levelling out far beyond the samples; with two derivatives.
  [[nodiscard]] std::array<double, 3> standardised(double value) const;

  double lowest_, highest_, mean_ = 0, spread_ = 0;
  /// The middles of the steps, and one more at each end.
  std::vector<double> knots_;
  Box body_;
  /// For the wide and the narrow bells: near 1 for one with many samples under it, and 0 for one without any.
  std::array<std::array<double, kMostFunctions>, 2> support_{};
};

}  // namespace loft
