#pragma once

#include <array>
#include <optional>

#include "loft/samples.hpp"
#include "points/point_index.hpp"

namespace loft {

/// Every column of Samples, in the order that breaks ties in sorting.
inline constexpr std::array kSampleColumns{&Samples::x,     &Samples::y,  &Samples::level, &Samples::z,
                                           &Samples::sigma, &Samples::dx, &Samples::dy,    &Samples::dxy};

/// Puts the samples in Morton order, the same whatever order they came in.
void sortSamples(Samples& samples, const MortonCurve& curve, const Monitor& monitor);

struct Merged {
  /// Samples that went into another at the same position.
  std::size_t repeated = 0;
  /// Samples that went into another so near, and so different, that no surface could meet both.
  std::size_t clashing = 0;
  std::optional<Point> firstClash{};
};

/// Leaves one sample at each position of sorted samples.
Merged mergeDuplicates(Samples& samples, Duplicates rule, const Monitor& monitor);

}  // namespace loft
