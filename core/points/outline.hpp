#pragma once

#include <vector>

#include "points/cloud.hpp"

namespace loft {

/// The outline of the points: their convex hull less its bays. It is an alpha shape without holes, whose
/// radius follows from the gaps inside it, so it spans survey lines and clusters but follows a corridor.
class Outline {
 public:
  /// The points are first thinned evenly to at most `most`. Strays are not part of it.
  Outline(const Cloud& cloud, std::size_t most, const Monitor& monitor);

  /// The boundaries of its parts, anticlockwise.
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
