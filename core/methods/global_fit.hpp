#pragma once

#include "base/search.hpp"
#include "methods/method_fit.hpp"

namespace loft {

/// The splines that one global method can make, by the setting of its knobs.
struct Family {
  /// How many positions each knob has, and where the search starts.
  Setting positions{}, start{};
  /// The kernel and the frame.
  std::function<Design(const Setting&)> design{};
  std::function<std::string(const Setting&)> describe{};
  Smoothing smoothing{};
  /// Up to so many conditions, all take part in the search; beyond, a sample of that size.
  std::size_t searchSize = 1200;
  /// The way out when there are too many points.
  std::string alternative = "Use loft:surface or loft:puspline, which take any number.";
};

/// One system for all points, with the setting and smoothing of least leave-one-out error.
/// There is one result for each level.
std::vector<FitPtr> fitGlobal(const CloudPtr& cloud, const Family& family, const Monitor& monitor,
                              const std::vector<double>& levels = {0});

}  // namespace loft
