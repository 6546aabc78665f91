#pragma once

#include "facade/analysis.hpp"
#include "input/point_source.hpp"
#include "processing/form.hpp"

namespace loft {

/// The result's CRS, and the plane in which its surface is fitted.
struct Space {
  QgsCoordinateReferenceSystem crs{};
  /// Set if the CRS is in degrees.
  std::optional<Globe> globe{};

  [[nodiscard]] Point toPlane(Point p) const { return globe ? globe->toPlane(p) : p; }
  [[nodiscard]] Point toMap(Point p) const { return globe ? globe->toDegrees(p) : p; }
  [[nodiscard]] Box toMap(const Box& box) const { return globe ? globe->toDegrees(box) : box; }
  [[nodiscard]] SurfacePtr toMap(SurfacePtr surface) const {
    return globe ? globe->inDegrees(std::move(surface)) : std::move(surface);
  }

  /// For a grid that covers `bounds`: its plane is the map itself.
  static Space ofGrid(const QgsCoordinateReferenceSystem& crs, const Box& bounds);
};

struct Points {
  CloudPtr cloud;
  Space space;
  bool idsAreRows = false;
  bool levelsAreDates = false;

  /// How a user finds sample i in the input: "feature 12", or "row 12".
  [[nodiscard]] QString nameOf(std::size_t i) const;
};

/// INPUT and FIELD.
void definePoints(const Form& form);
/// The advanced keys about reading them.
void defineReading(const Form& form);

/// Reads, skips what is not finite, transforms, merges and tells the user of anything suspect. Sets
/// POINTS_USED and POINTS_SKIPPED. The points of a `lattice` keep their coordinates in degrees as they are.
Points readPoints(Run& run, const PointSource& source, bool lattice, const Monitor& monitor);

/// TARGET_CRS for input that cannot be transformed: it may only name the CRS of input that has none.
QgsCoordinateReferenceSystem crsOfGrid(const Run& run, const QgsCoordinateReferenceSystem& own);

void warnOfNoDataCodes(const Run& run, std::span<const double> values);

}  // namespace loft
