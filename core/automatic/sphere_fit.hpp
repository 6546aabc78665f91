#pragma once

#include "domain/chart.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// The barriers and breaklines in a chart, noded for some samples of that.
using LinesInChart = std::function<std::shared_ptr<const Linework>(const Chart&, const Samples&)>;

/// fitSurface() with the distances of the sphere, for a cloud in a globe's plane; the result is in that plane
/// too. Points within a cap are fitted in one chart, and others in six that overlap. `lines` may be empty; it
/// stands in for the options' linework.
FitPtr fitSurfaceOnSphere(const CloudPtr& cloud, const Globe& globe, const SurfaceOptions& options,
                          const LinesInChart& lines, const Monitor& monitor = {});

}  // namespace loft
