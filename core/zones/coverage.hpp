#pragma once

#include <cstdint>

#include "analysis/region.hpp"
#include "loft/surface.hpp"

namespace loft {

/// The part of one pixel that lies in one zone.
struct Piece {
  std::size_t zone;
  /// Among the places of a grid.
  std::size_t pixel;
  /// Of the pixel's area.
  double share;
};

/// The box of a grid's pixels.
Box boundsOf(const Places& grid);

/// Appends the exact shares of a grid's pixels that a region covers. `area` is that of the whole region: the
/// smaller it is, the smaller the shares that are told from rounding.
void addCoverage(const Region& region, double area, std::size_t zone, const Places& grid,
                 std::vector<Piece>& pieces);

/// Square cells without end.
struct Tiling {
  /// Of any cell.
  Point corner{};
  double side = 1;

  /// The number of cells that touch a box.
  [[nodiscard]] double cellsIn(const Box& box) const;
  /// Those cells as grids of a handy size, row by row from the north.
  [[nodiscard]] std::size_t windowsIn(const Box& box) const;
  [[nodiscard]] Places window(const Box& box, std::size_t number) const;
};

}  // namespace loft
