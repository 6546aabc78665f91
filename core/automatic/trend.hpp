#pragma once

#include "automatic/level.hpp"
#include "surface/blocks.hpp"

namespace loft {

SurfacePtr levelSurface(double value);

/// The first level, which the surface returns to far from the points: the mean of the block means, or a plane
/// through them if the points all but lie on one.
class Trend final : public Level {
 public:
  Trend(const Cloud& cloud, Blocks blocks);

  [[nodiscard]] bool tilted() const { return tilted_; }
  [[nodiscard]] SurfacePtr surface() const override { return whole_; }
  [[nodiscard]] SurfacePtr without(const Box& withheld, const Monitor& monitor) const override;

 private:
  Blocks blocks_;
  bool tilted_ = false;
  SurfacePtr whole_;
};

}  // namespace loft
