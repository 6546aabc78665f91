#pragma once

#include "facade/grids.hpp"
#include "input/points.hpp"

namespace loft {

/// INPUT as the cells of a lattice: rectangles, or their centre points.
std::pair<Cells, Space> readCells(Run& run, const PointSource& source, const Monitor& monitor);

}  // namespace loft
