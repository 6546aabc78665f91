#pragma once

#include <ogr_api.h>
#include <qgsgeometry.h>
#include <span>

#include "facade/points.hpp"
#include "input/points.hpp"

namespace loft {

enum class Clip { Nowhere, Hull, Outline, Automatic };

/// CLIP. An extent, a mask or a maximum distance says where pixels are wanted, and takes the automatic clip's
/// place.
Clip clipOf(const Run& run);

/// Which pixels get a value, by MASK, CLIP and MAX_DISTANCE.
class Mask {
 public:
  /// Either pointer may be null.
  Mask(const Run& run, const QgsProcessingFeatureSource* polygons, const Space& space, CloudPtr cloud,
       const Monitor& monitor);

  /// Of some polygons of the map alone.
  Mask(std::span<const QgsGeometry> polygons, Space space);

  /// 1 or 0 for each place of a grid; empty if nothing is masked anywhere.
  [[nodiscard]] std::vector<std::uint8_t> keeps(const Places& places) const;
  /// About a thousand places that are spread evenly over what it keeps of a box; none without MASK.
  [[nodiscard]] Places sampleWithin(const Box& box) const;

 private:
  struct Destroy {
    void operator()(OGRGeometryH geometry) const { OGR_G_DestroyGeometry(geometry); }
  };
  struct Polygon {
    Box bounds;
    std::unique_ptr<std::remove_pointer_t<OGRGeometryH>, Destroy> geometry;
  };
  void addPolygon(const QgsGeometry& geometry);
  void addOutline(std::size_t mostPoints, double margin, const Monitor& monitor);
  /// 1 or 0 for each place of a grid.
  [[nodiscard]] std::vector<std::uint8_t> within(const std::vector<Polygon>& polygons,
                                                 const Places& places) const;
  static void burn(const std::vector<Polygon>& polygons, const Places& places, double shift,
                   std::vector<std::uint8_t>& kept);

  Space space_;
  CloudPtr cloud_;
  std::vector<Polygon> polygons_;
  std::optional<Hull> hull_;
  /// For a clip to the outline: its parts, and the distance from a point within which a pixel is kept anyway.
  std::vector<Polygon> outline_;
  std::optional<double> outlineMargin_;
  std::optional<double> distance_;
  /// Whether distances are those of great circles.
  bool onSphere_ = false;
};

}  // namespace loft
