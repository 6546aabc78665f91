#pragma once

#include <vector>

#include "base/jet.hpp"

namespace loft {

/// The functions of one covariate that the values' response to it is made of.
struct ResponseBasis {
  /// Each is a group of functions, and comes beside the slope.
  enum class Term {
    Slope,
    Curve,         ///< Smooth steps along the covariate.
    WideSlopes,    ///< The covariate times bells on a coarse grid over the map,
    NarrowSlopes,  ///< and on a finer one.
  };
  static constexpr std::size_t kMostFunctions = 36;
  /// Enough for a response with a peak and a threshold.
  static constexpr std::size_t kCurveSteps = 6;

  /// From the covariate's values at some samples, their positions, and the box that the bells are to cover.
  /// In a box without width, the slopes vary with y alone.
  static ResponseBasis of(std::span<const double> values, const Places& positions, const Box& body);

  /// Whether its values differ by more than rounding.
  [[nodiscard]] bool varies() const { return spread > 0; }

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

  /// In standard deviations from the mean, levelling out far beyond the samples; with two derivatives.
  [[nodiscard]] std::array<double, 3> standardised(double value) const;

  /// The range, the mean and the standard deviation of the covariate at the samples.
  double lowest = 0, highest = 0, mean = 0, spread = 0;
  /// The middles of the steps, and one more at each end.
  std::array<double, kCurveSteps + 2> knots{};
  Box body{0, 0, 1, 1};
  /// For the wide and the narrow bells: near 1 for one with many samples under it, and 0 for one without any.
  std::array<std::array<double, kMostFunctions>, 2> support{};
};

}  // namespace loft
