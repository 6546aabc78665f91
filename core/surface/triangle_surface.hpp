#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/surface_model.hpp"
#include "surface/subset_surface.hpp"

namespace loft {

/// The model's interpolations on triangles through one subset, and the same with points withheld.
///
/// Vertices are added along the lines until the Delaunay triangles have their sides there. Where a line has
/// no values of its own they take the spline's, and a barrier has a row of them on each side.
class TriangleSurface {
 public:
  /// The subset must take a spline, and outlive this. `kept` are the indices of those suspects among its
  /// measured points that are vertices too.
  TriangleSurface(const Subset& subset, std::span<const std::size_t> kept, const SubsetSurface& spline,
                  const SurfaceModel& model, const Monitor& monitor);
  TriangleSurface(const TriangleSurface&) = delete;
  TriangleSurface& operator=(const TriangleSurface&) = delete;

  /// `want` is Value or Derivatives.
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want, const Monitor& monitor) const;
  /// Their share in a mean with the levels. They crease along the convex hull, so unless they are the whole
  /// surface, it fades out towards that.
  [[nodiscard]] Jet shareAt(Point place) const;
  /// Makes the planes of the levels those of that mean.
  void blendInto(std::span<double> planes, const Places& places, Want want, const Monitor& monitor) const;
  /// From the triangles of the points around a hold-out; NaN if it leaves none.
  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const;

 private:
  /// `points` has the columns x, y and z, and `ids` gives the index of each among the vertices.
  template <class Points, class Ids>
  [[nodiscard]] TriangleInterpolation interpolationOf(const Points& points, const Ids& ids,
                                                      const Monitor& monitor) const;

  /// The subset, with all vertices as its fitted points.
  Subset vertices_;
  /// Of the triangles in all, and of the two interpolations in that.
  double share_;
  TriangleShares shares_;
  Path hull_;
  double fadeWidth_;
  /// The distance from a line within which a vertex is on it.
  double onLine_;
  std::optional<TriangleInterpolation> whole_;
};

}  // namespace loft
