#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "loft/geometry.hpp"
#include "loft/monitor.hpp"

namespace loft {

/// Numbers the cells of a fine grid along Morton's curve, so that near points get near keys.
class MortonCurve {
 public:
  MortonCurve() = default;
  explicit MortonCurve(const Box& bounds);

  [[nodiscard]] std::uint64_t key(Point p) const;
  /// The low bits that differ among the keys of a square cell no wider than `side`; -1 if none is so small.
  [[nodiscard]] int bitsWithin(double side) const;

 private:
  Point origin_;
  double cellsPerUnit_ = 1;
};

/// A tree of boxes over points that are in Morton order. Unlike a k-d tree it needs no second ordering, and
/// it can thin the points to one for each cell of any size.
class PointIndex {
 public:
  PointIndex() = default;
  /// The coordinates must outlive the index.
  PointIndex(std::span<const double> x, std::span<const double> y, const MortonCurve& curve,
             const Monitor& monitor);

  [[nodiscard]] const MortonCurve& curve() const { return curve_; }
  [[nodiscard]] const Box& bounds() const { return nodes_.front().box; }

  [[nodiscard]] bool holdsMoreThan(const Box& box, std::size_t count) const;

  /// Whether a point lies in a region, given by a test that passes every box which meets it.
  [[nodiscard]] bool holdsAny(const std::function<bool(const Box&)>& meets) const;
  /// Whether a point in a box passes a test.
  [[nodiscard]] bool holdsAny(const Box& box, const std::function<bool(Point)>& passes) const;

  /// Appends the points in `outer` but not in `inner`: one from each cell of a grid finer than `thinning`.
  void collect(const Box& outer, const Box& inner, double thinning, std::vector<std::uint32_t>& found) const;

  struct Neighbour {
    double distance;
    std::uint32_t id;
  };
  using Filter = std::function<bool(std::uint32_t)>;
  /// The nearest `count` points that are farther than `beyond` and pass the filter, nearest first.
  [[nodiscard]] std::vector<Neighbour> nearest(Point p, std::size_t count, double beyond = -1,
                                               const Filter& filter = {}) const;

  /// The point that lies farthest in a direction.
  [[nodiscard]] Point farthest(Point direction) const;

  /// Whether `thinning` is so fine that collect() leaves nothing out.
  [[nodiscard]] bool keepsAll(double thinning) const { return curve_.bitsWithin(thinning) < 0; }

 private:
  struct Node {
    Box box{};
    std::uint32_t first = 0, last = 0;
    /// The children are `child` and the node after it; 0 in a leaf.
    std::uint32_t child = 0;
    /// The keys of its points differ only in so many low bits.
    int bits = 0;
  };

  void build(std::size_t node, const Monitor& monitor);
  [[nodiscard]] Point point(std::uint32_t i) const { return {x_[i], y_[i]}; }

  /// A bit for each point of the leaf that is in `outer` but not in `inner`.
  [[nodiscard]] std::uint64_t select(const Node& leaf, const Box& outer, const Box& inner) const;

  /// Visits nodes in Morton order, and the children of those for which `enter` answers true.
  template <class Enter>
  void walk(const Enter& enter) const;
  /// Visits the points of every leaf whose `cost` is below `limit()`, the cheaper child first.
  template <class Cost, class Limit, class Visit>
  void search(std::uint32_t node, const Cost& cost, const Limit& limit, const Visit& visit) const;

  std::span<const double> x_, y_;
  MortonCurve curve_;
  std::vector<std::uint64_t> keys_;
  std::vector<Node> nodes_;
};

inline std::vector<std::uint32_t> idsOf(std::span<const PointIndex::Neighbour> neighbours) {
  std::vector<std::uint32_t> ids(neighbours.size());
  std::ranges::transform(neighbours, ids.begin(), &PointIndex::Neighbour::id);
  return ids;
}

}  // namespace loft
