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
/// For their errors. Those depend on the nearest points, and hardly differ from one patch to the next.
inline constexpr Patching kLeanPatchingOfErrors{
    .capacity = 36,
    .overlap = 0.15,
    .octants = {.perOctant = 2, .thinning = 0.3, .radii = 128, .sparse = 8},
    .rim = true};
/// For the largest clouds: two cover each place among the points, and each sees about 70 of them. On
/// synthetic ground, smaller ones with more overlap are slower and no better. An overlap of 0.5 at gaps would
/// hide the last seams there, but survey lines would take nearly three times as long as even points.
inline constexpr Patching kLeanestPatching{.capacity = 64,
                                           .overlap = 0.2,
                                           .overlapAtGaps = kLeanPatching.overlap,
                                           .octants = kLeanPatching.octants,
                                           .rim = true};

/// Up to so many points, the fit takes less than choosing its method.
inline constexpr double kLavishUpTo = 40000;
/// From so many, it takes most of the run,
inline constexpr double kLeanFrom = 400000;
/// and from so many nearly all of it.
inline constexpr double kLeanestFrom = 1000000;

/// From 0 to 1, evenly in the logarithm. So time and error have no step at any size.
inline double shareBetween(double fewest, double most, std::size_t points) {
  return std::clamp(std::log(real(points) / fewest) / std::log(most / fewest), 0.0, 1.0);
}

/// From 0 to 1. Patches and samples shrink with it.
inline double thriftFor(std::size_t points) { return shareBetween(kLavishUpTo, kLeanFrom, points); }

inline std::size_t countBetween(std::size_t usual, std::size_t lean, double thrift) {
  return static_cast<std::size_t>(std::lround(std::lerp(real(usual), real(lean), thrift)));
}

/// The first has one overlap everywhere.
inline Patching patchingBetween(const Patching& from, const Patching& to, double share) {
  return {.capacity = countBetween(from.capacity, to.capacity, share),
          .overlap = std::lerp(from.overlap, to.overlap, share),
          .overlapAtGaps = std::lerp(from.overlap, to.overlapAtGaps, share),
          .octants = {.perOctant = countBetween(from.octants.perOctant, to.octants.perOctant, share),
                      .thinning = std::lerp(from.octants.thinning, to.octants.thinning, share),
                      .radii = from.octants.radii,
                      .sparse = countBetween(from.octants.sparse, to.octants.sparse, share)},
          .rim = true};
}

inline Patching patchingFor(double thrift, const Patching& lean = kLeanPatching) {
  return patchingBetween(kUsualPatching, lean, thrift);
}

/// For a surface without barriers or breaklines.
inline Patching patchingOfCloud(std::size_t points) {
  return patchingBetween(patchingFor(thriftFor(points)), kLeanestPatching,
                         shareBetween(kLeanFrom, kLeanestFrom, points));
}

/// Each sees about 140 points, which predict about as well as all of a few hundred do.
inline constexpr Patching kWidePatching{
    .capacity = 128, .overlap = 0.75, .octants = kUsualPatching.octants, .rim = true};

}  // namespace loft
