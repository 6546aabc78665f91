#pragma once

#include <mutex>

#include "loft/scattered.hpp"
#include "patches/patching.hpp"

namespace loft {

/// What the fits of all scattered methods share.
class MethodFit : public Fit {
 public:
  [[nodiscard]] const Summary& summary() const final { return summary_; }
  [[nodiscard]] double spacing() const final { return cloud_->spacing(); }

  [[nodiscard]] Residuals residuals(const Monitor& monitor) const final;
  /// Residuals::predicted alone.
  [[nodiscard]] virtual std::vector<double> predictions(const Monitor& monitor) const = 0;

  /// The weighted root mean square error of the method, with its settings, in holdouts from its cloud.
  [[nodiscard]] virtual double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const = 0;

  /// For a sample of the points, the error of the surface through the others over its standard error; none if
  /// those are not known.
  [[nodiscard]] virtual std::vector<double> standardisedErrors(const Monitor& /*monitor*/) const {
    return {};
  }

 protected:
  /// The neighbourhoods on which the papers' methods are compared, the same for all.
  static constexpr Patching kComparisonPatching{.capacity = 46, .octants = {.perOctant = 5, .radii = 32}};
  /// The 95% quantile of so many errors is known to about 2%.
  static constexpr std::size_t kCoverageFolds = 2000;

  MethodFit(CloudPtr cloud, Summary summary) : cloud_(std::move(cloud)), summary_(std::move(summary)) {}

  /// The factor by which cross-validation scales the standard errors. It is coverage(), found on first use.
  [[nodiscard]] double calibration(const Monitor& monitor) const;
  /// Standard errors from variances, times that factor.
  [[nodiscard]] std::vector<double> calibrated(std::vector<double> variances, const Monitor& monitor) const;
  [[nodiscard]] virtual double coverage(const Monitor& /*monitor*/) const { return 1; }

  /// The surface at each point of the cloud.
  [[nodiscard]] virtual std::vector<double> valuesAtPoints(const Monitor& monitor) const;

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
