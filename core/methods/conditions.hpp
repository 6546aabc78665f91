#pragma once

#include "points/cloud.hpp"
#include "spline/design.hpp"

namespace loft {

struct CloudConditions : Conditions {
  /// The sample that each condition comes from.
  std::vector<std::size_t> sample{};
};

/// A condition for each value and derivative that these samples have.
CloudConditions conditionsOf(const Cloud& cloud, const std::vector<std::size_t>& ids);

/// Throws, saying what is missing, unless the conditions determine the design's null space.
void requirePoised(const Design& design, const Conditions& conditions);

}  // namespace loft
