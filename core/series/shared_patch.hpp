#pragma once

#include "model/spline_model.hpp"
#include "patches/neighbourhood.hpp"

/// One patch through many sets of values, each of which may lack some of the patch's points.
namespace loft {

class LineNetwork;

/// What is asked of the kriging at some places.
struct KrigingRequest {
  /// A variance is in the units of the kernel on the map, so it still lacks the values' own scale.
  enum Quantity { Prediction, Variance };
  Quantity quantity = Prediction;
  /// Whether a place that is one of the points is predicted from the others.
  bool leavesOut = false;
};

/// The same neighbourhood with these values, and without the points whose value is NaN. `lines` may be null.
Neighbourhood withValues(const Neighbourhood& near, std::span<const double> values, const LineNetwork* lines);

/// The answer for each set in turn, and NaN for a set without values. Sets that have the same points share
/// one factorisation, and all share the kernel's values at the places.
std::vector<double> krigeSets(const SplineModel& model, const Neighbourhood& near, const LineNetwork* lines,
                              std::span<const std::vector<double>> sets, const Places& places,
                              KrigingRequest request, const Monitor& monitor);

}  // namespace loft
