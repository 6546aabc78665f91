#pragma once

// Surfaces that keep the values of zones, as algorithms/ may use them. Not installed.
#include "zones/cell_zoning.hpp"
#include "zones/polygon_zoning.hpp"
#include "zones/zone_surface.hpp"
