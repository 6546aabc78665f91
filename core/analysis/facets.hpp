#pragma once

#include <functional>

#include "analysis/region.hpp"
#include "loft/surface.hpp"

namespace loft {

/// A linear function of position.
struct Incline {
  Point origin{};
  /// The value at the origin, and the gradient.
  double value = 0;
  Point slope{};

  [[nodiscard]] double at(Point p) const {
    return value + slope.x * (p.x - origin.x) + slope.y * (p.y - origin.y);
  }
};

/// A surface that is made of planes, as a TIN is. Its volumes are exact sums, and need no quadrature.
class FacetedSurface {
 public:
  using Visit = std::function<void(const Region& piece, const Incline& plane)>;
  virtual ~FacetedSurface() = default;

  /// Divides the part of a region where the surface has values into pieces on which it is a plane.
  virtual void forEachFacet(const Region& region, const Visit& visit) const = 0;
  /// False if the pieces would not add up to the surface, as where faces overlap.
  [[nodiscard]] virtual bool isFaceted() const = 0;
};

/// Null unless the surface is faceted.
inline const FacetedSurface* facetsOf(const Surface& surface) {
  const auto* faceted = dynamic_cast<const FacetedSurface*>(&surface);
  return faceted != nullptr && faceted->isFaceted() ? faceted : nullptr;
}

}  // namespace loft
