#pragma once

#include "automatic/level.hpp"
#include "automatic/selection.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// The levels below the fine one, as far as they have been chosen.
struct CoarseLevels {
  LevelPtr sum;
  /// Of each level after the trend.
  std::vector<double> blockSides{};
  /// Beyond it, they know all that can be known.
  double reach = 1;
  /// Of the last level that was tried.
  double lastSide = 0;
};

/// The mean square of a cloud's residuals from a surface.
double varianceAbout(const Surface& surface, const Cloud& cloud, const Monitor& monitor);

/// Whether a model predicts residuals better than zero does, by more than chance would.
bool earnsItsPlace(const CloseNeighbours::Evidence& evidence);

/// Whether the best prediction is a mean of more points than lie near the middle of a patch, given the
/// nugget's share of its variance.
bool needsLevelsForNoise(const Smoothing& smoothing, double noiseShare, double thrift);

/// Whether some points are ten times as precise as the usual one. Block means would drown them.
bool hasPrecisePoints(const Cloud& cloud);

/// Adds the levels that average noise over more points than a patch holds, each with a model of its own.
void addLevelsForNoise(CoarseLevels& levels, const Cloud& cloud, const Lengths& lengths,
                       const Monitor& monitor);

/// Adds the levels that fill wide gaps and the map beyond the points.
void addLevelsForGaps(CoarseLevels& levels, const Cloud& cloud, const Lengths& lengths,
                      const Monitor& monitor);

/// The weights of smoothing that cross-validation tries.
std::vector<double> automaticWeights(const Smoothing& smoothing);

}  // namespace loft
