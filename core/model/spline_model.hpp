#pragma once

#include <array>

#include "lines/line_kernel.hpp"
#include "loft/scattered.hpp"
#include "simd/kernels.hpp"

namespace loft {

/// A family of radial kernels: the generalised covariances +-r^power of intrinsic kriging (Matheron, The
/// intrinsic random functions and their applications), and Hardy's multiquadric.
struct KernelFamily {
  KernelChoice::Kernel id;
  /// In a method file, and in the log.
  const char *key, *description;
  double power;
  /// Whether its length rounds the tip of the kernel. Otherwise that length is a range.
  bool rounded;
  /// Whether the automatic choice tries it. The powers in between gain nothing that can be measured.
  bool searched;
};
inline constexpr std::array<KernelFamily, 6> kKernelFamilies{{
    {KernelChoice::Linear, "linear", "linear spline (r)", 1, false, true},
    {KernelChoice::Rough, "rough", "rough spline (r^1.5)", 1.5, false, false},
    {KernelChoice::ThinPlate, "thin plate", "thin plate spline", 2, false, true},
    {KernelChoice::Smooth, "smooth", "smooth spline (r^2.5)", 2.5, false, false},
    {KernelChoice::Cubic, "cubic", "cubic spline (r^3)", 3, false, true},
    {KernelChoice::Multiquadric, "multiquadric", "multiquadric spline", 1, true, true},
}};

/// The typical distances of a survey.
struct Lengths {
  /// Between neighbouring points.
  double spacing = 1;
  /// Twice the median distance from a place of the map to a point, but no less than the spacing. Between
  /// survey lines it is half their distance.
  double gap = 1;

  [[nodiscard]] double geometricMean() const { return std::sqrt(spacing * gap); }
};

/// How the values vary in space, as a variogram model says it: a kernel, a nugget and an anisotropy. It is
/// plain data, with lengths in map units.
struct SplineModel {
  KernelChoice::Kernel kernel = KernelChoice::ThinPlate;
  /// See KernelChoice::range.
  double range = 0;
  /// The nugget, as a smoothing weight at the spacing; see Design::smoothed().
  double smoothing = 0;
  Lengths lengths{};
  /// See KernelChoice. A ratio of 1 is no anisotropy for the whole map.
  double localAnisotropy = 0;
  double azimuth = 0, ratio = 1;
  /// Beyond this ratio a patch is a line of points, and its system nearly singular.
  static constexpr double kLargestRatio = 100;
  /// From this distance from the points on, the spline fades into the level below it; with 0 it never does.
  double taper = 0;
  /// Whether each patch has a plane of its own, as in universal kriging, and not only a constant.
  bool linearDrift = false;
  LineModel lines{};

  [[nodiscard]] const KernelFamily& family() const {
    return kKernelFamilies.at(kernel - KernelChoice::Linear);
  }
  /// The kernel in a plane in which `unit` has the length 1.
  [[nodiscard]] simd::Radial shape(double unit) const {
    return family().rounded ? simd::Radial{.power = family().power, .core = range / unit}
                            : simd::Radial{.power = family().power, .range = range / unit};
  }
};

}  // namespace loft
