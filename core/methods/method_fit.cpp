#include "methods/method_fit.hpp"

#include "base/evaluation.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"

namespace loft {

Residuals MethodFit::residuals(const Monitor& monitor) const {
  // A point's value costs a share of its patches, and its prediction about a patch of its own.
  constexpr double kShareOfValues = 0.3;
  return {valuesAtPoints(monitor.part(0, kShareOfValues)), predictions(monitor.part(kShareOfValues, 1))};
}

double MethodFit::calibration(const Monitor& monitor) const {
  const std::scoped_lock lock(mutex_);
  if (!coverage_)
    withAllThreads([&] { coverage_ = std::isnan(summary_.cvRmse) ? kNaN : coverage(monitor.quiet()); });
  return *coverage_;
}

std::vector<double> MethodFit::calibrated(std::vector<double> variances, const Monitor& monitor) const {
  const double factor = calibration(monitor);
  for (double& variance : variances) variance = factor * std::sqrt(variance);
  return variances;
}

std::vector<double> MethodFit::valuesAtPoints(const Monitor& monitor) const {
  return evaluateInParallel(*this, {cloud_->samples().x, cloud_->samples().y}, Want::Value, monitor);
}

std::vector<double> smoothingWeights(const Smoothing& smoothing) {
  if (smoothing.mode == Smoothing::None) return {0};
  if (smoothing.mode == Smoothing::Given) {
    require(smoothing.weight >= 0 && smoothing.weight <= 1e30, "The smoothing weight (SMOOTHING_WEIGHT) is ",
            smoothing.weight, ". It must be between 0 and 1e30.");
    return {smoothing.weight};
  }
  return {0, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6};
}

std::string describeSmoothing(double weight) {
  return weight > 0 ? text(", smoothed with weight ", weight) : ", through every point";
}

Box domainOf(const Cloud& cloud, const std::optional<Box>& given) {
  const Box& bounds = cloud.bounds();
  if (!given) {
    const double fallback = bounds.longerSide() > 0 ? bounds.longerSide() : 1;
    return bounds.grown((bounds.width() > 0 ? bounds.width() : fallback) / 4,
                        (bounds.height() > 0 ? bounds.height() : fallback) / 4);
  }
  require(given->contains(bounds) && given->width() > 0 && given->height() > 0 &&
              std::isfinite(given->longerSide()),
          "The domain (DOMAIN) must hold all points, which reach from ", Point{bounds.west, bounds.south},
          " to ", Point{bounds.east, bounds.north}, ". Enlarge it, or leave it empty.");
  return *given;
}

void requireTwoCoordinates(const Cloud& cloud) {
  require(cloud.samples().level.empty(), "This method takes no third coordinate. Use the layered spline.");
}

void requirePlainValues(const Cloud& cloud) {
  const Samples& samples = cloud.samples();
  require(samples.dx.empty() && samples.dy.empty() && samples.dxy.empty(),
          "This method takes no derivative data. Use the natural spline.");
  requireTwoCoordinates(cloud);
}

}  // namespace loft
