#pragma once

#include "loft/surface.hpp"

namespace loft {

/// The automatic surface is a sum of levels: a trend, coarse levels on block means, and the fine level on the
/// points. Each is fitted to what those before it leave. This is the sum up to one of the coarser levels.
class Level {
 public:
  virtual ~Level() = default;

  [[nodiscard]] virtual SurfacePtr surface() const = 0;

  /// The same sum, with each level fitted again without the points in a box. It holds in and around that box.
  [[nodiscard]] virtual SurfacePtr without(const Box& withheld, const Monitor& monitor) const = 0;
};
using LevelPtr = std::shared_ptr<const Level>;

}  // namespace loft
