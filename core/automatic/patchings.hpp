#pragma once

#include "patches/patching.hpp"

/// The sizes of the automatic surface's patches.
namespace loft {

/// Six patches cover each place, and each sees about 75 points.
inline constexpr Patching kUsualPatching{
    .capacity = 36,
    .overlap = 0.75,
    .octants = {.perOctant = 6, .thinning = 0.45, .radii = 128, .sparse = 12},
    .rim = true};
/// For large clouds: under three cover each place, and each sees about 60 points.
inline constexpr Patching kLeanPatching{
    .capacity = 48,
    .overlap = 0.3,
    .octants = {.perOctant = 3, .thinning = 0.3, .radii = 128, .sparse = 8},
    .rim = true};

/// Each sees about 140 points, which predict about as well as all of a few hundred do.
inline constexpr Patching kWidePatching{
    .capacity = 128, .overlap = 0.75, .octants = kUsualPatching.octants, .rim = true};

}  // namespace loft
