#pragma once

#include "lines/segments.hpp"
#include "loft/lines.hpp"
#include "points/cloud.hpp"

namespace loft {

/// Where breaklines meet with different values.
struct Conflict {
  Point at{};
  double low = 0, high = 0;
};

/// In spacings. A breakline overrules a point so close to it, since no surface could meet both.
inline constexpr double kOnBreakline = 0.01;

bool hasValues(const Breakline& line);

/// Lines outside this box are farther from the survey than it is wide, and have no bearing on its map.
inline Box surroundingsOf(const Cloud& points) {
  return points.body().grown(points.body().longerSide(), points.body().longerSide());
}

/// What the breaklines that have values add to a survey's points.
struct LineSamples {
  /// Those of the lines that have values.
  SegmentIndex segments{};
  /// Close enough together among the measured points that a surface through them follows the lines. There are
  /// none far from all those points. At a conflict there is one, with the mean.
  Samples samples{};
  /// The largest difference first.
  std::vector<Conflict> conflicts{};
};

LineSamples samplesAlong(std::vector<Breakline> lines, const Cloud& measured, const Monitor& monitor);

}  // namespace loft
