#pragma once

#include <array>
#include <span>
#include <vector>

#include "triangles/tin.hpp"

namespace loft {

/// What a vertex of a survey's TIN can tell about the ground between the points.
enum class Role {
  Shot,       ///< A measurement, which may or may not lie at a break of slope.
  Breakline,  ///< It lies at a break of slope, and hides the shots beyond its line.
  Outlier,    ///< The spline has not seen it.
  Excused,    ///< The spline knows more there than the TIN does, such as a fault.
};

/// A number for each corner of each triangle of a mesh.
using CornerValues = std::vector<std::array<double, 3>>;

/// Says where cross-validation is no evidence for a spline.
///
/// A surveyor shoots the breaks of slope. A withheld shot then lies on a toe or a crest, where its neighbours
/// predict it well, and no hold-out ever tests a flank. The test of a flank is a *witness*: a point whose
/// value lies well between those of its neighbours. Ground that is sampled at random has witnesses
/// everywhere. The spline is in doubt wherever the ground rises, or the spline swings, by far more than the
/// witnesses nearby have seen, and as far around such a place as it would ring.
///
/// `swings` has, for each triangle, how far the spline lies from its middle. The result is the doubt, from 0
/// to 1. It is continuous, except across breaklines.
CornerValues doubtsOn(const Tin& tin, std::span<const Role> roles, std::span<const double> swings,
                      double spacing, const Monitor& monitor);

}  // namespace loft
