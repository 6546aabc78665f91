#pragma once

#include <numbers>

#include "loft/samples.hpp"
#include "loft/surface.hpp"

namespace loft {

inline constexpr double kDegree = std::numbers::pi / 180;

/// The length of a degree of longitude and of latitude on the WGS 84 ellipsoid.
Point metresPerDegree(double latitude);

/// The plane in which data in degrees are fitted: x is the longitude, counted without a jump at the
/// antimeridian and shrunk so that distances are true at the data's middle latitude.
struct Globe {
  /// Longitudes are brought within 180 degrees of this.
  double middle = 0;
  double shrink = 1;

  /// For these samples. Throws if they cannot be degrees.
  static Globe around(const Samples& samples);

  [[nodiscard]] double unwrap(double longitude) const;
  [[nodiscard]] Point toPlane(Point degrees) const { return {unwrap(degrees.x) * shrink, degrees.y}; }
  [[nodiscard]] Point toDegrees(Point plane) const { return {plane.x / shrink, plane.y}; }
  [[nodiscard]] Box toPlane(const Box& degrees) const;
  [[nodiscard]] Box toDegrees(const Box& plane) const {
    return {plane.west / shrink, plane.south, plane.east / shrink, plane.north};
  }

  /// Derivative columns are taken to be per metre.
  void toPlane(Samples& samples) const;

  /// The surface of this plane as one of longitude and latitude, with derivatives per metre.
  [[nodiscard]] SurfacePtr inDegrees(SurfacePtr plane) const;
};

}  // namespace loft
