#pragma once

#include "spline/spline.hpp"

namespace loft {

/// A weight that falls smoothly from 1 to 0 with the distance from some points.
class Taper {
 public:
  /// It is 1 within `start` of any of the points, and 0 beyond about `end` from all. Distances have the
  /// anisotropy of `frame`, and on the geometric mean of its axes are those of the map.
  Taper(const Conditions& points, const Frame& frame, double start, double end);

  /// Its planes at the places.
  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes,
                                             const Monitor& monitor) const;

 private:
  /// The indices of the places at which the weight may be below 1.
  [[nodiscard]] std::vector<std::size_t> beyondStart(const Places& places) const;

  /// The sum of (distance / start)^-8, which stands in smoothly for the least distance.
  Spline nearness_;
  double logWidth_;
};

}  // namespace loft
