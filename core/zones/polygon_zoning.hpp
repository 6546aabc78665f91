#pragma once

#include "lines/box_tree.hpp"
#include "zones/zoning.hpp"

namespace loft {

/// Polygons of any shape. There must be one at least, and each must have an area.
class PolygonZoning final : public Zoning {
 public:
  /// Beyond this, most zones would be smaller than the cells of the smooth surface.
  static constexpr std::size_t kMostZones = 200000;

  PolygonZoning(std::vector<Region> regions, bool degrees);

  [[nodiscard]] std::size_t size() const override { return regions_.size(); }
  [[nodiscard]] Box bounds() const override { return tree_.bounds(); }
  [[nodiscard]] double resolution() const override { return resolution_; }
  [[nodiscard]] std::vector<Piece> cover(const Places& grid) const override;
  [[nodiscard]] SurfacePtr smooth(std::vector<double> means, ZoneScale scale,
                                  const Monitor& monitor) const override;

  /// Those whose boxes touch this one, in ascending order.
  [[nodiscard]] std::vector<std::size_t> near(const Box& box) const;
  /// In the plane.
  [[nodiscard]] const std::vector<double>& areas() const { return areas_; }

 private:
  std::vector<Region> regions_;
  std::vector<Box> boxes_;
  std::vector<double> areas_;
  BoxTree tree_;
  double resolution_ = 1;
};

}  // namespace loft
