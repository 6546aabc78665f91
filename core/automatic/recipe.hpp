#pragma once

#include <string>

#include "automatic/gap_filler.hpp"

namespace loft {

/// One of the kernels that the automatic surface chooses among.
struct Shape {
  enum Kind { Radial, Bicubic, Natural, Cosh };
  Kind kind = Radial;
  /// Core and range are in the recipe's units.
  simd::Radial radial{};
  /// Of a radial kernel's trend; raised to what the kernel needs.
  int degree = 0;
  const char* name = "";
};

/// Everything that the automatic surface decides.
struct Recipe {
  Shape shape{};
  double weight = 0;
  /// Each patch stretches its kernel along the grain of a first fit, by the ratio of the slope's variances
  /// across and along it, to this power. A negative one stretches it downhill, which suits contours.
  double steering = 0;
  /// Each patch averages several weights of smoothing, by their likelihood.
  bool localNoise = false;

  /// The cloud's spacing, which the weight refers to.
  double spacing = 1;
  /// Twice the usual distance from a place of the map to a point.
  double unit = 1;
  GapFiller gaps{};

  [[nodiscard]] Element operator()(const Neighbourhood& near, const Monitor& monitor) const;
  [[nodiscard]] std::string describe() const;
};

}  // namespace loft
