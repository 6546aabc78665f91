#pragma once

#include "patches/neighbourhood.hpp"
#include "spline/system.hpp"

namespace loft {

/// Geometric anisotropy: the kernel reaches `ratio` times as far along one direction as across it.
struct Anisotropy {
  double ratio = 1;
  /// Of the direction across it, in radians anticlockwise from the x axis.
  double angle = 0;

  /// A patch's frame with this anisotropy, its ratio raised to the power `strength`.
  [[nodiscard]] Frame frameFor(const Neighbourhood& near, double strength) const;
};

/// The anisotropy that the slopes of an isotropic spline through a patch show. It is the ratio of the
/// eigenvalues of their structure tensor (Bigun and Granlund, Optimal orientation detection of linear
/// symmetry).
Anisotropy anisotropyOfSlopes(const System& isotropic, const Neighbourhood& near);

}  // namespace loft
