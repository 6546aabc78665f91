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
/// For large clouds: two cover each place among the points, and each sees about 70 of them. On synthetic
/// ground, smaller ones with more overlap are slower and no better. An overlap of 0.5 at gaps would hide the
/// last seams there, but survey lines would take nearly three times as long as even points.
inline constexpr Patching kLeanPatching{
    .capacity = 64,
    .overlap = 0.2,
    .overlapAtGaps = 0.3,
    .octants = {.perOctant = 3, .thinning = 0.3, .radii = 128, .sparse = 8},
    .rim = true};
/// For their errors. Those depend on the nearest points, and hardly differ from one patch to the next.
inline constexpr Patching kLeanPatchingOfErrors{
    .capacity = 36,
    .overlap = 0.15,
    .octants = {.perOctant = 2, .thinning = 0.3, .radii = 128, .sparse = 8},
    .rim = true};

/// From 0, for a cloud whose fit takes less than choosing its method, to 1, where it takes most of the run.
/// Patches and samples shrink with it by degrees, so that time and error have no step at any size.
inline double thriftFor(std::size_t points) {
  constexpr double kLavishUpTo = 40000;
  constexpr double kLeanFrom = 400000;
  return std::clamp(std::log(real(points) / kLavishUpTo) / std::log(kLeanFrom / kLavishUpTo), 0.0, 1.0);
}

inline std::size_t countBetween(std::size_t usual, std::size_t lean, double thrift) {
  return static_cast<std::size_t>(std::lround(std::lerp(real(usual), real(lean), thrift)));
}

inline Patching patchingFor(double thrift, const Patching& leanest = kLeanPatching) {
  const OctantSearch& usual = kUsualPatching.octants;
  const OctantSearch& lean = leanest.octants;
  return {.capacity = countBetween(kUsualPatching.capacity, leanest.capacity, thrift),
          .overlap = std::lerp(kUsualPatching.overlap, leanest.overlap, thrift),
          .overlapAtGaps = std::lerp(kUsualPatching.overlap, leanest.overlapAtGaps, thrift),
          .octants = {.perOctant = countBetween(usual.perOctant, lean.perOctant, thrift),
                      .thinning = std::lerp(usual.thinning, lean.thinning, thrift),
                      .radii = usual.radii,
                      .sparse = countBetween(usual.sparse, lean.sparse, thrift)},
          .rim = true};
}

/// Each sees about 140 points, which predict about as well as all of a few hundred do.
inline constexpr Patching kWidePatching{
    .capacity = 128, .overlap = 0.75, .octants = kUsualPatching.octants, .rim = true};

}  // namespace loft
