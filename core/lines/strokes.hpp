#pragma once

#include <array>

#include "lines/segments.hpp"

namespace loft {

/// A line as the eye follows it: straight on through the nodes where others meet it.
struct Stroke {
  Path path{};
  bool closed = false;
  /// Whether its first and its last vertex lie on another stroke.
  std::array<bool, 2> endsOnAnother{};
};

/// From lines that meet at their ends only.
std::vector<Stroke> strokesOf(const std::vector<Path>& noded);

/// Short lines that lead from the ends of these to another that they miss by less than `gap`, and just across
/// it.
std::vector<Path> gapClosers(const std::vector<Path>& lines, double gap);

}  // namespace loft
