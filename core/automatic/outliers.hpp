#pragma once

#include "points/cloud.hpp"

namespace loft {

/// The points whose positions lie far from all others, in ascending order.
std::vector<std::size_t> lonePositions(const Cloud& cloud);

/// The points whose values their neighbours contradict, in ascending order. It does not depend on the model
/// that is chosen later, which therefore never sees them.
std::vector<std::size_t> contradictedValues(const Cloud& cloud, const Monitor& monitor);

}  // namespace loft
