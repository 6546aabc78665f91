#pragma once

#include "lines/network.hpp"
#include "loft/scattered.hpp"
#include "points/cloud.hpp"

namespace loft {

/// The points whose positions lie far from all others, in ascending order.
std::vector<std::size_t> lonePositions(const Cloud& cloud);

struct Contradicted {
  /// In ascending order.
  std::vector<std::size_t> ids{};
  /// The least error that counts in this cloud.
  double leastError = 0;
};

/// The points whose values their neighbours contradict. It does not depend on the model that is chosen later,
/// which therefore never sees them. Neighbours beyond a line have no say; `network` may be null.
Contradicted contradictedValues(const Cloud& cloud, const LineNetwork* network, const Monitor& monitor);

/// The value that the other points suggest for an outlier.
inline double suggestedFor(const Samples& samples, const Outlier& outlier) {
  const double value = samples.z[outlier.sample] - outlier.residual;
  return samples.directions ? withinCircle(value) : value;
}

}  // namespace loft
