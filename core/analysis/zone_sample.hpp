#pragma once

#include <functional>
#include <vector>

#include "analysis/volume.hpp"

namespace loft {

/// A lattice of places in a region, each with the area that it stands for. It is for sums that are only
/// needed to a percent or so.
struct ZoneSample {
  /// In the plane, and on the map. Neighbours in the list are close together.
  Places places{}, onMap{};
  std::vector<double> areas{};
  /// The share of the region that the lattice covers, in blocks that are spread over it.
  double share = 1;
};

struct ZoneSampling {
  /// In the plane: the distance between the places, unless that leaves fewer than `fewest`.
  double step = 1;
  std::size_t fewest = 1;
  /// Beyond so many, blocks are left out.
  std::size_t most = 1;
};

/// How the map, in which regions lie, relates to the ground and to the plane of a fit.
struct MapGeometry {
  AreaScale areaScale{};
  /// Empty if the plane is the map.
  std::function<Point(Point)> toPlane{};
  /// About the length on the map of a unit of the plane.
  double unitOfPlane = 1;
};

/// The areas are those on the ground.
ZoneSample sampleOf(const Region& region, const ZoneSampling& sampling, const MapGeometry& map);

}  // namespace loft
