#pragma once

#include "loft/scattered.hpp"

namespace loft {

/// A radial spline in three coordinates, in patches, cut at each of the levels. All is chosen by withholding
/// whole holes, and so is the smoothing unless it is Given. The residuals' predictions withhold whole holes
/// too.
std::vector<FitPtr> fitRadialLayers(const CloudPtr& cloud, const Smoothing& smoothing,
                                    std::span<const double> levels, const Monitor& monitor);

/// How many times the error of that spline the layered one has, in holes that are withheld from a part of the
/// cloud. NaN if there are too few holes to tell.
double layeredOverRadial(const CloudPtr& cloud, LayeredOptions options, const Monitor& monitor);

}  // namespace loft
