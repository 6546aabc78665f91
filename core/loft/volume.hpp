#pragma once

#include "loft/surface.hpp"

namespace loft {

struct Volume {
  /// Of the part where the surface has a value.
  double area = 0;
  /// The volumes between the surface and the base level, both positive.
  double above = 0, below = 0;
  /// The area where the surface is above the base level, and where it is below.
  double areaAbove = 0, areaBelow = 0;

  void operator+=(const Volume& part) {
    *this = {area + part.area, above + part.above, below + part.below, areaAbove + part.areaAbove,
             areaBelow + part.areaBelow};
  }

  /// For heights that are multiplied by a factor. A negative one turns the surface over.
  [[nodiscard]] Volume times(double factor) const {
    return factor > 0 ? Volume{area, factor * above, factor * below, areaAbove, areaBelow}
                      : Volume{area, -factor * below, -factor * above, areaBelow, areaAbove};
  }
};

/// The volume between a surface and a base level, within a polygon in the surface's plane. The first ring is
/// the outline and the others are holes; each may run either way. The surface itself is integrated, by
/// adaptive Gauss quadrature, so no pixel size enters.
Volume volumeWithin(const Surface& surface, const std::vector<Path>& rings, double base = 0,
                    const Monitor& monitor = {});

}  // namespace loft
