#pragma once

#include <span>

#include "points/point_index.hpp"

namespace loft {

/// The convex hull of indexed points.
class Hull {
 public:
  explicit Hull(const PointIndex& index, const Monitor& monitor = {});

  /// Anticlockwise; one or two if the points have no area.
  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }

  /// Points on the edge count as inside.
  [[nodiscard]] bool contains(Point p) const;

 private:
  std::vector<Point> corners_;
};

/// How far the points lie from the straight line through the two outermost.
double thickness(const PointIndex& index);

}  // namespace loft
