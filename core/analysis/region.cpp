#include "analysis/region.hpp"

#include <cmath>

namespace loft {
namespace {

using Ring = std::vector<Point>;
using Values = std::array<double, kGaussCount>;

/// Sutherland and Hodgman's clipping to the side of a line where sign * (coordinate - line) >= 0.
Ring clip(const Ring& ring, bool alongX, double line, double sign) {
  const auto depth = [&](Point p) { return sign * ((alongX ? p.x : p.y) - line); };
  Ring kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    if (depth(a) >= 0) kept.push_back(a);
    if ((depth(a) >= 0) == (depth(b) >= 0)) continue;
    const double t = depth(a) / (depth(a) - depth(b));
    kept.push_back(alongX ? Point{line, std::lerp(a.y, b.y, t)} : Point{std::lerp(a.x, b.x, t), line});
  }
  return kept;
}

Values lagrangeAt(double t) {
  Values values{};
  for (std::size_t i = 0; i < kGaussCount; ++i) {
    double above = 1;
    double below = 1;
    for (std::size_t j = 0; j < kGaussCount; ++j) {
      above *= j == i ? 1 : t - kGaussNodes[j];
      below *= j == i ? 1 : kGaussNodes[i] - kGaussNodes[j];
    }
    values[i] = above / below;
  }
  return values;
}

/// The integrals from 0 to t.
Values lagrangeUpTo(double t) {
  Values sums{};
  for (std::size_t k = 0; k < kGaussCount; ++k) {
    const Values values = lagrangeAt(t * kGaussNodes[k]);
    for (std::size_t i = 0; i < kGaussCount; ++i) sums[i] += t * kGaussWeights[k] * values[i];
  }
  return sums;
}

template <class Visit>
void forEachEdge(const Region& region, const Visit& visit) {
  for (const Ring& ring : region.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
  }
}

}  // namespace

Box Region::bounds() const {
  Box box;
  forEachEdge(*this, [&](Point a, Point /*b*/) { box.add(a); });
  return box;
}

double Region::area() const {
  double sum = 0;
  forEachEdge(*this, [&](Point a, Point b) {
    sum += ((a.x - rings[0][0].x) + (b.x - rings[0][0].x)) / 2 * (b.y - a.y);
  });
  return sum;
}

Region Region::between(bool alongX, double low, double high) const {
  Region part;
  for (const Ring& ring : rings) {
    Ring kept = clip(clip(ring, alongX, low, 1), alongX, high, -1);
    if (kept.size() > 2) part.rings.push_back(std::move(kept));
  }
  return part;
}

Region::Weights Region::weightsIn(const Box& box) const {
  Weights weights{};
  const double whole = box.width() * box.height();
  if (area() > (1 - 1e-13) * whole) {
    for (std::size_t j = 0; j < kGaussCount; ++j) {
      for (std::size_t i = 0; i < kGaussCount; ++i)
        weights[j][i] = whole * kGaussWeights[j] * kGaussWeights[i];
    }
    return weights;
  }
  // Green's theorem: the integral of f(x) g(y) is that of F(x) g(y) dy around the rings.
  forEachEdge(*this, [&](Point a, Point b) {
    if (a.y == b.y) return;
    for (std::size_t k = 0; k < kGaussCount; ++k) {
      const Values x = lagrangeUpTo(std::lerp(a.x - box.west, b.x - box.west, kGaussNodes[k]) / box.width());
      const Values y = lagrangeAt(std::lerp(a.y - box.south, b.y - box.south, kGaussNodes[k]) / box.height());
      for (std::size_t j = 0; j < kGaussCount; ++j) {
        for (std::size_t i = 0; i < kGaussCount; ++i)
          weights[j][i] += kGaussWeights[k] * (b.y - a.y) * box.width() * x[i] * y[j];
      }
    }
  });
  return weights;
}

}  // namespace loft
