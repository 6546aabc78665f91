#pragma once

#include <span>
#include <vector>

#include "simd/kernels.hpp"

namespace loft::simd {

/// A path that is asked about many places at once. A vector of places walks down its tree together, so close
/// places should follow each other. No answer depends on the other places.
class Polyline {
 public:
  /// Edge i leads from vertex i to the next.
  struct Edge {
    Point from, to;
    /// From the one to the other, and that over its squared length; 0 if they are the same.
    Point way, perLength;
  };
  /// The edges that a leaf of the tree holds.
  static constexpr std::size_t kLeafEdges = 8;

  Polyline() = default;
  /// It needs two vertices or more.
  explicit Polyline(std::span<const Point> path);

  /// Writes each place's distance from the path. If `edges` is not null, it gets the index of the first edge
  /// at that distance.
  void nearest(Points places, double* distances, double* edges = nullptr) const;

  /// Writes -1 where an odd number of edges pass north of a place, and else 1. An edge has its western end,
  /// but not its eastern.
  void parities(Points places, double* signs) const;

  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  /// Box k holds boxes 2 k and 2 k + 1, and the second half are the leaves. Box 0 is not used.
  [[nodiscard]] const std::vector<Box>& boxes() const { return boxes_; }

 private:
  std::vector<Edge> edges_;
  std::vector<Box> boxes_;
};

}  // namespace loft::simd
