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
  [[nodiscard]] std::optional<Graticule> graticule() const {
    return globe ? std::optional(globe->graticule) : std::nullopt;
  }
  /// Whether the plane is too far from the sphere within this box of it.
  [[nodiscard]] bool distorts(const Box& box) const { return globe && globe->distorts(box); }

  /// For a grid that covers `bounds`: its plane is the map itself, in degrees if that is geographic.
  static Space ofGrid(const QgsCoordinateReferenceSystem& crs, const Box& bounds);
};

/// For messages about inputs that miss each other.
QString describeExtent(const Box& bounds, const QgsCoordinateReferenceSystem& crs);

/// TARGET_CRS for input that cannot be transformed: it may only name the CRS of input that has none.
QgsCoordinateReferenceSystem crsOfGrid(const Run& run, const QgsCoordinateReferenceSystem& own);

}  // namespace loft
