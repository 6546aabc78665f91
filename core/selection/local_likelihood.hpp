#pragma once

#include "automatic/model.hpp"

namespace loft {

/// What points with close neighbours say about a model. Only they can tell noise from detail: across a gap,
/// detail looks like noise.
class CloseNeighbours {
 public:
  /// Small neighbourhoods all over the cloud, or with `whole` the cloud as one. If `offset` is not null, they
  /// hold the residuals from it.
  CloseNeighbours(const Cloud& cloud, bool whole, const SurfacePtr& offset, const Monitor& monitor);

  /// These, each with its nearest points first. `range` is about that of the values.
  CloseNeighbours(std::vector<Neighbourhood> neighbourhoods, double range);

  /// Where the small neighbourhoods lie.
  static std::vector<Point> centresIn(const Cloud& cloud);

  [[nodiscard]] bool empty() const { return neighbourhoods_.empty(); }
  [[nodiscard]] bool anyCut() const {
    return std::ranges::any_of(neighbourhoods_,
                               [](const Neighbourhood& near) { return near.cut != nullptr; });
  }

  struct Evidence {
    /// The mean over the neighbourhoods of their leave-one-out RMSE, so that a few rough ones do not decide.
    double error = kInfinity;
    /// The restricted likelihood, as the logarithm of a prediction's spread, up to a constant.
    double logSpread = kInfinity;
    /// The factor from the variance of the kernel in map units to that of the values: its mean and median.
    double scale = 0;
    double medianScale = 0;
    /// By how much the smoothing misses the points, averaged like the error.
    double miss = 0;
    /// The nugget's share of a prediction's variance.
    double noiseShare = 0;
    /// How far the errors are below the values themselves, in standard errors. It is for residuals.
    double significance = 0;

    /// Both measures alike: the likelihood is the steadier, and the error relies less on the model.
    [[nodiscard]] double cost() const { return (logSpread + std::log(error)) / 2; }
  };
  /// The error is infinite if the model cannot be solved well.
  [[nodiscard]] Evidence judge(const Model& model, const Monitor& monitor) const;

  /// Walks downhill from the model's smoothing among ascending `weights`, and leaves the model at the best.
  Evidence tuneSmoothing(Model& model, std::span<const double> weights, const Monitor& monitor) const;

 private:
  std::vector<Neighbourhood> neighbourhoods_;
  /// The first so many points of each are predicted.
  std::size_t scored_;
  double mostRounding_;
};

}  // namespace loft
