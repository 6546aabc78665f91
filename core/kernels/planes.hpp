#pragma once

#include <array>

#include "loft/surface.hpp"

namespace loft {

struct Orders {
  int x, y;
};

/// How often each Plane is differentiated along each axis.
inline constexpr std::array<Orders, kPlanes> kPlaneOrders{{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}}};

}  // namespace loft
