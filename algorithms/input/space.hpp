#pragma once

#include "facade/grids.hpp"
#include "input/crs.hpp"
#include "processing/run.hpp"

namespace loft {

/// The result's CRS, and the plane in which its surface is fitted.
struct Space {
  QgsCoordinateReferenceSystem crs{};
  /// Set if the CRS is geographic.
  std::optional<Globe> globe{};
  /// That of the input, since values are never converted.
  std::optional<VerticalCrs> vertical{};

  template <class Shape>
  [[nodiscard]] Shape toPlane(const Shape& shape) const {
    return globe ? globe->toPlane(shape) : shape;
  }
  [[nodiscard]] Cells toPlane(const Cells& cells) const {
    return globe ? cells.scaled(globe->graticule.degreesPerUnit) : cells;
  }
  /// For a point, a box or a surface.
  template <class Shape>
  [[nodiscard]] Shape toMap(const Shape& shape) const {
    return globe ? globe->toMap(shape) : shape;
  }
  /// See Globe::inPlane().
  [[nodiscard]] std::vector<double> inPlane(
      const Places& map, const std::function<std::vector<double>(const Places&)>& ask) const {
    return globe ? globe->inPlane(map, ask) : ask(map);
  }
  /// `scale` is as from groundScaleOf().
  [[nodiscard]] MapGeometry geometry(const GroundScalePtr& scale) const;
  /// For messages: a point in the map, with its longitude within 180 degrees of Greenwich.
  [[nodiscard]] Point placeOf(Point plane) const {
    const Point map = toMap(plane);
    return globe ? Point{std::remainder(map.x, globe->graticule.turn()), map.y} : map;
  }
  [[nodiscard]] std::optional<Graticule> graticule() const {
    return globe ? std::optional(globe->graticule) : std::nullopt;
  }
  /// What may be added to the map's x to name the same place: 0, and on a globe a whole turn either way.
  [[nodiscard]] std::vector<double> turns() const {
    return globe ? std::vector{0.0, -globe->graticule.turn(), globe->graticule.turn()} : std::vector{0.0};
  }
  /// Whether the plane is too far from the sphere within this box of it.
  [[nodiscard]] bool distorts(const Box& box) const { return globe && globe->distorts(box); }

  /// For a grid that covers `bounds`: its plane is the map itself, in degrees if that is geographic.
  static Space ofGrid(const QgsCoordinateReferenceSystem& crs, const Box& bounds);
};

/// Warns if the unit of the heights is not that of the result's CRS. Without a vertical CRS, it is taken to
/// be that of the input's, `source`.
void warnOfUnits(const Run& run, const Space& space, const QgsCoordinateReferenceSystem& source);

/// Null unless the CRS is projected, and its scale is off by more than 1% within a box of the map.
GroundScalePtr groundScaleOf(const QgsCoordinateReferenceSystem& crs, const Box& bounds);

/// The same, with a line in the log if it is not null.
GroundScalePtr toldGroundScale(const Run& run, const QgsCoordinateReferenceSystem& crs, const Box& bounds);

/// For messages about inputs that miss each other.
QString describeExtent(const Box& bounds, const QgsCoordinateReferenceSystem& crs);

/// TARGET_CRS for input that cannot be transformed: it may only name the CRS of input that has none.
QgsCoordinateReferenceSystem crsOfGrid(const Run& run, const QgsCoordinateReferenceSystem& own);

}  // namespace loft
