#pragma once

#include <array>

#include "lines/segments.hpp"
#include "loft/lines.hpp"

namespace loft {

/// A line that continues straight on through the nodes where others meet it (Thomson and Richardson, The
/// 'good continuation' principle of perceptual organization applied to the generalization of road networks).
struct Stroke {
  Path path{};
  bool closed = false;
  /// Whether its first and its last vertex lie on another stroke.
  std::array<bool, 2> endsOnAnother{};
};

/// Those of the paths that have a length, split where they meet if there is a noder.
std::vector<Path> nodedPaths(const std::vector<Path>& paths, const Noder& noder);

/// The paths, of which the noder has split those that share a vertex, as repeated lines and the outlines of
/// neighbouring polygons do. Lines that merely cross stay whole, since their strokes would go straight on.
std::vector<Path> nodedAtSharedVertices(std::vector<Path> paths, const Noder& noder);

/// The strokes of lines, which are joined where they share an end.
std::vector<Stroke> strokesOf(const std::vector<Path>& noded);

/// Mends undershoots: for each end that misses a line by less than `gap`, a short line from that end to just
/// across the other line.
std::vector<Path> gapClosers(const std::vector<Path>& lines, double gap);

}  // namespace loft
