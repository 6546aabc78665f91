#include "triangles/interpolation.hpp"

#include <algorithm>
#include <type_traits>

#include "base/numbers.hpp"

namespace loft {
namespace {

constexpr std::size_t kPlacesBetweenChecks = 1024;

/// A number with its derivatives, for automatic differentiation.
struct Differentiated {
  Jet jet{};

  friend Differentiated operator+(Differentiated a, const Differentiated& b) {
    std::ranges::transform(a.jet, b.jet, a.jet.begin(), std::plus());
    return a;
  }
  friend Differentiated operator*(double factor, Differentiated a) {
    for (double& plane : a.jet) plane *= factor;
    return a;
  }
  friend Differentiated operator-(const Differentiated& a, const Differentiated& b) { return a + -1 * b; }
  friend Differentiated operator*(const Differentiated& a, const Differentiated& b) {
    return {product(a.jet, b.jet)};
  }
  friend Differentiated operator/(const Differentiated& a, const Differentiated& b) {
    return {product(a.jet, reciprocal(b.jet))};
  }
};

/// A linear function of the place, by its value and its gradient.
template <class Number>
Number linearFunction(double value, double dx = 0, double dy = 0) {
  if constexpr (std::is_same_v<Number, double>) {
    return value;
  } else {
    return {{value, dx, dy}};
  }
}

/// Twice the area between a side and the place.
template <class Number>
Number areaWith(Triangulation::Node from, Triangulation::Node to, Triangulation::Node place) {
  return linearFunction<Number>(real(Triangulation::orientation(from, to, place)), from.y - to.y,
                                to.x - from.x);
}

}  // namespace

/// A weighted mean of the vertices' values, in which the frame's corners have no weight.
template <class Number>
struct TriangleInterpolation::MeanOfPoints {
  std::span<const double> values;
  Number sum{}, total{};

  void add(Triangulation::Index vertex, const Number& weight) {
    if (vertex >= values.size()) return;
    sum = sum + values[vertex] * weight;
    total = total + weight;
  }
};

TriangleInterpolation::TriangleInterpolation(std::span<const double> xs, std::span<const double> ys,
                                             std::vector<double> values, const IsOnLine& isOnLine,
                                             const Monitor& monitor)
    : mesh_(xs, ys, monitor), values_(std::move(values)), onLines_(mesh_.triangles().size()) {
  for (std::size_t t = 0; t < onLines_.size(); ++t) {
    const Triangulation::Triangle& triangle = mesh_.triangles()[t];
    for (std::size_t side = 0; side < 3; ++side) {
      const auto [from, to] = std::minmax({triangle.corners[side], triangle.after(side)});
      if (!mesh_.isPoint(to)) continue;
      const bool onHull =
          mesh_.isInside(triangle) != mesh_.isInside(mesh_.triangles()[triangle.neighbours[side]]);
      if (onHull || (isOnLine && isOnLine(from, to))) onLines_[t] |= 1U << side;
    }
  }
}

template <class Number>
Number TriangleInterpolation::linearAt(Node place, Index triangle) const {
  constexpr bool kPlain = std::is_same_v<Number, double>;
  const std::array<Jet, 3> weights =
      mesh_.linearWeights(place, triangle, kPlain ? Want::Value : Want::Derivatives);
  MeanOfPoints<Number> mean{values_};
  for (std::size_t k = 0; k < 3; ++k) {
    if constexpr (kPlain) {
      mean.add(mesh_.triangles()[triangle].corners[k], weights[k][kValue]);
    } else {
      const double unit = 1 / mesh_.nodesPerUnit();
      mean.add(mesh_.triangles()[triangle].corners[k], {inPlane(weights[k], {unit, 0}, {0, unit})});
    }
  }
  return mean.sum;
}

// A neighbour's weight is the area that the place's Voronoi cell would take from its own. The corners of that
// area are circumcentres, so by the shoelace formula each side in the cavity adds a term to the weights of
// its two ends: Liang and Hale, A stable and fast implementation of natural neighbor interpolation.
template <class Number>
Number TriangleInterpolation::naturalAt(Node place, Index triangle) const {
  const std::vector<Triangulation::Triangle>& triangles = mesh_.triangles();
  // Positions count from the node of the place. Those of the triangulation stay there as the place moves.
  const auto offsetOf = [&](Node node) { return Point{real(node.x - place.x), real(node.y - place.y)}; };
  const auto centreOf = [&](Index index) {
    const auto [a, b, c] = triangles[index].corners;
    const Point centre = Triangulation::circumcentre(mesh_.node(a), mesh_.node(b), mesh_.node(c));
    const Point corner = offsetOf(mesh_.node(a));
    return Point{corner.x + centre.x, corner.y + centre.y};
  };
  MeanOfPoints<Number> mean{values_};
  bool onRim = false;
  const auto addSide = [&](Index index, std::size_t side, bool inner) {
    const Triangulation::Triangle& own = triangles[index];
    const std::array ends{own.corners[side], own.after(side)};
    const Point centre = centreOf(index);
    if (inner) {
      const Point next = centreOf(own.neighbours[side]);
      const double term = next.x * centre.y - next.y * centre.x;
      mean.add(ends[0], linearFunction<Number>(term));
      return mean.add(ends[1], linearFunction<Number>(-term));
    }
    const Node from = mesh_.node(ends[0]);
    const Node to = mesh_.node(ends[1]);
    onRim = onRim || Triangulation::orientation(from, to, place) == 0;
    // The new cell has a corner at the centre of the circle through the place and this side.
    const auto x = linearFunction<Number>(0, 1, 0);
    const auto y = linearFunction<Number>(0, 0, 1);
    const auto [a, b] = std::pair{offsetOf(from), offsetOf(to)};
    const auto fixed = [](double value) { return linearFunction<Number>(value); };
    const Number across = ((fixed(a.x) - x) * (fixed(b.x) - x) + (fixed(a.y) - y) * (fixed(b.y) - y)) /
                          areaWith<Number>(from, to, place);
    const Number cornerX = 0.5 * (fixed(a.x + b.x) + (a.y - b.y) * across);
    const Number cornerY = 0.5 * (fixed(a.y + b.y) + (b.x - a.x) * across);
    // The area's edge leads from the middle between the place and the end, by that corner, to the centre.
    for (const auto& [end, at, sign] : {std::tuple{ends[0], a, 1.0}, std::tuple{ends[1], b, -1.0}}) {
      mean.add(end, sign * (cornerX * (fixed(centre.y - at.y / 2) - 0.5 * y) -
                            cornerY * (fixed(centre.x - at.x / 2) - 0.5 * x)));
    }
  };
  mesh_.walkCavity(
      place, triangle, [&](Index index, std::size_t side) { return (onLines_[index] >> side & 1U) != 0; },
      addSide);
  // At a point, and on a line, the two interpolations agree.
  return onRim ? linearAt<Number>(place, triangle) : mean.sum / mean.total;
}

template <class Number>
Number TriangleInterpolation::at(Node place, Index triangle, TriangleShares shares) const {
  Number sum{};
  if (shares.linear > 0) sum = shares.linear * linearAt<Number>(place, triangle);
  if (shares.natural > 0) sum = sum + shares.natural * naturalAt<Number>(place, triangle);
  return sum;
}

std::vector<double> TriangleInterpolation::evaluate(const Places& places, Want want, TriangleShares shares,
                                                    const Monitor& monitor) const {
  const std::size_t count = places.size();
  const double scale = mesh_.nodesPerUnit();
  std::vector<double> planes(planeCount(want) * count);
  Index triangle = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (i % kPlacesBetweenChecks == kPlacesBetweenChecks - 1) monitor.check();
    const Node place = mesh_.rounded(places[i]);
    triangle = mesh_.locate(place, triangle);
    if (want == Want::Derivatives) {
      setJet(planes, count, i,
             inPlane(at<Differentiated>(place, triangle, shares).jet, {scale, 0}, {0, scale}));
    } else {
      planes[i] = at<double>(place, triangle, shares);
    }
  }
  return planes;
}

}  // namespace loft
