#pragma once

#include <span>

#include "loft/geometry.hpp"

namespace loft {

/// The least-squares plane through some points. It is level in any direction in which they do not spread.
struct LeastSquaresPlane {
  LeastSquaresPlane(std::span<const double> xs, std::span<const double> ys, std::span<const double> zs);

  [[nodiscard]] double at(Point p) const {
    return mean + slope.x * (p.x - centre.x) + slope.y * (p.y - centre.y);
  }

  Point centre, slope;
  double mean = 0;
};

}  // namespace loft
