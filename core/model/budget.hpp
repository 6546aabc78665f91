#pragma once

#include "patches/patching.hpp"

namespace loft {

/// How much work the automatic surface spends on each point. On a small survey, choosing the method takes
/// most of the run, and the patches are generous. On a large one, fitting them dominates the run time.
struct Budget {
  /// `points` is the size of the survey, with its lines counted as the points that would take as long.
  explicit Budget(std::size_t points);

  /// How far to trade accuracy for speed: 0 up to 40,000 points, and 1 from 600,000.
  double speedBias;
  /// The patches of the fine level, and those of the standard errors.
  Patching patching, errorPatching;
  /// The hold-outs in which models are compared and errors are calibrated.
  std::size_t holdouts;
  /// The points that CV_RMSE leaves out.
  std::size_t leftOut;
};

/// For noisy points. Each patch sees about 140, which predict about as well as all of a few hundred do.
inline constexpr Patching kWidePatching{
    .capacity = 128,
    .overlap = 0.75,
    .octants = {.perOctant = 6, .thinning = 0.45, .radii = 128, .sparse = 12},
    .rim = true};

}  // namespace loft
