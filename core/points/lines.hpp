#pragma once

#include "base/numbers.hpp"
#include "loft/samples.hpp"

namespace loft {

struct Densifying {
  /// The most samples that there may be in the end.
  std::size_t most = 0;
  /// Bounds on the pieces that are left, beside those that follow from the lines themselves.
  double longest = kInfinity, shortest = kInfinity;
};

/// Appends samples along lines, so that a surface through the samples follows the lines between their
/// vertices too. `joined[i]` tells that a line leads from sample i - 1 to sample i. A piece is halved while
/// other vertices lie nearer to its middle than it is long, as in Ruppert's Delaunay refinement. Returns
/// how many it added.
std::size_t densifyLines(Samples& samples, const std::vector<bool>& joined, const Densifying& limits,
                         const Monitor& monitor);

}  // namespace loft
