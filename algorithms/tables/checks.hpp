#pragma once

#include "tables/table_reader.hpp"

namespace loft {

/// A warning for each sign that the rows do not hold one quantity, in one unit, at true positions. The
/// samples must be complete, and still have their ids and the order of their source. `averages` says that the
/// values of points that share a position are to be averaged as plain numbers.
QStringList doubtsAbout(const RawSamples& raw, bool averages);

}  // namespace loft
