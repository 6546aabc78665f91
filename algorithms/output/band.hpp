#pragma once

#include <qgsgeometry.h>

#include "facade/analysis.hpp"

namespace loft {

struct Band {
  /// In the plane of the Space.
  SurfacePtr surface{};
  QString name{}, unit{};
  /// For a surface that steps, and so integrates itself: its volume over a polygon of the map. Called from
  /// one thread.
  std::function<Volume(const QgsGeometry&, const Monitor&)> volumeOver{};
};

}  // namespace loft
