#include "zones/polygon_zoning.hpp"

#include "zones/zone_spline.hpp"

namespace loft {

PolygonZoning::PolygonZoning(std::vector<Region> regions, bool degrees)
    : Zoning(degrees), regions_(std::move(regions)) {
  for (const Region& region : regions_) {
    boxes_.push_back(region.bounds());
    areas_.push_back(region.area());
  }
  tree_ = BoxTree(boxes_);
  resolution_ = knotSpacingFor(areas_, tree_.bounds());
}

std::vector<std::size_t> PolygonZoning::near(const Box& box) const {
  std::vector<std::size_t> found;
  tree_.near(box, [&](std::uint32_t k) {
    if (boxes_[k].touches(box)) found.push_back(k);
  });
  std::ranges::sort(found);
  return found;
}

std::vector<Piece> PolygonZoning::cover(const Places& grid) const {
  std::vector<Piece> pieces;
  for (const std::size_t k : near(boundsOf(grid))) addCoverage(regions_[k], areas_[k], k, grid, pieces);
  return pieces;
}

SurfacePtr PolygonZoning::smooth(std::vector<double> means, ZoneScale scale, const Monitor& monitor) const {
  return fitZoneSpline(*this, means, scale, monitor);
}

}  // namespace loft
