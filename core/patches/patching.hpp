#pragma once

#include "patches/cross_validation.hpp"

namespace loft {

/// The size and overlap of adaptive patches; see Layout::adaptive.
struct Patching {
  std::size_t capacity = 32;
  double overlap = 0.3;
  /// See Layout::widenAtGaps. No more than `overlap` changes nothing.
  double overlapAtGaps = 0;
  OctantSearch octants{};
  bool rim = false;

  [[nodiscard]] Layout layout(const Cloud& cloud) const {
    Layout result = Layout::adaptive(cloud, capacity, overlap, rim);
    result.widenAtGaps(overlapAtGaps);
    return result;
  }

  [[nodiscard]] double usualCell(double spacing) const {
    return Layout::usualCell(spacing, capacity, overlap);
  }
  /// Half the side of the cell that a patch with this neighbourhood is for; somewhat more at a gap.
  [[nodiscard]] double halfCell(const Neighbourhood& near) const { return near.radius() / (1 + 2 * overlap); }

  /// The inner points of a usual patch, but no more than a prediction at its centre gains from.
  [[nodiscard]] std::size_t usualInner() const {
    constexpr std::size_t kMostInner = 96;
    return std::min(kMostInner, static_cast<std::size_t>(Layout::kUsualFill * real(capacity)));
  }

  /// Cross-validation on neighbourhoods that are like these patches.
  [[nodiscard]] CrossValidation validation(const Cloud& cloud, std::span<const Holdout> holdouts,
                                           const Monitor& monitor) const {
    const NeighbourSearch search(cloud, octants);
    return {holdouts,
            [&](const Holdout& holdout) { return neighbourhoodWithout(holdout, search, usualInner()); },
            monitor};
  }
};

}  // namespace loft
