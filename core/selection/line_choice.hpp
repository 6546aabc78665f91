#pragma once

#include "lines/network.hpp"
#include "selection/local_likelihood.hpp"

namespace loft {

/// The weights that the kernels are compared with, for the kinds of lines that there are.
LineModel usualLines(const LineNetwork& lines);

/// The jumps and creases that are likeliest on the lines, for the kinds that the spline has weights for.
LineModel likeliestLines(SplineModel spline, const LocalLikelihood& onLines, const Monitor& monitor);

/// If the ground is made of planes that meet at the lines, as a design is: the spline changed so that it
/// reproduces them, with the `leastSmoothing`.
std::optional<SplineModel> splineOfPlanes(SplineModel spline, const LocalLikelihood& amongPoints,
                                          const LocalLikelihood& onLines, double leastSmoothing,
                                          const Monitor& monitor);

}  // namespace loft
