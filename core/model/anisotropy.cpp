#include "model/anisotropy.hpp"

namespace loft {
namespace {

/// A point's slope counts 1 / (1 + this d^2)^2 at d radii from the centre: a ninth at the patch's edge.
constexpr double kFalloff = 2;
/// The grid of probes, in radii from the centre.
constexpr std::array kProbeSteps{-0.6, -0.2, 0.2, 0.6};
/// The rest of the mean slope stays, and draws the kernel out along the contours of an even hillside.
constexpr double kMeanSlopeRemoved = 0.8;
/// Both variances are raised by this share of their mean, which keeps their ratio below 68.
constexpr double kIsotropicShare = 0.03;
/// On level ground the slopes are rounding: about this share of the values over the patch's radius.
constexpr double kSlopeRounding = 1e-12;

}  // namespace

SlopeSpread slopeSpreadOf(const System& pilot, const Neighbourhood& near, double probeWeight,
                          const Monitor& monitor) {
  Places probes;
  const Point centre = near.footprint.centre();
  for (const double dx : kProbeSteps) {
    for (const double dy : kProbeSteps)
      probes.add({centre.x + dx * near.radius(), centre.y + dy * near.radius()});
  }
  std::vector<double> jets(kPlanes * probes.size());
  pilot.spline().addTo(jets, probes, kPlanes, monitor);

  const Frame plane = near.frame();
  double total = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
  const auto add = [&](Point place, Point slope, double weight) {
    const Point at = plane(place);
    const double w = weight / square(1 + kFalloff * (square(at.x) + square(at.y)));
    total += w, x += w * slope.x, y += w * slope.y;
    xx += w * slope.x * slope.x, xy += w * slope.x * slope.y, yy += w * slope.y * slope.y;
  };
  const std::vector<Point> slopes = pilot.slopes();
  for (std::size_t i = 0; i < slopes.size(); ++i) add({near.points.x[i], near.points.y[i]}, slopes[i], 1);
  for (std::size_t i = 0; i < probes.size(); ++i)
    add(probes[i], {jets[kDx * probes.size() + i], jets[kDy * probes.size() + i]}, probeWeight);
  const double rounding = total * square(kSlopeRounding * near.points.z.front() / near.radius());
  const double centring = kMeanSlopeRemoved / total;
  xx -= centring * x * x, xy -= centring * x * y, yy -= centring * y * y;
  const double mean = (1 + kIsotropicShare) * (xx + yy) / 2 + rounding;
  const double spread = std::hypot((xx - yy) / 2, xy);
  if (!(mean > spread)) return {};
  return {(mean + spread) / (mean - spread), std::atan2(2 * xy, xx - yy) / 2};
}

// Lengths across stay as they are, since they are what close neighbours have judged the nugget by.
Frame SlopeSpread::frameFor(const Neighbourhood& near, double strength) const {
  const double stretch = std::pow(ratio, strength);
  const Point across{std::cos(angle) / near.radius(), std::sin(angle) / near.radius()};
  return {near.footprint.centre(), across.x, across.y, -across.y / stretch, across.x / stretch};
}

}  // namespace loft
