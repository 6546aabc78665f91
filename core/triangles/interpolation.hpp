#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/jet.hpp"
#include "triangles/triangulation.hpp"

namespace loft {

/// The shares of the two interpolations on triangles in a weighted mean.
struct TriangleShares {
  /// A plane in each triangle: the linear TIN.
  double linear = 0;
  /// Sibson, A brief description of natural neighbour interpolation.
  double natural = 0;

  [[nodiscard]] double total() const { return linear + natural; }
};

/// Interpolates values on the Delaunay triangles of their points. Beyond the convex hull it carries on the
/// values along that hull. It never leaves the range of the values.
class TriangleInterpolation {
 public:
  using Index = Triangulation::Index;
  /// Whether the side between two points lies along a line, across which natural neighbours are not sought.
  using IsOnLine = std::function<bool(Index, Index)>;

  /// There must be a point. `isOnLine` may be empty.
  TriangleInterpolation(std::span<const double> xs, std::span<const double> ys, std::vector<double> values,
                        const IsOnLine& isOnLine, const Monitor& monitor);

  /// The planes of both interpolations, times their shares.
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want, TriangleShares shares,
                                             const Monitor& monitor) const;
  [[nodiscard]] double valueAt(Point place, TriangleShares shares) const {
    return evaluate({{place.x}, {place.y}}, Want::Value, shares, {})[0];
  }

 private:
  using Node = Triangulation::Node;
  template <class Number>
  struct MeanOfPoints;

  /// Number is double, or carries derivatives along the axes of the nodes.
  template <class Number>
  [[nodiscard]] Number linearAt(Node place, Index triangle) const;
  template <class Number>
  [[nodiscard]] Number naturalAt(Node place, Index triangle) const;
  template <class Number>
  [[nodiscard]] Number at(Node place, Index triangle, TriangleShares shares) const;

  Triangulation mesh_;
  std::vector<double> values_;
  /// For each triangle, a bit for each side that lies along a line, or along the convex hull.
  std::vector<std::uint8_t> onLines_;
};

}  // namespace loft
