#pragma once

#include "loft/scattered.hpp"

namespace loft {

/// The root mean square error of each fit's method in the same trials, whose holes resemble the map's gaps.
/// A global method is tried on each trial's neighbourhood, and scaled by how much better or worse the
/// whole spline is at single points. NaN where it fails.
std::vector<double> gapErrors(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor);

/// The samples whose left-out error is far beyond the usual one, the worst first; at most `count`.
std::vector<std::size_t> suspects(const Samples& samples, const Residuals& residuals, std::size_t count);

}  // namespace loft
