#pragma once

#include <array>

#include "loft/surface.hpp"

namespace loft {

/// Pixels without end, as a default for the result's.
struct PixelPattern {
  double size = 1;
  /// Of any pixel, if the result is to line up with them.
  std::optional<Point> corner{};

  /// The box grown to the pixels' edges.
  [[nodiscard]] Box around(const Box& box) const;
};

/// North-up square pixels.
struct RasterGrid {
  double west = 0, north = 0, pixel = 1;
  int columns = 0, rows = 0;

  /// Whole pixels that cover the extent from its upper-left corner. Throws if they are absurdly many.
  static RasterGrid covering(const Box& extent, double pixel);

  /// 1, 2 or 5 times a power of ten: a few pixels to the spacing, and 400 to 5000 along the longer side.
  static double roundPixel(const Box& extent, double spacing);

  [[nodiscard]] double pixels() const { return static_cast<double>(columns) * rows; }
  [[nodiscard]] Box bounds() const { return {west, north - rows * pixel, west + columns * pixel, north}; }
  [[nodiscard]] std::array<double, 6> transform() const { return {west, pixel, 0, north, 0, -pixel}; }
  /// The centres of a window's pixels, as far as it lies within the grid.
  [[nodiscard]] Places window(int left, int top, int side) const;
};

}  // namespace loft
