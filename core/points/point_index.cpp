#include "points/point_index.hpp"

#include <utility>

#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "simd/select.hpp"

namespace loft {
namespace {

constexpr int kBitsPerAxis = 31;
constexpr std::uint32_t kPointsInLeaf = 64;

/// Puts a zero between the bits.
std::uint64_t spread(std::uint64_t v) {
  v = (v | (v << 16U)) & 0x0000FFFF0000FFFFULL;
  v = (v | (v << 8U)) & 0x00FF00FF00FF00FFULL;
  v = (v | (v << 4U)) & 0x0F0F0F0F0F0F0F0FULL;
  v = (v | (v << 2U)) & 0x3333333333333333ULL;
  return (v | (v << 1U)) & 0x5555555555555555ULL;
}

}  // namespace

MortonCurve::MortonCurve(const Box& bounds) {
  // Odd margins keep round coordinates off the cells' edges, where rounding would decide their side.
  const double side = std::max(bounds.longerSide(), 1e-200);
  origin_ = {bounds.west - 0.0137035999 * side, bounds.south - 0.0271828183 * side};
  cellsPerUnit_ = std::ldexp(1.0, kBitsPerAxis) / (1.0577215665 * side);
}

std::uint64_t MortonCurve::key(Point p) const {
  const auto cell = [&](double offset) { return static_cast<std::uint32_t>(offset * cellsPerUnit_); };
  return spread(cell(p.x - origin_.x)) | (spread(cell(p.y - origin_.y)) << 1U);
}

int MortonCurve::bitsWithin(double side) const {
  const double cells = side * cellsPerUnit_;
  return cells < 1 ? -1 : 2 * std::min(kBitsPerAxis, std::ilogb(cells));
}

PointIndex::PointIndex(std::span<const double> x, std::span<const double> y, const MortonCurve& curve,
                       const Monitor& monitor)
    : x_(x), y_(y), curve_(curve) {
  reserveLarge(keys_, x.size());
  keys_.resize(x.size());
  parallelRanges(x.size(), 1U << 16U, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) keys_[i] = curve.key({x[i], y[i]});
  });
  nodes_.reserve(x.size() / 16 + 1);
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(x.size())});
  build(0, monitor);
}

void PointIndex::build(std::size_t node, const Monitor& monitor) {
  const std::uint32_t first = nodes_[node].first;
  const std::uint32_t last = nodes_[node].last;
  const int bits = static_cast<int>(std::bit_width(keys_[first] ^ keys_[last - 1]));
  Box box;
  if (last - first <= kPointsInLeaf) {
    for (std::uint32_t i = first; i < last; ++i) box.add(point(i));
  } else {
    if (last - first > 1U << 16U) monitor.check();
    std::uint32_t middle = first + (last - first) / 2;
    if (bits > 0) {
      const std::uint64_t upperHalf = keys_[last - 1] >> (bits - 1) << (bits - 1);
      middle = static_cast<std::uint32_t>(
          std::lower_bound(keys_.begin() + first, keys_.begin() + last, upperHalf) - keys_.begin());
    }
    const std::size_t child = nodes_.size();
    nodes_[node].child = static_cast<std::uint32_t>(child);
    nodes_.push_back({{}, first, middle});
    nodes_.push_back({{}, middle, last});
    for (const std::size_t side : {child, child + 1}) {
      build(side, monitor);
      box.add(nodes_[side].box);
    }
  }
  nodes_[node].box = box;
  nodes_[node].bits = bits;
}

template <class Enter>
void PointIndex::walk(const Enter& enter) const {
  // A level splits on a bit of the key, or halves a run of equal keys.
  std::array<std::uint32_t, 2 * kBitsPerAxis + 34> pending;  // NOLINT(*-member-init): written before read
  std::size_t count = 0;
  for (std::uint32_t at = 0;;) {
    const Node& node = nodes_[at];
    if (enter(node) && node.child != 0) {
      pending[count++] = node.child + 1;
      at = node.child;
    } else if (count > 0) {
      at = pending[--count];
    } else {
      return;
    }
  }
}

std::uint64_t PointIndex::select(const Node& leaf, const Box& outer, const Box& inner) const {
  return simd::selectBetween({&x_[leaf.first], &y_[leaf.first], leaf.last - leaf.first},
                             x_.size() - leaf.first, outer, inner);
}

bool PointIndex::holdsMoreThan(const Box& box, std::size_t count) const {
  std::size_t found = 0;
  walk([&](const Node& node) {
    if (found > count || !box.touches(node.box)) return false;
    if (box.contains(node.box)) {
      found += node.last - node.first;
      return false;
    }
    if (node.child == 0) found += std::popcount(select(node, box, {}));
    return true;
  });
  return found > count;
}

bool PointIndex::holdsAny(const std::function<bool(const Box&)>& meets) const {
  bool found = false;
  walk([&](const Node& node) {
    if (found || !meets(node.box)) return false;
    for (std::uint32_t i = node.first; node.child == 0 && i < node.last && !found; ++i)
      found = meets({x_[i], y_[i], x_[i], y_[i]});
    return true;
  });
  return found;
}

bool PointIndex::holdsAny(const Box& box, const std::function<bool(Point)>& passes) const {
  bool found = false;
  walk([&](const Node& node) {
    if (found || !box.touches(node.box)) return false;
    for (std::uint64_t left = node.child == 0 ? select(node, box, {}) : 0; left != 0 && !found;
         left &= left - 1)
      found = passes(point(node.first + std::countr_zero(left)));
    return true;
  });
  return found;
}

void PointIndex::collect(const Box& outer, const Box& inner, double thinning,
                         std::vector<std::uint32_t>& found) const {
  const int bits = curve_.bitsWithin(thinning);
  const auto shift = static_cast<unsigned>(std::max(bits, 0));
  std::uint64_t lastCell = ~std::uint64_t{0};
  walk([&](const Node& node) {
    if (!outer.touches(node.box) || inner.contains(node.box)) return false;
    if (node.bits <= bits && keys_[node.first] >> shift == lastCell) return false;
    if (node.child != 0) return true;
    for (std::uint64_t left = select(node, outer, inner); left != 0; left &= left - 1) {
      const std::uint32_t id = node.first + std::countr_zero(left);
      if (bits >= 0 && std::exchange(lastCell, keys_[id] >> shift) == keys_[id] >> shift) continue;
      found.push_back(id);
    }
    return false;
  });
}

template <class Cost, class Limit, class Visit>
void PointIndex::search(std::uint32_t node, const Cost& cost, const Limit& limit, const Visit& visit) const {
  const Node& here = nodes_[node];
  if (here.child == 0) {
    for (std::uint32_t i = here.first; i < here.last; ++i) visit(i);
    return;
  }
  const std::array<double, 2> costs{cost(nodes_[here.child].box), cost(nodes_[here.child + 1].box)};
  const std::uint32_t cheaper = costs[1] < costs[0] ? 1 : 0;
  for (const std::uint32_t side : {cheaper, 1 - cheaper}) {
    if (costs[side] < limit()) search(here.child + side, cost, limit, visit);
  }
}

std::vector<PointIndex::Neighbour> PointIndex::nearest(Point p, std::size_t count, double beyond,
                                                       const Filter& filter) const {
  const double hole = beyond < 0 ? -1 : square(beyond);
  std::vector<Neighbour> best;
  best.reserve(count + 1);
  const auto limit = [&] { return best.size() < count ? kInfinity : best.back().distance; };
  const auto cost = [&](const Box& b) {
    const double far =
        square(std::max(p.x - b.west, b.east - p.x)) + square(std::max(p.y - b.south, b.north - p.y));
    if (far <= hole) return kInfinity;
    return square(std::max({b.west - p.x, p.x - b.east, 0.0})) +
           square(std::max({b.south - p.y, p.y - b.north, 0.0}));
  };
  search(0, cost, limit, [&](std::uint32_t i) {
    const double distance = square(x_[i] - p.x) + square(y_[i] - p.y);
    if (distance <= hole || distance >= limit() || (filter && !filter(i))) return;
    best.insert(std::partition_point(best.begin(), best.end(),
                                     [&](const Neighbour& n) { return n.distance <= distance; }),
                {distance, i});
    if (best.size() > count) best.pop_back();
  });
  for (Neighbour& neighbour : best) neighbour.distance = std::sqrt(neighbour.distance);
  return best;
}

Point PointIndex::farthest(Point direction) const {
  const Point from = point(0);
  const auto behind = [&](Point p) { return direction.x * (from.x - p.x) + direction.y * (from.y - p.y); };
  Point best = from;
  search(
      0,
      [&](const Box& b) {
        return behind({direction.x > 0 ? b.east : b.west, direction.y > 0 ? b.north : b.south});
      },
      [&] { return behind(best); },
      [&](std::uint32_t i) {
        if (behind(point(i)) < behind(best)) best = point(i);
      });
  return best;
}

}  // namespace loft
