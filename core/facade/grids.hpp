#pragma once

// The splines on lattices and cells, as algorithms/ may use them. Not installed.
#include "grids/cell_values.hpp"
#include "grids/cells.hpp"
#include "grids/grid_spline.hpp"
#include "grids/lattice.hpp"
#include "grids/mean_preserving.hpp"
