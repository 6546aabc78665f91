#pragma once

#include "base/jet.hpp"

namespace loft {

/// A uniform bicubic B-spline with a coefficient at the centre of each cell of a grid. Cells without one hold
/// NaN.
struct KnotGrid {
  /// The cells around a place that count there lie within so many of its own.
  static constexpr std::size_t kReach = 2;

  /// With cells of this size that cover the box and have a margin.
  KnotGrid(const Box& box, Point cellSize);

  [[nodiscard]] std::size_t cellAt(Point p) const;
  /// NaN where the grid has no coefficient near.
  [[nodiscard]] double valueAt(Point p) const;
  /// The same for each place. On a grid it takes a quarter of the time.
  [[nodiscard]] std::vector<double> valuesAt(const Places& places) const;
  [[nodiscard]] Jet jetAt(Point p) const;

  Point corner, cell;
  std::size_t columns, rows;
  /// Row by row from the south.
  std::vector<double> coefficients;

 private:
  [[nodiscard]] double derivativeAt(Point p, int orderX, int orderY) const;
};

}  // namespace loft
