#pragma once

#include "loft/scattered.hpp"

namespace loft {

/// The root mean square error of each fit's method at the same points of `cloud`, withheld so as to resemble
/// the map's gaps. NaN where it fails.
std::vector<double> gapErrors(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor);

/// The cloud less the outliers that a fit to it has found.
CloudPtr withoutOutliers(const CloudPtr& cloud, const Summary& summary, const Monitor& monitor);

}  // namespace loft
