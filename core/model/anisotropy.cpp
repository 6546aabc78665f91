#include "model/anisotropy.hpp"

namespace loft {
namespace {

/// A point's slope counts 1 / (1 + this d^2)^2 at d radii from the centre: a ninth at the patch's edge.
constexpr double kFalloff = 2;
/// The share of the mean slope that is taken off, so that ridges and valleys decide and not the tilt of a
/// hillside. The rest stretches the kernel along the contours of an even one.
constexpr double kMeanSlopeRemoved = 0.8;
/// Both eigenvalues are raised by this share of their mean, which keeps their ratio below 68.
constexpr double kIsotropicShare = 0.03;
/// On level ground the slopes are rounding: about this share of the values over the patch's radius.
constexpr double kSlopeRounding = 1e-12;

}  // namespace

Anisotropy anisotropyOfSlopes(const System& isotropic, const Neighbourhood& near) {
  const Frame plane = near.frame();
  Point sum;
  double total = 0, xx = 0, xy = 0, yy = 0;
  const std::vector<Point> slopes = isotropic.slopes();
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    const Point at = plane({near.points.x[i], near.points.y[i]});
    const auto [x, y] = slopes[i];
    const double weight = 1 / square(1 + kFalloff * (square(at.x) + square(at.y)));
    total += weight, xx += weight * x * x, xy += weight * x * y, yy += weight * y * y;
    sum = {sum.x + weight * x, sum.y + weight * y};
  }
  const double centring = kMeanSlopeRemoved / total;
  xx -= centring * sum.x * sum.x, xy -= centring * sum.x * sum.y, yy -= centring * sum.y * sum.y;
  const double rounding = total * square(kSlopeRounding * near.points.z.front() / near.radius());
  const double mean = (1 + kIsotropicShare) * (xx + yy) / 2 + rounding;
  const double spread = std::hypot((xx - yy) / 2, xy);
  if (!(mean > spread)) return {};
  return {(mean + spread) / (mean - spread), std::atan2(2 * xy, xx - yy) / 2};
}

// Lengths across the anisotropy stay as they are, since the nugget was estimated at those.
Frame Anisotropy::frameFor(const Neighbourhood& near, double strength) const {
  const double stretch = std::pow(ratio, strength);
  const Point across{std::cos(angle) / near.radius(), std::sin(angle) / near.radius()};
  return {near.footprint.centre(), across.x, across.y, -across.y / stretch, across.x / stretch};
}

}  // namespace loft
