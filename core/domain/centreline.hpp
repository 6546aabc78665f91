#pragma once

#include <vector>

#include "lines/segments.hpp"
#include "loft/lines.hpp"

namespace loft {

/// Channel-fitted coordinates: the distance along a smooth line, and the distance to its left. See Legleiter
/// and Kyriakidis, Forward and inverse transformations between Cartesian and channel-fitted coordinate
/// systems for meandering rivers. Beyond its ends the line goes straight on.
class Centreline {
 public:
  /// The path needs two different vertices. Its corners are rounded.
  explicit Centreline(Path path);

  [[nodiscard]] double length() const { return distances_.back(); }
  [[nodiscard]] Point toChannel(Point map) const;
  [[nodiscard]] Point toMap(Point channel) const;
  /// A unit vector.
  [[nodiscard]] Point headingAt(double along) const;
  /// From a place of the map to the line itself.
  [[nodiscard]] double distanceFrom(Point map) const { return index_.nearest(map).distance; }

 private:
  /// The segment that a distance along the line falls on, and the share of it.
  [[nodiscard]] std::pair<std::size_t, double> segmentAt(double along) const;

  Path path_;
  /// For each vertex.
  std::vector<double> distances_;
  std::vector<Point> headings_;
  SegmentIndex index_;
};

/// Those of the linework's channels, joined where one continues another.
std::vector<Centreline> centrelinesOf(const Linework& lines);

}  // namespace loft
