#pragma once

#include "model/spline_model.hpp"
#include "patches/neighbourhood.hpp"

namespace loft {

/// Estimates a spline's parameters from the leave-one-out errors within small neighbourhoods, by their
/// pseudo-likelihood (Rasmussen and Williams, Gaussian processes for machine learning, section 5.4.2). Only
/// close neighbours can tell noise from detail, since across a gap detail looks like noise.
class LocalLikelihood {
 public:
  /// Each neighbourhood has its nearest points first. Those that are too small to tell anything are dropped.
  explicit LocalLikelihood(std::vector<Neighbourhood> neighbourhoods);

  [[nodiscard]] bool empty() const { return neighbourhoods_.empty(); }
  /// Of the values.
  [[nodiscard]] double range() const { return range_; }

  struct Evidence {
    /// The logarithm of a prediction's spread, up to a constant. It is the mean of what the likelihood says,
    /// which is the steadier, and what the errors alone say, which rely less on the model. Infinite if the
    /// spline cannot be solved well.
    double cost = kInfinity;
    /// The mean over the neighbourhoods of the RMSE of their innermost points, exact ones too.
    double errorOfAll = kInfinity;
    /// The factor from the kernel in map units to the variance of the values.
    double scale = 0;
    /// The nugget of a usual point, as a variance of the values, and its share of a prediction's variance.
    double noise = 0;
    double noiseShare = 0;
    /// By how many standard errors the leave-one-out errors are smaller than the values themselves.
    double significance = 0;
  };
  [[nodiscard]] Evidence judge(const SplineModel& model, const Monitor& monitor) const;

  /// Walks downhill from the model's smoothing among ascending `weights`, and leaves the model at the best.
  Evidence tuneSmoothing(SplineModel& model, std::span<const double> weights, const Monitor& monitor) const;

 private:
  std::vector<Neighbourhood> neighbourhoods_;
  double range_ = 0;
};

}  // namespace loft
