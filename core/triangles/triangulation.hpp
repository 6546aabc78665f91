#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <set>
#include <span>
#include <vector>

#include "base/jet.hpp"
#include "loft/geometry.hpp"
#include "loft/monitor.hpp"

namespace loft {

/// The Delaunay triangulation of some points, and of the four corners of a frame far around them. The frame
/// gives every place a triangle. Positions are rounded to about 30 billionths of the points' side, which
/// makes every geometric test exact.
///
/// Points are inserted one by one: Watson, Computing the n-dimensional Delaunay tessellation.
/// Cross-validation triangulates thousands of small neighbourhoods, for which Boost's sweep line takes ten
/// times as long.
class Triangulation {
 public:
  using Index = std::uint32_t;
  static constexpr Index kNone = std::numeric_limits<Index>::max();

  /// A rounded position.
  struct Node {
    std::int32_t x = 0, y = 0;
    bool operator==(const Node&) const = default;
  };
  /// The corners run anticlockwise. Side k leads from corner k to the next, and has neighbour k beyond it.
  struct Triangle {
    std::array<Index, 3> corners{}, neighbours{};
    [[nodiscard]] Index after(std::size_t side) const { return corners[side == 2 ? 0 : side + 1]; }
  };

  /// Consecutive points should be close together. Of those that round to one node, only one is used.
  Triangulation(std::span<const double> xs, std::span<const double> ys, const Monitor& monitor);

  /// Makes the segment between two points a side, or a chain of sides if other points lie on it. The result
  /// is the constrained Delaunay triangulation. A segment that crosses an earlier one ends at the last point
  /// before that.
  void constrain(Index from, Index to);
  [[nodiscard]] bool isConstrained(Index a, Index b) const {
    return constrained_.contains(std::minmax(a, b));
  }

  [[nodiscard]] const std::vector<Triangle>& triangles() const { return triangles_; }
  /// The vertices are the points in their order, and then the frame's corners.
  [[nodiscard]] bool isPoint(Index vertex) const { return vertex < nodes_.size() - kFrameCorners; }
  /// Whether it lies within the convex hull of the points.
  [[nodiscard]] bool isInside(const Triangle& triangle) const {
    return isPoint(std::ranges::max(triangle.corners));
  }
  [[nodiscard]] Node node(Index vertex) const { return nodes_[vertex]; }
  /// A place beyond the frame is moved into it.
  [[nodiscard]] Node rounded(Point place) const;
  /// What that rounding takes from a place within the frame, in nodes.
  [[nodiscard]] Point remainder(Point place) const;
  [[nodiscard]] double nodesPerUnit() const { return nodesPerUnit_; }

  /// Twice the area of a triangle, which is negative if it runs clockwise.
  static std::int64_t orientation(Node a, Node b, Node c) {
    return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{b.y - a.y} * (c.x - a.x);
  }
  /// The centre of the circle through three nodes, as an offset in nodes from the first.
  static Point circumcentre(Node a, Node b, Node c);

  /// A triangle that holds the node. The search walks there from `start`.
  [[nodiscard]] Index locate(Node node, Index start) const;
  /// The weights of a triangle's corners in linear interpolation at a node, with their derivatives on the map
  /// if those are wanted. The frame's corners have none, so beyond the hull the values along it are carried
  /// on.
  [[nodiscard]] std::array<Jet, 3> linearWeights(Node node, Index triangle, Want want,
                                                 Point remainder = {}) const;

  /// Walks the cavity of a node: the triangles whose circumcircles hold it, from the one that it lies in.
  /// `visit(triangle, side, inner)` is called once for each side between two of them, and for each side of
  /// the cavity's rim, in anticlockwise order. The cavity ends at the sides that `blocks(triangle, side)`.
  template <class Blocks, class Visit>
  void walkCavity(Node node, Index start, const Blocks& blocks, const Visit& visit) const {
    // The cavity's triangles form a tree, so none is reached twice.
    thread_local std::vector<std::pair<Index, std::size_t>> keptSides;
    auto& sides = keptSides;
    sides.assign({{start, 2}, {start, 1}, {start, 0}});
    while (!sides.empty()) {
      const auto [triangle, side] = sides.back();
      sides.pop_back();
      const Index next = triangles_[triangle].neighbours[side];
      const bool inner = next != kNone && !blocks(triangle, side) && encircles(triangles_[next], node);
      visit(triangle, side, inner);
      if (!inner) continue;
      const std::size_t back = sideFrom(next, triangles_[triangle].after(side));
      sides.emplace_back(next, (back + 2) % 3);
      sides.emplace_back(next, (back + 1) % 3);
    }
  }

  /// The side of a triangle that starts at one of its corners.
  [[nodiscard]] std::size_t sideFrom(Index triangle, Index corner) const {
    const std::array<Index, 3>& corners = triangles_[triangle].corners;
    return corners[0] == corner ? 0 : corners[1] == corner ? 1 : 2;
  }

 private:
  static constexpr std::size_t kFrameCorners = 4;

  [[nodiscard]] bool encircles(const Triangle& triangle, Node node) const;
  /// Returns a triangle beside the vertex.
  Index insert(Index vertex, Index near);
  /// Constrains the way from one vertex towards another as far as the next vertex on it, and returns that;
  /// kNone if a constrained side is in the way. `near` must be a triangle at the first, and becomes one at
  /// the next.
  Index constrainStep(Index from, Index to, Index& near);
  /// Appends the triangles of a polygon that runs clockwise, and whose vertices all see the side between its
  /// ends.
  void triangulate(std::span<const Index> chain, std::vector<Triangle>& made) const;
  void replace(const std::vector<Index>& old, const std::vector<Triangle>& made);

  Point centre_;
  double nodesPerUnit_ = 1;
  std::vector<Node> nodes_;
  std::vector<Triangle> triangles_;
  std::set<std::pair<Index, Index>> constrained_;
  /// Where the last constraint ended, and the search for the next one starts.
  Index lastConstrained_ = 0;
  /// Scratch space of insert().
  std::vector<Triangle> fan_;
  std::vector<Index> replaced_;
};

}  // namespace loft
