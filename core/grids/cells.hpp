#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "loft/surface.hpp"

namespace loft {

/// As Eigen counts.
inline std::ptrdiff_t indexOf(std::size_t i) { return static_cast<std::ptrdiff_t>(i); }

/// The indices [first, last).
struct Range {
  std::size_t first = 0, last = 0;

  [[nodiscard]] std::size_t size() const { return last - first; }
  /// As counted from the start of a range that holds it.
  [[nodiscard]] Range within(Range outer) const { return {first - outer.first, last - outer.first}; }
  /// With `margin` more on each side, within [0, limit).
  [[nodiscard]] Range grown(std::size_t margin, std::size_t limit) const {
    return {first - std::min(first, margin), std::min(limit, last + margin)};
  }
};

/// Values on a rectilinear grid of cells, read a window at a time.
struct Cells {
  /// Both ascend.
  std::vector<double> xEdges{}, yEdges{};
  /// Fills `out` row by row from the south, with NaN for no data. Called from several threads at once.
  std::function<void(Range columns, Range rows, double* out)> read{};
  /// Optional: where the values hold, if that is not midway between the edges.
  std::vector<double> xCentres{}, yCentres{};

  [[nodiscard]] std::size_t columns() const { return xEdges.size() - 1; }
  [[nodiscard]] std::size_t rows() const { return yEdges.size() - 1; }
  [[nodiscard]] Box bounds() const { return {xEdges.front(), yEdges.front(), xEdges.back(), yEdges.back()}; }

  /// With all coordinates multiplied by a positive factor.
  [[nodiscard]] Cells scaled(double factor) const;
  /// If the columns span the period, as around the globe: continued on both sides, so that a spline through
  /// them has no seam. Otherwise the same cells.
  [[nodiscard]] Cells periodic(double period) const;

  /// Cells whose values, row by row from the south, are in memory.
  static Cells of(std::vector<double> xEdges, std::vector<double> yEdges, std::vector<double> values) {
    const auto held = std::make_shared<const std::vector<double>>(std::move(values));
    const std::size_t width = xEdges.size() - 1;
    return {std::move(xEdges), std::move(yEdges), [held, width](Range columns, Range rows, double* out) {
              for (std::size_t row = rows.first; row < rows.last; ++row) {
                out = std::copy_n(&(*held)[row * width + columns.first], columns.size(), out);
              }
            }};
  }
};

/// Midway between two or more ascending centres, and as far beyond the outer ones.
std::vector<double> edgesMidway(std::span<const double> centres);

}  // namespace loft
