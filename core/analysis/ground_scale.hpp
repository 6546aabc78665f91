#pragma once

#include <functional>
#include <span>

#include "loft/surface.hpp"

namespace loft {

/// The symmetric matrix that turns a short step on a map into the same step on the ground. It is the inverse
/// of Tissot's indicatrix (Snyder, Map projections: a working manual).
struct Stretch {
  double xx = 1, xy = 0, yy = 1;

  [[nodiscard]] Point operator()(Point p) const { return {xx * p.x + xy * p.y, xy * p.x + yy * p.y}; }
  [[nodiscard]] double area() const { return xx * yy - xy * xy; }
  [[nodiscard]] Stretch inverse() const { return {yy / area(), -xy / area(), xx / area()}; }
};

/// How the lengths of a projected map differ from those on the ground. In Web Mercator at 60 degrees north,
/// they are twice as long.
class GroundScale {
 public:
  /// The longitude and latitude of a place of the map; NaN if it has none. Threads may call it at once.
  using ToDegrees = std::function<Point(Point)>;

  /// Null unless the scale is off by more than 1% somewhere in the box. UTM and state planes are off by 0.1%.
  static std::shared_ptr<const GroundScale> ifDistorted(const Box& box, const ToDegrees& toDegrees,
                                                        double metresPerUnit);

  GroundScale(const Box& box, ToDegrees toDegrees, double metresPerUnit);

  /// The ground is measured in the map's unit too.
  [[nodiscard]] Stretch at(Point map) const;

  /// Turns the planes of Want::Derivatives at some places into derivatives along the ground.
  void toGround(std::span<double> jets, const Places& places) const;

 private:
  Box box_;
  ToDegrees toDegrees_;
  double metresPerUnit_;
  /// On a lattice over the box, row by row from the south.
  std::vector<Stretch> nodes_;
};
using GroundScalePtr = std::shared_ptr<const GroundScale>;

}  // namespace loft
