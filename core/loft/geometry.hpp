#pragma once

#include <algorithm>
#include <limits>
#include <vector>

namespace loft {

struct Point {
  double x = 0;
  double y = 0;
};

/// The vertices of a line or a ring.
using Path = std::vector<Point>;

/// A closed rectangle along the axes. It starts empty.
struct Box {
  double west = std::numeric_limits<double>::infinity();
  double south = std::numeric_limits<double>::infinity();
  double east = -std::numeric_limits<double>::infinity();
  double north = -std::numeric_limits<double>::infinity();

  [[nodiscard]] double width() const { return east - west; }
  [[nodiscard]] double height() const { return north - south; }
  [[nodiscard]] double longerSide() const { return std::max(width(), height()); }
  [[nodiscard]] Point centre() const { return {(west + east) / 2, (south + north) / 2}; }

  [[nodiscard]] bool contains(Point p) const {
    return p.x >= west && p.x <= east && p.y >= south && p.y <= north;
  }
  [[nodiscard]] bool contains(const Box& b) const {
    return b.west >= west && b.east <= east && b.south >= south && b.north <= north;
  }
  [[nodiscard]] bool touches(const Box& b) const {
    return b.west <= east && b.east >= west && b.south <= north && b.north >= south;
  }
  [[nodiscard]] Box grown(double dx, double dy) const {
    return {west - dx, south - dy, east + dx, north + dy};
  }

  void add(Point p) { add(Box{p.x, p.y, p.x, p.y}); }
  void add(const Box& b) {
    *this = {std::min(west, b.west), std::min(south, b.south), std::max(east, b.east),
             std::max(north, b.north)};
  }
};

}  // namespace loft
