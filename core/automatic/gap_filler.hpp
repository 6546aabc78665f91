#pragma once

#include "patches/element.hpp"
#include "simd/kernels.hpp"

namespace loft {

/// What the automatic surface fades into in wide gaps and beyond the points, where a smooth kernel runs wild.
///
/// Fitted alone, each patch would level out at a height of its own, and a gap would show their outlines.
/// So all share one coarse surface, and add only their residuals, with a rough kernel that dies out.
struct GapFiller {
  /// The distance from the points up to which the chosen kernel is left alone.
  double trusted = kInfinity;
  /// Null during trials, since it has seen every point. Each patch then stands alone.
  SurfacePtr coarse{};
  /// The distance between the points that the coarse surface was made from.
  double block = 1;

  void addCoarseLevel(const Cloud& cloud, const Monitor& monitor);

  /// The element that `chosen` makes, faded by each place's distance from the points.
  [[nodiscard]] Element around(const std::function<Element()>& chosen, const Neighbourhood& near,
                               double weight, double spacing, const Monitor& monitor) const;
};

/// A radial kernel's design for a patch. Its core and range are in multiples of `unit`.
Design radialDesign(const Box& footprint, simd::Radial shape, int degree, double unit);

}  // namespace loft
