#pragma once

#include <array>

#include "grids/mean_preserving.hpp"

namespace loft {

/// The coordinate in which a mean-preserving spline is quadratic along an axis: lengths in it measure area.
struct AreaAxis {
  bool latitude = false;

  /// The coordinate, or a derivative of it, at a map coordinate.
  [[nodiscard]] double operator()(double at, int derivative = 0) const;
  [[nodiscard]] double inverse(double coordinate) const;
};

/// Every family of boundary conditions, brought to the form that BQSIMV takes.
struct MeanRim {
  /// The mean along each cell's outer edge; NaN where the cell itself stands in.
  std::vector<double> west, east, south, north;
  /// Values, or else slopes along x, at the corners [north][east]; NaN as above.
  std::array<std::array<double, 2>, 2> corners{};
  bool cornerValues = false;

  /// `scale` turns the boundary's data into means.
  MeanRim(const Cells& cells, const MeanPreservingOptions& options, double scale);
};

}  // namespace loft
