#pragma once

#include <functional>
#include "base/numbers.hpp"
#include "loft/samples.hpp"
#include "loft/surface.hpp"

namespace loft {

class PointIndex;

/// The length of a degree of longitude and of latitude on the WGS 84 ellipsoid.
Point metresPerDegree(double latitude);

/// What the coordinates of a geographic CRS measure.
struct Graticule {
  static constexpr double kTurn = 360;

  /// 0.9 for grads.
  double degreesPerUnit = 1;
  /// The radius over the Earth's, for the Moon or Mars.
  double bodyScale = 1;

  /// The length of a unit of longitude and of latitude, at a latitude in those units.
  [[nodiscard]] Point metresPerUnit(double latitude) const;
  /// In square metres, at a longitude and latitude in those units.
  [[nodiscard]] double areaOfUnit(Point at) const {
    const Point metres = metresPerUnit(at.y);
    return metres.x * metres.y;
  }
  [[nodiscard]] double turn() const { return kTurn / degreesPerUnit; }
};

/// The plane in which geographic data are fitted. It is in degrees: x is the longitude, counted without a
/// jump at the antimeridian and shrunk so that distances are true at the data's middle latitude.
struct Globe {
  /// Longitudes are brought within 180 degrees of this.
  double middle = 0;
  double shrink = 1;
  Graticule graticule{};

  /// For these samples. Throws if they cannot be longitudes and latitudes.
  static Globe around(const Samples& samples, Graticule graticule = {});

  /// Takes and gives degrees.
  [[nodiscard]] double unwrap(double longitude) const;
  [[nodiscard]] Point toPlane(Point map) const {
    return {unwrap(map.x * graticule.degreesPerUnit) * shrink, map.y * graticule.degreesPerUnit};
  }
  [[nodiscard]] Point toMap(Point plane) const {
    return {plane.x / shrink / graticule.degreesPerUnit, plane.y / graticule.degreesPerUnit};
  }
  [[nodiscard]] Box toPlane(const Box& map) const;
  [[nodiscard]] Box toMap(const Box& plane) const;

  /// Derivative columns are taken to be per metre.
  void toPlane(Samples& samples) const;

  /// The surface of this plane as one of longitude and latitude, with derivatives per metre.
  [[nodiscard]] SurfacePtr toMap(SurfacePtr plane) const;

  /// What `ask` gives at the plane's places for those of the map: any number of layers, one after another.
  [[nodiscard]] std::vector<double> inPlane(
      Places places, const std::function<std::vector<double>(const Places&)>& ask) const;

  /// Whether distances within a box of the plane are too far from true to fit a surface by.
  [[nodiscard]] bool distorts(const Box& plane) const;

  /// Whether a point of the plane has one of an index within so many degrees of a great circle.
  [[nodiscard]] bool hasPointWithin(const PointIndex& index, Point plane, double degrees) const;

  /// The lengths on the ground of a unit of the plane's x and y, at its y.
  [[nodiscard]] Point metresPerPlaneUnit(double y) const;
};

}  // namespace loft
