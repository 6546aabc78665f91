#pragma once

#include <vector>

#include "domain/chart.hpp"
#include "loft/lines.hpp"

namespace loft {

/// How the surface is drawn out along the centrelines. It is plain data.
struct ChannelModel {
  /// Distances along a centreline are divided by this. With 1, the centrelines are not used.
  double stretch = 1;
  /// From a centreline to the banks. Beyond them the channel's surface fades into that of the plain map.
  double halfWidth = 0;
};

/// Beyond this remoteness, the plain map has more weight than a channel's chart.
inline constexpr double kRemotenessOfBanks = 0.625;

/// A chart for each centreline. Inside a tight bend, and where two reaches come close, a place is as near to
/// one stretch of the line as to another. There the chart ends sooner.
std::vector<ChartPtr> chartsOfChannels(const Linework& lines, const ChannelModel& model);

}  // namespace loft
