#pragma once

#include "analysis/globe.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// fitSurface() with the distances of the sphere, for a cloud in a globe's plane; the result is in that plane
/// too. Points within a cap are fitted in one chart, and others in six that overlap. The options must have no
/// lines and no azimuth.
FitPtr fitSurfaceOnSphere(const CloudPtr& cloud, const Globe& globe, const SurfaceOptions& options,
                          const Monitor& monitor = {});

}  // namespace loft
