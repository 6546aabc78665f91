#pragma once

#include "patches/neighbourhood.hpp"
#include "spline/system.hpp"

namespace loft {

/// How the slope of an isotropic pilot fit varies over a patch.
struct SlopeSpread {
  /// Its variance in the direction in which that is largest, over that across it; and that direction.
  double ratio = 1;
  double angle = 0;

  /// The patch's frame with the kernel drawn out along the direction in which the slope varies least: along a
  /// channel or a ridge. The ratio of the lengths is that of the variances, to the power `strength`.
  [[nodiscard]] Frame frameFor(const Neighbourhood& near, double strength) const;
};

/// The slopes are taken at the points, and with `probeWeight` each on a grid between them. Between
/// cross-sections the pilot has no slopes but those of its own sagging, yet at the points of survey lines
/// only those along the lines show.
SlopeSpread slopeSpreadOf(const System& pilot, const Neighbourhood& near, double probeWeight,
                          const Monitor& monitor);

}  // namespace loft
