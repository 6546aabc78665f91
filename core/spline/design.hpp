#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "kernels/kernel.hpp"
#include "loft/surface.hpp"

namespace loft {

/// The affine map from the plane to a kernel's own coordinates. It shifts, scales, mirrors and stretches.
struct Frame {
  Point origin{};
  double xx = 1, xy = 0, yx = 0, yy = 1;
  double levelOrigin = 0;
  double levelScale = 1;

  static Frame scaled(Point origin, double unitX, double unitY) {
    return {origin, 1 / unitX, 0, 0, 1 / unitY};
  }
  /// Makes the box the unit square.
  static Frame onto(const Box& box) { return scaled({box.west, box.south}, box.width(), box.height()); }

  /// By how much it multiplies lengths, on the geometric mean of its axes.
  [[nodiscard]] double scale() const { return std::sqrt(std::abs(xx * yy - xy * yx)); }
  [[nodiscard]] bool keepsAxes() const { return xy == 0 && yx == 0; }
  [[nodiscard]] Point operator()(Point p) const {
    const double x = p.x - origin.x;
    const double y = p.y - origin.y;
    return {xx * x + xy * y, yx * x + yy * y};
  }
  [[nodiscard]] double level(double t) const { return (t - levelOrigin) * levelScale; }
};

/// What a spline must meet, in map coordinates. The optional columns are empty or full.
struct Conditions {
  std::vector<double> x{}, y{}, z{};
  /// Optional: the variance of each z relative to the usual one.
  std::vector<double> noise{};
  /// Optional: the third coordinate.
  std::vector<double> level{};
  /// Optional: z is this derivative. The frame must keep the axes.
  std::vector<std::uint8_t> dx{}, dy{};

  [[nodiscard]] std::size_t size() const { return x.size(); }
  [[nodiscard]] bool isValue(std::size_t i) const { return dx.empty() || dx[i] + dy[i] == 0; }
};

/// Which spline to pass through them.
struct Design {
  std::shared_ptr<const Kernel> kernel{};
  Frame frame{};
  /// The middle of the area in which the spline will be used, and its half-width.
  Point focus{};
  double radius = 1;
  /// Added to the kernel's diagonal for a value of the usual noise.
  double nugget = 0;

  [[nodiscard]] double localRadius() const { return radius * frame.scale(); }
  [[nodiscard]] SiteList sitesOf(const Conditions& conditions) const;
  /// The places [first, last) in the frame's coordinates.
  [[nodiscard]] SiteList sitesOf(const Places& places, std::size_t first, std::size_t last,
                                 double level) const;
  /// Sets the nugget to `weight` times the kernel's variance in a third difference of step `spacing`.
  /// That makes a weight mean the same for every kernel, frame and unit.
  [[nodiscard]] Design smoothed(double weight, double spacing) const;
};

}  // namespace loft
