#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "base/numbers.hpp"
#include "loft/geometry.hpp"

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
  explicit BoxTree(const std::vector<Box>& boxes) : items_(boxes.size()), nodes_(boxes.empty() ? 0 : 1) {
    std::iota(items_.begin(), items_.end(), 0);
    if (!boxes.empty()) build(0, 0, static_cast<std::uint32_t>(boxes.size()), boxes);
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

  /// Visits the indices of all boxes that touch this one, and a few more.
  template <class Visit>
  void near(const Box& box, const Visit& visit) const {
    search([&](const Box& other) { return other.touches(box) ? 0 : kInfinity; }, 0, visit);
  }

 private:
  struct Node {
    Box box{};
    /// The children are `child` and the node after it; 0 in a leaf.
    std::uint32_t first = 0, last = 0, child = 0;
  };

  void build(std::size_t at, std::uint32_t first, std::uint32_t last, const std::vector<Box>& boxes) {
    constexpr std::uint32_t kLeafSize = 4;
    Box box;
    for (std::uint32_t i = first; i < last; ++i) box.add(boxes[items_[i]]);
    const auto child = static_cast<std::uint32_t>(last - first > kLeafSize ? nodes_.size() : 0);
    nodes_[at] = {box, first, last, child};
    if (child == 0) return;
    nodes_.resize(nodes_.size() + 2);
    const std::uint32_t middle = first + (last - first) / 2;
    const auto key = [&, wide = box.width() > box.height()](std::uint32_t i) {
      return wide ? boxes[i].centre().x : boxes[i].centre().y;
    };
    std::ranges::nth_element(items_.begin() + first, items_.begin() + middle, items_.begin() + last, {}, key);
    build(child, first, middle, boxes);
    build(child + 1, middle, last, boxes);
  }

  std::vector<std::uint32_t> items_;
  std::vector<Node> nodes_;
};

}  // namespace loft
