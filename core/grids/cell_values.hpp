#pragma once

#include "grids/cells.hpp"

namespace loft {

/// The value of the cell that a place is in, and so 0 all over a cell of 0. NaN outside the grid.
SurfacePtr cellValues(Cells cells);

}  // namespace loft
