#pragma once

#include <span>

#include "base/numbers.hpp"
#include "loft/surface.hpp"

namespace loft {

/// What a result must stay between. Where a lower bound lies above an upper one, the upper one holds.
struct Bounds {
  double minimum = -kInfinity, maximum = kInfinity;
  /// Bounds that vary over the map. Each may be null, and holds only where it has a value.
  SurfacePtr floor{}, ceiling{};

  [[nodiscard]] bool any() const { return minimum > -kInfinity || maximum < kInfinity || floor || ceiling; }
  /// Puts a surface's planes within them. With Want::Value, the planes may be the values of several surfaces.
  void apply(std::span<double> planes, const Places& places, Want want, const Monitor& monitor) const;
};

/// The surface, cut off at the bounds.
SurfacePtr bounded(SurfacePtr surface, Bounds bounds);

}  // namespace loft
