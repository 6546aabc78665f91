#pragma once

#include <qgsfeature.h>

#include <deque>
#include <optional>
#include <vector>

#include "output/mask.hpp"
#include "tools/survey.hpp"

/// What loft:volumes measures.
namespace loft {

/// The top or the base.
struct Side {
  /// Of the map.
  SurfacePtr surface{};
  /// Null for a raster, and for a level.
  FitPtr fit{};
  /// The points and the vertices of their strings, in the plane; null unless the surface was fitted to them.
  CloudPtr shots{};
  MapGeometry map{};
  /// Where it is known: its outline, and that with its bays and a margin. They are null if it is everywhere.
  QgsGeometry outline{}, cover{};
  /// In plain words.
  QString method{};
};

/// On a globe, an area with its copies a whole turn to the east and to the west.
QgsGeometry atEveryTurn(const QgsGeometry& area, const Space& space);

Side sideOf(const Survey::Fitted& survey, const GroundScalePtr& scale, const Monitor& monitor);
Side sideOf(const Run& run, const PlacedRaster& raster, const Space& space);

struct EarthworkZone {
  /// As it is written, and in the map's CRS.
  QgsFeature feature{};
  QgsGeometry geometry{};
  /// The part that the top and the base cover.
  QgsGeometry covered{};
  /// The top less the base; null if there is no base in this zone.
  SurfacePtr difference{};
  /// One for each level.
  std::vector<Volume> volumes{};
  /// The area of the whole zone, and the standard error of its volume.
  double area = 0, error = kNaN;

  /// The area without a top or a base; 0 if it is within the accuracy of the integration.
  [[nodiscard]] double missing() const;
};

struct Earthworks {
  Space space{};
  Side top{};
  /// Empty if each zone's base is the ground along its outline.
  std::optional<Side> base{};
  /// Volumes reach from each of these to the difference. There is one of 0, unless `hasLevels`.
  std::vector<double> levels{0};
  bool hasLevels = false;
  double zFactor = 1;
  std::vector<EarthworkZone> zones{};

  /// Gives each zone all but its feature and its geometry.
  void measure(const Run& run, const Monitor& monitor);
  /// Of all zones.
  [[nodiscard]] Box bounds() const;
};

/// The difference on a grid of the map; NaN outside the covered parts of the zones.
class DifferenceMap {
 public:
  explicit DifferenceMap(const Earthworks& works);
  [[nodiscard]] std::vector<double> at(const Places& grid, const Monitor& monitor) const;

 private:
  std::deque<std::pair<Mask, SurfacePtr>> parts_;
};

}  // namespace loft
