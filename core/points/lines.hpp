#pragma once

#include "loft/samples.hpp"

namespace loft {

/// Appends samples along lines, so that a surface through the samples follows the lines between their
/// vertices too. `joined[i]` tells that a line leads from sample i - 1 to sample i. A piece is halved while
/// other vertices lie nearer to its middle than it is long, as in Ruppert's Delaunay refinement, until there
/// are `most` samples. Returns how many it added.
std::size_t densifyLines(Samples& samples, const std::vector<bool>& joined, std::size_t most,
                         const Monitor& monitor);

}  // namespace loft
