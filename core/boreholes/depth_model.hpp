#pragma once

#include "boreholes/boreholes.hpp"
#include "model/spline_model.hpp"
#include "patches/patching.hpp"

namespace loft {

/// How values vary along and between boreholes. It is plain data.
struct DepthModel {
  /// Its kernel, range and smoothing.
  SplineModel spline{};
  /// The distance on the map over which the values change as much as in one unit of level.
  double stretch = 1;
  /// The gradient of the beds: their change of level for one map unit along x and along y.
  Point dip{};
};

/// A patch has about 25 holes, and up to six composites of each.
inline constexpr Patching kDepthPatching{
    .capacity = 24, .overlap = 0.75, .octants = {.perOctant = 1, .sparse = 4}, .rim = true};

/// The spline through the composites of some holes, cut at a level. The neighbourhood is one in a cloud from
/// Boreholes::crossing().
Element fitAtLevel(const DepthModel& model, const Boreholes& holes, const Cloud& crossing,
                   const Neighbourhood& near, double level, const Monitor& monitor);

/// The same, centred on one sample, and without the holes within `withheld` of it and its own `hole`. With a
/// negative distance nothing is withheld. It is empty if no hole is left.
Element fitAround(const DepthModel& model, const Boreholes& holes, const Cloud& crossing, std::size_t hole,
                  std::size_t sample, double withheld, const Monitor& monitor);

}  // namespace loft
