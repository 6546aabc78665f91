#pragma once

#include <mutex>

#include "loft/scattered.hpp"
#include "patches/element.hpp"

namespace loft {

/// What the fits of all scattered methods share.
class MethodFit : public Fit {
 public:
  [[nodiscard]] const Summary& summary() const final { return summary_; }
  [[nodiscard]] double spacing() const final { return cloud_->spacing(); }

  /// The method on a neighbourhood alone, for trials that treat all methods alike.
  [[nodiscard]] virtual Rule rule() const = 0;

 protected:
  MethodFit(CloudPtr cloud, Summary summary) : cloud_(std::move(cloud)), summary_(std::move(summary)) {}

  /// Standard errors from variances, scaled by cross-validation. The factor is found on first use.
  [[nodiscard]] std::vector<double> calibrated(std::vector<double> variances, const Monitor& monitor) const;
  [[nodiscard]] virtual double coverage(const Monitor& monitor) const = 0;

  CloudPtr cloud_;
  Summary summary_;

 private:
  mutable std::mutex mutex_;
  mutable std::optional<double> coverage_;
};

/// The weights to try: one, unless it is to be cross-validated.
std::vector<double> smoothingWeights(const Smoothing& smoothing);

/// The end of a method's description.
std::string describeSmoothing(double weight);

/// The papers' rectangle: the given one, which must hold the points, or their box grown by a quarter.
Box domainOf(const Cloud& cloud, const std::optional<Box>& given);

/// Throws if the cloud has a third coordinate.
void requireTwoCoordinates(const Cloud& cloud);

/// Throws if the cloud has columns that only the natural or the layered spline can use.
void requirePlainValues(const Cloud& cloud);

}  // namespace loft
