#include "points/hull.hpp"

#include <cmath>
#include <utility>

namespace loft {
namespace {

/// Twice the area of the triangle; positive if p is to the left of the line from a to b.
double turn(Point a, Point b, Point p) { return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x); }

double distance(Point a, Point b) { return std::hypot(b.x - a.x, b.y - a.y); }

/// Whether p is to the right of the line from a to b by more than rounding.
bool outside(Point a, Point b, Point p) { return turn(a, b, p) < -1e-13 * distance(a, b) * distance(a, p); }

Point rightmost(const PointIndex& index, Point a, Point b) { return index.farthest({b.y - a.y, a.x - b.x}); }

std::pair<Point, Point> ends(const PointIndex& index) {
  const Point along = index.bounds().width() >= index.bounds().height() ? Point{1, 0} : Point{0, 1};
  return {index.farthest({-along.x, -along.y}), index.farthest(along)};
}

}  // namespace

Hull::Hull(const PointIndex& index, const Monitor& monitor) {
  // Quickhull: an edge is split at the point farthest outside it, until there is none.
  const auto [first, second] = ends(index);
  corners_ = {first};
  std::vector<Point> pending{first, second};
  while (!pending.empty()) {
    monitor.check();
    const Point next = rightmost(index, corners_.back(), pending.back());
    if (outside(corners_.back(), pending.back(), next)) {
      pending.push_back(next);
    } else {
      corners_.push_back(pending.back());
      pending.pop_back();
    }
  }
  corners_.pop_back();
}

bool Hull::contains(Point p) const {
  if (corners_.size() < 3) return false;
  const Point apex = corners_.front();
  if (outside(apex, corners_[1], p) || outside(corners_.back(), apex, p)) return false;
  const auto after = std::partition_point(corners_.begin() + 2, corners_.end() - 1,
                                          [&](Point corner) { return turn(apex, corner, p) > 0; });
  return !outside(*(after - 1), *after, p);
}

double thickness(const PointIndex& index) {
  const auto [a, b] = ends(index);
  if (distance(a, b) == 0) return 0;
  return (turn(a, b, rightmost(index, b, a)) - turn(a, b, rightmost(index, a, b))) / distance(a, b);
}

}  // namespace loft
