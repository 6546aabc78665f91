#pragma once

#include <vector>

#include "points/cloud.hpp"

namespace loft {

/// The outline of the points: their convex hull less its bays. It is an alpha shape, whose
/// radius follows from the gaps inside it, so it spans survey lines and clusters but follows a corridor.
class Outline {
 public:
  /// The points are first thinned evenly to at most `most`. Strays and a few remote points are not part of
  /// it. It has holes where a gap is far wider than the points around it lie apart, and has a radius of at
  /// least `leastHole`.
  Outline(const Cloud& cloud, std::size_t most, const Monitor& monitor, double leastHole = kInfinity);

  /// The boundaries of its parts, anticlockwise, and those of its holes, clockwise.
  [[nodiscard]] const std::vector<std::vector<Point>>& rings() const { return rings_; }

  /// How far outside the rings a point that was thinned away may lie.
  [[nodiscard]] double tolerance() const { return tolerance_; }

  /// Places that are spread evenly over it, always the same; none if it has no area.
  [[nodiscard]] std::vector<Point> places(std::size_t count) const;

 private:
  std::vector<std::array<Point, 3>> triangles_;
  std::vector<std::vector<Point>> rings_;
  double tolerance_ = 0;
};

}  // namespace loft
