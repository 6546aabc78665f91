#include "model/budget.hpp"

namespace loft {
namespace {

constexpr double kSmallSurvey = 40000;
constexpr double kLargeSurvey = 600000;

/// Six patches cover each place at a gap. With fewer, a hillshade shows straight seams in holes and between
/// survey lines.
constexpr double kOverlapAtGaps = 0.75;
/// Four patches cover each place among the points, and each sees about 75 points. On 54 surveys, more overlap
/// did not lower the error.
constexpr Patching kSmallSurveyPatching{
    .capacity = 36, .overlap = 0.55, .overlapAtGaps = kOverlapAtGaps, .octants = kWidePatching.octants};
/// Fewer than two patches cover each place among the points, and each sees about 70.
constexpr Patching kLargeSurveyPatching{.capacity = 64,
                                        .overlap = 0.15,
                                        .overlapAtGaps = kOverlapAtGaps,
                                        .octants = {.perOctant = 3, .thinning = 0.3, .sparse = 8}};
/// Standard errors depend on the nearest points, and hardly differ from one patch to the next.
constexpr Patching kLargeSurveyErrorPatching{
    .capacity = 36, .overlap = 0.15, .octants = {.perOctant = 2, .thinning = 0.3, .sparse = 8}};

/// For a small and a large survey. In pairs, 2,000 hold-outs tell two errors apart to 1%, and 2,500 points
/// give CV_RMSE to about 3%.
constexpr std::array<std::size_t, 2> kHoldouts{2000, 600};
constexpr std::array<std::size_t, 2> kLeftOut{2500, 2000};

std::size_t countBetween(std::size_t small, std::size_t large, double bias) {
  return static_cast<std::size_t>(std::lround(std::lerp(real(small), real(large), bias)));
}

Patching patchingTowards(const Patching& large, double bias) {
  const Patching& small = kSmallSurveyPatching;
  return {.capacity = countBetween(small.capacity, large.capacity, bias),
          .overlap = std::lerp(small.overlap, large.overlap, bias),
          .overlapAtGaps = std::lerp(small.overlapAtGaps, large.overlapAtGaps, bias),
          .octants = {.perOctant = countBetween(small.octants.perOctant, large.octants.perOctant, bias),
                      .thinning = std::lerp(small.octants.thinning, large.octants.thinning, bias),
                      .radii = small.octants.radii,
                      .sparse = countBetween(small.octants.sparse, large.octants.sparse, bias)},
          .rim = true};
}

double speedBiasFor(std::size_t points) {
  const double share = std::log(real(points) / kSmallSurvey) / std::log(kLargeSurvey / kSmallSurvey);
  return std::clamp(share, 0.0, 1.0);
}

}  // namespace

Budget::Budget(std::size_t points)
    : speedBias(speedBiasFor(points)),
      patching(patchingTowards(kLargeSurveyPatching, speedBias)),
      errorPatching(patchingTowards(kLargeSurveyErrorPatching, speedBias)),
      holdouts(countBetween(kHoldouts[0], kHoldouts[1], speedBias)),
      leftOut(countBetween(kLeftOut[0], kLeftOut[1], speedBias)) {}

}  // namespace loft
