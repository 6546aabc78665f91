#include "triangles/triangulation.hpp"

#include <algorithm>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

#include "base/numbers.hpp"

namespace loft {
namespace {

/// In nodes: the side of the points' box, and the distance of the frame from their middle. The test of a
/// circle then fits in 128 bits.
constexpr double kNodesAlongPoints = 1 << 25;
constexpr std::int32_t kFrameDistance = 1 << 29;
/// A sum of three products in double precision is off by less than this share of their sizes.
constexpr double kDeterminantRounding = 1e-15;
constexpr std::size_t kInsertionsBetweenChecks = 1 << 14;

}  // namespace

Triangulation::Triangulation(std::span<const double> xs, std::span<const double> ys, const Monitor& monitor) {
  const std::size_t count = xs.size();
  Box bounds;
  for (std::size_t i = 0; i < count; ++i) bounds.add(Point{xs[i], ys[i]});
  centre_ = bounds.centre();
  if (bounds.longerSide() > 0) nodesPerUnit_ = kNodesAlongPoints / bounds.longerSide();
  nodes_.reserve(count + kFrameCorners);
  for (std::size_t i = 0; i < count; ++i) nodes_.push_back(rounded({xs[i], ys[i]}));
  constexpr std::int32_t kFar = kFrameDistance;
  nodes_.insert(nodes_.end(), {{-kFar, -kFar}, {kFar, -kFar}, {kFar, kFar}, {-kFar, kFar}});
  const auto frame = static_cast<Index>(count);
  triangles_.reserve(2 * count + 2);
  triangles_.push_back({{frame, frame + 1, frame + 2}, {kNone, kNone, 1}});
  triangles_.push_back({{frame, frame + 2, frame + 3}, {0, kNone, kNone}});

  // Each round doubles the points everywhere, which keeps the cavities small even on survey lines: Amenta,
  // Choi and Rote, Incremental constructions con BRIO.
  Index near = 0;
  for (std::size_t step = std::bit_floor(count); step > 0; step /= 2) {
    for (std::size_t i = step - 1; i < count; i += 2 * step) {
      if (i / (2 * step) % kInsertionsBetweenChecks == kInsertionsBetweenChecks - 1) monitor.check();
      near = insert(static_cast<Index>(i), near);
    }
  }
}

Triangulation::Node Triangulation::rounded(Point place) const {
  const auto along = [this](double offset) {
    constexpr double kInside = kFrameDistance - 1;
    return static_cast<std::int32_t>(
        std::floor(std::fmin(std::fmax(offset * nodesPerUnit_ + 0.5, -kInside), kInside)));
  };
  return {along(place.x - centre_.x), along(place.y - centre_.y)};
}

Point Triangulation::remainder(Point place) const {
  const Node node = rounded(place);
  return {std::clamp((place.x - centre_.x) * nodesPerUnit_ - node.x, -0.5, 0.5),
          std::clamp((place.y - centre_.y) * nodesPerUnit_ - node.y, -0.5, 0.5)};
}

Point Triangulation::circumcentre(Node a, Node b, Node c) {
  const Point u{real(b.x - a.x), real(b.y - a.y)};
  const Point v{real(c.x - a.x), real(c.y - a.y)};
  const double uu = square(u.x) + square(u.y);
  const double vv = square(v.x) + square(v.y);
  const double factor = 0.5 / real(orientation(a, b, c));
  return {(uu * v.y - vv * u.y) * factor, (vv * u.x - uu * v.x) * factor};
}

bool Triangulation::encircles(const Triangle& triangle, Node node) const {
  std::array<std::int64_t, 3> lifts{};
  std::array<std::int64_t, 3> minors{};
  double sum = 0;
  double size = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const Node opposite = nodes_[triangle.corners[(k + 2) % 3]];
    const std::int64_t dx = opposite.x - node.x;
    const std::int64_t dy = opposite.y - node.y;
    lifts[k] = dx * dx + dy * dy;
    minors[k] = orientation(node, nodes_[triangle.corners[k]], nodes_[triangle.after(k)]);
    const double term = real(lifts[k]) * real(minors[k]);
    sum += term;
    size += std::abs(term);
  }
  if (std::abs(sum) > kDeterminantRounding * size) return sum > 0;
  boost::multiprecision::int128_t exact = 0;
  for (std::size_t k = 0; k < 3; ++k) exact += boost::multiprecision::int128_t(lifts[k]) * minors[k];
  return exact > 0;
}

// Among constrained sides a walk could circle, unless the first side to try is chosen at random: Devillers,
// Pion and Teillaud, Walking in a triangulation.
Triangulation::Index Triangulation::locate(Node node, Index start) const {
  std::uint64_t steps = 0;
  for (std::size_t side = 0, passed = 0; passed < 3;) {
    const Triangle& triangle = triangles_[start];
    if (orientation(nodes_[triangle.corners[side]], nodes_[triangle.after(side)], node) >= 0) {
      side = side == 2 ? 0 : side + 1;
      ++passed;
    } else {
      start = triangle.neighbours[side];
      side = constrained_.empty() ? 0 : mixed(++steps) % 3;
      passed = 0;
    }
  }
  return start;
}

std::array<Jet, 3> Triangulation::linearWeights(Node node, Index triangle, Want want, Point remainder) const {
  const Triangle& own = triangles_[triangle];
  std::array<Jet, 3> weights{};
  Jet total{};
  for (std::size_t side = 0; side < 3; ++side) {
    const std::size_t opposite = (side + 2) % 3;
    if (!isPoint(own.corners[opposite])) continue;
    const auto [from, to] = std::pair{nodes_[own.corners[side]], nodes_[own.after(side)]};
    const Point slope{real(from.y - to.y), real(to.x - from.x)};
    const double area = real(orientation(from, to, node)) + slope.x * remainder.x + slope.y * remainder.y;
    weights[opposite] = {std::max(area, std::numeric_limits<double>::min()), nodesPerUnit_ * slope.x,
                         nodesPerUnit_ * slope.y};
    std::ranges::transform(total, weights[opposite], total.begin(), std::plus());
  }
  for (Jet& weight : weights)
    weight =
        want == Want::Derivatives ? product(weight, reciprocal(total)) : Jet{weight[kValue] / total[kValue]};
  return weights;
}

// The cavity is replaced by a fan of triangles from its rim to the vertex, which has two more.
Triangulation::Index Triangulation::insert(Index vertex, Index near) {
  const Node node = nodes_[vertex];
  const Index start = locate(node, near);
  if (std::ranges::any_of(triangles_[start].corners, [&](Index corner) { return nodes_[corner] == node; }))
    return start;
  fan_.clear();
  replaced_.assign({start, static_cast<Index>(triangles_.size()), static_cast<Index>(triangles_.size() + 1)});
  walkCavity(
      node, start, [](Index, std::size_t) { return false; },
      [&](Index index, std::size_t side, bool inner) {
        const Triangle& triangle = triangles_[index];
        if (inner) return replaced_.push_back(triangle.neighbours[side]);
        fan_.push_back({{triangle.corners[side], triangle.after(side), vertex}, {triangle.neighbours[side]}});
      });
  triangles_.resize(triangles_.size() + 2);
  for (std::size_t k = 0, before = fan_.size() - 1; k < fan_.size(); before = k++) {
    fan_[before].neighbours[1] = replaced_[k];
    fan_[k].neighbours[2] = replaced_[before];
  }
  for (std::size_t k = 0; k < fan_.size(); ++k) {
    triangles_[replaced_[k]] = fan_[k];
    if (const Index beyond = fan_[k].neighbours[0]; beyond != kNone)
      triangles_[beyond].neighbours[sideFrom(beyond, fan_[k].corners[1])] = replaced_[k];
  }
  return start;
}

}  // namespace loft
