#pragma once

#include <functional>
#include <vector>

#include "loft/samples.hpp"

namespace loft {

/// A line along which the slope may change abruptly.
struct Breakline {
  Path path{};
  /// The value at each vertex, which the surface then follows. If this is empty, or any value is NaN, the
  /// surface only creases. A closed line with values parts its inside from its outside.
  std::vector<double> values{};
};

/// Lines that meet at their ends only, and the areas that they enclose.
struct NodedLines {
  std::vector<Path> paths{};
  /// The rings of each area. Its outline runs anticlockwise and its holes clockwise, and no ring repeats its
  /// first vertex.
  std::vector<std::vector<Path>> areas{};
};

/// Splits lines where they meet and drops what repeats, as the unary union of GEOS does. For barriers it also
/// finds the areas, as the polygonizer of GEOS does.
using Noder = std::function<NodedLines(const std::vector<Path>& paths, bool barriers)>;

/// The lines of SurfaceOptions, in the samples' coordinates.
class Linework {
 public:
  /// Lines across which the value may jump. An area that they enclose is made from its own points alone.
  std::vector<Path> barriers{};
  std::vector<Breakline> breaklines{};
  /// Without one, barriers must not meet each other, and each closed barrier encloses an area.
  Noder noder{};
  /// The centrelines of rivers, along which the surface is drawn out. They may run either way.
  std::vector<Path> channels{};
  /// Lines along which the surface never rises downstream. The heights tell which way that is.
  std::vector<Path> streams{};
  /// The values grow downwards. Otherwise they count as depths only if the streams run along their ridges.
  bool depths = false;
};

/// makeCloud(), but points on opposite sides of a barrier are no duplicates, however close they are.
CloudPtr makeCloudAmong(const Linework& lines, Samples samples, Duplicates duplicates = Duplicates::Mean,
                        const Monitor& monitor = {});

}  // namespace loft
