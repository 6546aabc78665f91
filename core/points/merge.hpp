#pragma once

#include <optional>

#include "loft/samples.hpp"

namespace loft {

struct Merged {
  /// Samples that went into another at the same position.
  std::size_t repeated = 0;
  /// Samples that went into another so near, and so different, that no surface could meet both.
  std::size_t clashing = 0;
  std::optional<Point> firstClash{};
};

/// Whether two points stay apart, however close they are. It may be empty.
using Separation = std::function<bool(Point, Point)>;

/// Only the ratios of the standard deviations matter, so equal ones are as good as none.
bool sigmasDiffer(const Samples& samples);

/// Leaves one sample at each position of sorted samples.
Merged mergeDuplicates(Samples& samples, Duplicates rule, const Monitor& monitor, const Separation& apart);

}  // namespace loft
