#include "simd/polyline.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/polyline.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {

/// Calls `visit` with each leaf whose box, and those above it, `matters`.
template <class Matters, class Visit>
HWY_INLINE void walk(const Polyline& line, const Matters& matters, const Visit& visit) {
  const std::size_t leaves = line.boxes().size() / 2;
  for (std::size_t at = 1; at != 0;) {
    const bool enters = matters(line.boxes()[at]);
    if (enters && at < leaves) {
      at *= 2;
      continue;
    }
    if (enters) visit(at - leaves);
    at >>= static_cast<unsigned>(std::countr_one(at));
    at += at != 0 ? 1 : 0;
  }
}

HWY_INLINE std::size_t endOfLeaf(const Polyline& line, std::size_t leaf) {
  return std::min(line.edges().size(), (leaf + 1) * Polyline::kLeafEdges);
}

/// The places from i on; past the last, that one again, since the padding may lie anywhere.
HWY_INLINE Vector placesFrom(const double* column, std::size_t i, std::size_t count) {
  return hn::IfThenElse(hn::FirstN(kTag, count - i), hn::LoadU(kTag, column + i), all(column[count - 1]));
}

template <bool WithEdges>
HWY_INLINE void findNearest(const Polyline& line, Points places, double* distances, double* edges) {
  // The leaf that was nearest to the last places mostly rules out all others.
  std::size_t likeliest = 0;
  for (std::size_t i = 0; i < places.count; i += kLanes) {
    const Vector x = placesFrom(places.x, i, places.count);
    const Vector y = placesFrom(places.y, i, places.count);
    Vector least = all(std::numeric_limits<double>::max());
    Vector which = all(0);
    const auto visit = [&](std::size_t leaf) HWY_ATTR {
      const Vector before = least;
      for (std::size_t k = leaf * Polyline::kLeafEdges; k < endOfLeaf(line, leaf); ++k) {
        const Polyline::Edge& edge = line.edges()[k];
        const Vector dx = x - all(edge.from.x);
        const Vector dy = y - all(edge.from.y);
        const Vector along = hn::MulAdd(dx, all(edge.perLength.x), dy * all(edge.perLength.y));
        const Vector share = hn::Min(hn::Max(along, all(0)), all(1));
        const Vector ex = hn::NegMulAdd(share, all(edge.way.x), dx);
        const Vector ey = hn::NegMulAdd(share, all(edge.way.y), dy);
        const Vector squared = hn::MulAdd(ex, ex, ey * ey);
        if constexpr (WithEdges) {
          const auto earlier = hn::And(hn::Eq(squared, least), hn::Lt(all(real(k)), which));
          which = hn::IfThenElse(hn::Or(hn::Lt(squared, least), earlier), all(real(k)), which);
        }
        least = hn::Min(least, squared);
      }
      if (!hn::AllFalse(kTag, hn::Lt(least, before))) likeliest = leaf;
    };
    const std::size_t first = likeliest;
    visit(first);
    walk(
        line,
        [&](const Box& box) HWY_ATTR {
          const Vector dx = hn::Max(hn::Max(all(box.west) - x, x - all(box.east)), all(0));
          const Vector dy = hn::Max(hn::Max(all(box.south) - y, y - all(box.north)), all(0));
          return !hn::AllFalse(kTag, hn::Le(hn::MulAdd(dx, dx, dy * dy), least));
        },
        [&](std::size_t leaf) HWY_ATTR {
          if (leaf != first) visit(leaf);
        });
    hn::StoreU(hn::Sqrt(least), kTag, distances + i);
    if constexpr (WithEdges) hn::StoreU(which, kTag, edges + i);
  }
}

void nearestOn(const Polyline& line, Points places, double* distances, double* edges) {
  if (edges != nullptr) return findNearest<true>(line, places, distances, edges);
  findNearest<false>(line, places, distances, edges);
}

void paritiesOn(const Polyline& line, Points places, double* signs) {
  for (std::size_t i = 0; i < places.count; i += kLanes) {
    const Vector x = placesFrom(places.x, i, places.count);
    const Vector y = placesFrom(places.y, i, places.count);
    Vector sign = all(1);
    walk(
        line,
        [&](const Box& box) HWY_ATTR {
          const auto spans = hn::And(hn::Ge(x, all(box.west)), hn::Le(x, all(box.east)));
          return !hn::AllFalse(kTag, hn::And(spans, hn::Le(y, all(box.north))));
        },
        [&](std::size_t leaf) HWY_ATTR {
          for (std::size_t k = leaf * Polyline::kLeafEdges; k < endOfLeaf(line, leaf); ++k) {
            const Polyline::Edge& edge = line.edges()[k];
            const bool eastwards = edge.way.x > 0;
            const Point west = eastwards ? edge.from : edge.to;
            const Point east = eastwards ? edge.to : edge.from;
            const auto spans = hn::And(hn::Ge(x, all(west.x)), hn::Lt(x, all(east.x)));
            const auto above =
                hn::Gt((x - all(west.x)) * all(east.y - west.y), (y - all(west.y)) * all(east.x - west.x));
            sign = hn::IfThenElse(hn::And(spans, above), hn::Neg(sign), sign);
          }
        });
    hn::StoreU(sign, kTag, signs + i);
  }
}

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loft::simd {

HWY_EXPORT(nearestOn);
HWY_EXPORT(paritiesOn);

Polyline::Polyline(std::span<const Point> path) {
  // Of the path's size. Boxes are so much too large, so that rounding never hides an edge in one.
  constexpr double kMargin = 1e-9;
  Box bounds;
  for (const Point p : path) bounds.add(p);
  const double margin = kMargin * bounds.longerSide();
  const std::size_t leaves = std::bit_ceil(divideUp(path.size() - 1, kLeafEdges));
  boxes_.resize(2 * leaves);
  edges_.reserve(path.size() - 1);
  for (std::size_t k = 0; k + 1 < path.size(); ++k) {
    const Point way{path[k + 1].x - path[k].x, path[k + 1].y - path[k].y};
    const double squared = square(way.x) + square(way.y);
    edges_.push_back(
        {path[k], path[k + 1], way, squared > 0 ? Point{way.x / squared, way.y / squared} : Point{}});
    for (const Point p : path.subspan(k, 2))
      boxes_[leaves + k / kLeafEdges].add(Box{p.x, p.y, p.x, p.y}.grown(margin, margin));
  }
  for (std::size_t k = 2 * leaves - 1; k > 1; --k) boxes_[k / 2].add(boxes_[k]);
}

void Polyline::nearest(Points places, double* distances, double* edges) const {
  HWY_DYNAMIC_DISPATCH(nearestOn)(*this, places, distances, edges);
}

void Polyline::parities(Points places, double* signs) const {
  HWY_DYNAMIC_DISPATCH(paritiesOn)(*this, places, signs);
}

}  // namespace loft::simd
#endif
