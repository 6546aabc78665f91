#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "loft/geometry.hpp"
#include "loft/monitor.hpp"

namespace loft {

inline double squaredDistance(const Box& box, Point p) {
  return square(std::max({box.west - p.x, p.x - box.east, 0.0})) +
         square(std::max({box.south - p.y, p.y - box.north, 0.0}));
}

/// A bounding volume hierarchy over the indices of some boxes. It is searched for every pixel, so a search
/// does not allocate.
class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(const std::vector<Box>& boxes, const Monitor& monitor = {})
      : nodes_(boxes.empty() ? 0 : 1) {
    std::vector<Entry> entries(boxes.size());
    Box all;
    for (std::uint32_t i = 0; i < boxes.size(); ++i) {
      entries[i] = {boxes[i].centre(), i};
      all.add(entries[i].centre);
    }
    items_.reserve(boxes.size());
    reserveLarge(nodes_, boxes.size());
    if (!boxes.empty()) build(0, entries, all, boxes, monitor);
  }

  [[nodiscard]] Box bounds() const { return nodes_.empty() ? Box{} : nodes_.front().box; }

  /// Visits the indices in every leaf whose box has a `cost` of at most `limit`, which `visit` may lower. The
  /// cheaper of two children goes first.
  template <class Cost, class Visit>
  void search(const Cost& cost, const double& limit, const Visit& visit, std::uint32_t at = 0) const {
    if (nodes_.empty()) return;
    const Node& node = nodes_[at];
    if (node.child == 0) {
      for (std::uint32_t i = node.first; i < node.last; ++i) visit(items_[i]);
      return;
    }
    const double left = cost(nodes_[node.child].box);
    const double right = cost(nodes_[node.child + 1].box);
    const std::uint32_t cheaper = right < left ? 1 : 0;
    if (std::min(left, right) <= limit) search(cost, limit, visit, node.child + cheaper);
    if (std::max(left, right) <= limit) search(cost, limit, visit, node.child + 1 - cheaper);
  }

  /// Whether an index passes a test, of all boxes that touch this one and a few more.
  template <class Test>
  [[nodiscard]] bool anyNear(const Box& box, const Test& passes, std::uint32_t at = 0) const {
    if (nodes_.empty() || !nodes_[at].box.touches(box)) return false;
    const Node& node = nodes_[at];
    if (node.child != 0) return anyNear(box, passes, node.child) || anyNear(box, passes, node.child + 1);
    return std::any_of(items_.begin() + node.first, items_.begin() + node.last, std::cref(passes));
  }

  /// Visits all those indices.
  template <class Visit>
  void near(const Box& box, const Visit& visit) const {
    std::ignore = anyNear(box, [&](std::uint32_t i) {
      visit(i);
      return false;
    });
  }

 private:
  struct Node {
    Box box{};
    /// The children are `child` and the node after it; 0 in a leaf.
    std::uint32_t first = 0, last = 0, child = 0;
  };

  struct Entry {
    Point centre{};
    std::uint32_t index = 0;
  };

  /// Halves the entries at their median along the longer side of `cell`, which holds their centres.
  void build(std::size_t at, std::span<Entry> entries, const Box& cell, const std::vector<Box>& boxes,
             const Monitor& monitor) {
    constexpr std::size_t kLeafSize = 4;
    // So many take a few milliseconds.
    constexpr std::size_t kBetweenChecks = 16384;
    if (entries.size() > kBetweenChecks) monitor.check();
    Node node{.first = static_cast<std::uint32_t>(items_.size())};
    if (entries.size() <= kLeafSize) {
      for (const Entry& entry : entries) {
        items_.push_back(entry.index);
        node.box.add(boxes[entry.index]);
      }
    } else {
      node.child = static_cast<std::uint32_t>(nodes_.size());
      nodes_.resize(nodes_.size() + 2);
      const bool wide = cell.width() > cell.height();
      const auto key = [wide](const Entry& entry) { return wide ? entry.centre.x : entry.centre.y; };
      const std::size_t half = entries.size() / 2;
      std::ranges::nth_element(entries, entries.begin() + half, {}, key);
      Box low = cell;
      Box high = cell;
      (wide ? low.east : low.north) = (wide ? high.west : high.south) = key(entries[half]);
      build(node.child, entries.first(half), low, boxes, monitor);
      build(node.child + 1, entries.subspan(half), high, boxes, monitor);
      node.box = nodes_[node.child].box;
      node.box.add(nodes_[node.child + 1].box);
    }
    node.last = static_cast<std::uint32_t>(items_.size());
    nodes_[at] = node;
  }

  std::vector<std::uint32_t> items_;
  std::vector<Node> nodes_;
};

}  // namespace loft
