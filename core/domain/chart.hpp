#pragma once

#include <array>

#include "analysis/globe.hpp"
#include "analysis/warp.hpp"

namespace loft {

/// A point of the unit sphere.
using UnitVector = std::array<double, 3>;

UnitVector directionAt(const Globe& globe, Point plane);

/// In degrees.
double angleBetween(const UnitVector& a, const UnitVector& b);

/// The stereographic projection around a point. It keeps shapes everywhere, so that near any place distances
/// are true but for one factor. Its unit is a degree at the centre.
class Chart {
 public:
  Chart(const Globe& globe, const UnitVector& centre);

  [[nodiscard]] const UnitVector& centre() const { return axes_[2]; }
  /// Of the circle at an angle, in degrees, from the centre.
  static double radiusAt(double angle);

  /// For points of the globe's plane. Degrees of longitude count in full at any latitude.
  [[nodiscard]] UnitVector directionOf(Point plane) const { return directionAt(globe_, plane); }
  [[nodiscard]] double degreesBetween(Point a, Point b) const {
    return std::hypot((a.x - b.x) / globe_.shrink, a.y - b.y);
  }

  /// The azimuth of true north at a point of the chart, in degrees clockwise from its y axis.
  [[nodiscard]] double northAt(Point chart) const;

  /// From the globe's plane, and back.
  [[nodiscard]] Point project(Point plane) const;
  [[nodiscard]] Point unproject(Point chart) const;
  [[nodiscard]] Mapping projection() const;
  [[nodiscard]] Mapping inverse() const;

 private:
  Globe globe_;
  /// The chart's x and y, and its centre.
  std::array<UnitVector, 3> axes_;
};

}  // namespace loft
