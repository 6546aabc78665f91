#pragma once

#include "loft/lines.hpp"
#include "processing/run.hpp"

namespace loft {

/// The lines, less the heights that cannot be true: those outside the valid range, blanks, and a Z of 0 that
/// breaks out of its line. A line only creases beside such a vertex, and keeps its heights elsewhere. Warns
/// of these, and of heights that look like no-data codes beside the `measured` values.
std::vector<Breakline> withScreenedHeights(const Run& run, std::vector<Breakline> lines, bool fromZ,
                                           const Samples& measured);

}  // namespace loft
