#pragma once

#include <array>

#include "loft/surface.hpp"
#include "spline/design.hpp"

namespace loft {

/// sum_j weights[j] K(p, sites[j]) plus a polynomial, all in the coordinates of a frame.
struct Spline {
  Design design{};
  SiteList sites{};
  std::vector<double> weights{};
  /// [k][j][i] multiplies t^k y^j x^i, with x and y counted from the design's focus.
  std::array<std::array<std::array<double, 3>, 3>, 3> polynomial{};

  /// Adds a multiple of a spline with the same design and sites.
  void add(double share, const Spline& other);

  /// Adds the first `planes` planes, in map units, to `out`.
  void addTo(std::span<double> out, const Places& places, std::size_t planes, const Monitor& monitor,
             double level = 0) const;

  /// The gradient at each site, in map units. It is for a spline through values.
  [[nodiscard]] std::vector<Point> slopesAtSites() const;
};

}  // namespace loft
