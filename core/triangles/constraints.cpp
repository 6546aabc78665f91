// Triangulation::constrain(). The triangles that a segment crosses are removed, and the polygon on each side
// of it is filled again: Anglada, An improved incremental algorithm for constructing restricted Delaunay
// triangulations.
#include <algorithm>
#include <map>

#include "triangles/triangulation.hpp"

namespace loft {

void Triangulation::constrain(Index from, Index to) {
  // Of the points that round to one node, only one is a vertex.
  const auto vertexAt = [this](Node node) {
    lastConstrained_ = locate(node, lastConstrained_);
    return *std::ranges::find(triangles_[lastConstrained_].corners, node,
                              [this](Index corner) { return nodes_[corner]; });
  };
  to = vertexAt(nodes_[to]);
  from = vertexAt(nodes_[from]);
  while (from != to && from != kNone) from = constrainStep(from, to, lastConstrained_);
}

Triangulation::Index Triangulation::constrainStep(Index from, Index to, Index& near) {
  const auto sideOfSegment = [&](Index vertex) {
    return orientation(nodes_[from], nodes_[to], nodes_[vertex]);
  };
  // Turns about the first vertex to the triangle through which the segment leaves it.
  std::size_t side = sideFrom(near, from);
  while (sideOfSegment(triangles_[near].after(side)) > 0 ||
         sideOfSegment(triangles_[near].corners[(side + 2) % 3]) <= 0) {
    near = triangles_[near].neighbours[(side + 2) % 3];
    side = sideFrom(near, from);
  }
  std::vector<Index> right{from, triangles_[near].after(side)};
  std::vector<Index> left{from, triangles_[near].corners[(side + 2) % 3]};
  std::vector<Index> crossed{near};
  while (sideOfSegment(right.back()) != 0) {
    if (isConstrained(right.back(), left.back())) return kNone;
    const Index next = triangles_[crossed.back()].neighbours[sideFrom(crossed.back(), right.back())];
    const Index apex = triangles_[next].after(sideFrom(next, right.back()));
    crossed.push_back(next);
    if (sideOfSegment(apex) >= 0) left.push_back(apex);
    if (sideOfSegment(apex) <= 0) right.push_back(apex);
  }
  const Index end = right.back();
  constrained_.insert(std::minmax(from, end));
  if (crossed.size() == 1) return end;
  std::vector<Triangle> made;
  std::ranges::reverse(right);
  triangulate(left, made);
  triangulate(right, made);
  replace(crossed, made);
  return end;
}

void Triangulation::triangulate(std::span<const Index> chain, std::vector<Triangle>& made) const {
  if (chain.size() < 3) return;
  std::size_t apex = 1;
  for (std::size_t k = 2; k + 1 < chain.size(); ++k) {
    if (encircles({{chain.front(), chain.back(), chain[apex]}}, nodes_[chain[k]])) apex = k;
  }
  made.push_back({{chain.front(), chain.back(), chain[apex]}});
  triangulate(chain.first(apex + 1), made);
  triangulate(chain.subspan(apex), made);
}

void Triangulation::replace(const std::vector<Index>& old, const std::vector<Triangle>& made) {
  // The triangle on the left of each side, by the side's two ends.
  std::map<std::pair<Index, Index>, Index> onLeft;
  for (const Index index : old) {
    const Triangle& triangle = triangles_[index];
    for (std::size_t side = 0; side < 3; ++side)
      onLeft[{triangle.after(side), triangle.corners[side]}] = triangle.neighbours[side];
  }
  for (std::size_t k = 0; k < made.size(); ++k) {
    triangles_[old[k]] = made[k];
    for (std::size_t side = 0; side < 3; ++side)
      onLeft[{made[k].corners[side], made[k].after(side)}] = old[k];
  }
  for (const Index index : old) {
    for (std::size_t side = 0; side < 3; ++side) {
      const Index end = triangles_[index].after(side);
      const Index beyond = triangles_[index].neighbours[side] =
          onLeft.at({end, triangles_[index].corners[side]});
      if (beyond != kNone) triangles_[beyond].neighbours[sideFrom(beyond, end)] = index;
    }
  }
}

}  // namespace loft
