#include "analysis/region.hpp"

#include <cmath>

namespace loft {
namespace {

using Ring = std::vector<Point>;
using Values = std::array<double, kGaussCount>;

/// Sutherland and Hodgman's clipping to the side of a line where `depth` is not negative. `onLine` takes the
/// rounding out of a point at which a ring crosses it.
template <class Depth, class OnLine = std::identity>
Region clip(const Region& region, const Depth& depth, const OnLine& onLine = {}) {
  Region part;
  for (const Ring& ring : region.rings) {
    Ring kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      const auto [depthOfA, depthOfB] = std::pair{depth(a), depth(b)};
      if (depthOfA >= 0) kept.push_back(a);
      if ((depthOfA >= 0) == (depthOfB >= 0)) continue;
      const double t = depthOfA / (depthOfA - depthOfB);
      kept.push_back(onLine(Point{std::lerp(a.x, b.x, t), std::lerp(a.y, b.y, t)}));
    }
    if (kept.size() > 2) part.rings.push_back(std::move(kept));
  }
  return part;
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

Point Region::centroid() const {
  const Point origin = rings[0][0];
  Point moment;
  forEachEdge(*this, [&](Point a, Point b) {
    const auto [u, v] =
        std::pair{Point{a.x - origin.x, a.y - origin.y}, Point{b.x - origin.x, b.y - origin.y}};
    const double cross = u.x * v.y - u.y * v.x;
    moment = {moment.x + (u.x + v.x) * cross, moment.y + (u.y + v.y) * cross};
  });
  const double divisor = 6 * area();
  return {origin.x + moment.x / divisor, origin.y + moment.y / divisor};
}

Region Region::between(bool alongX, double low, double high) const {
  const auto sideOf = [alongX](const Region& region, double line, double sign) {
    return clip(
        region, [=](Point p) { return sign * ((alongX ? p.x : p.y) - line); },
        [=](Point p) {
          return alongX ? Point{line, p.y} : Point{p.x, line};
        });
  };
  return sideOf(sideOf(*this, low, 1), high, -1);
}

Region Region::where(const std::function<double(Point)>& linear) const { return clip(*this, linear); }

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
