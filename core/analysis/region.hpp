#pragma once

#include <array>
#include <functional>
#include <vector>

#include "analysis/gauss.hpp"
#include "loft/geometry.hpp"

namespace loft {

/// Part of the plane: anticlockwise rings add to it, and clockwise ones are holes.
struct Region {
  std::vector<std::vector<Point>> rings{};

  [[nodiscard]] Box bounds() const;
  [[nodiscard]] double area() const;
  /// The region must have an area.
  [[nodiscard]] Point centroid() const;

  /// The part between two lines across an axis. Its rings may double back along them, which no integral sees.
  [[nodiscard]] Region between(bool alongX, double low, double high) const;
  /// The same for the part where a linear function is not negative.
  [[nodiscard]] Region where(const std::function<double(Point)>& linear) const;

  /// For Gauss's nodes in a box around the region, [y][x]: the weights that integrate the polynomial through
  /// them over the region.
  using Weights = std::array<std::array<double, kGaussCount>, kGaussCount>;
  [[nodiscard]] Weights weightsIn(const Box& box) const;
};

}  // namespace loft
