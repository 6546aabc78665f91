#pragma once

#include <array>
#include <vector>

#include "surface/calibration.hpp"

namespace loft {

/// The distribution of a standardised residual, given the predicted value. It is the empirical one of the
/// hold-outs with a like prediction, so it follows skewness, long tails and a pile of zeros. With few
/// hold-outs it tends to the standard normal distribution.
///
/// A probability is given by its normal score, as in the normal score transform of geostatistics.
class ResidualDistribution {
 public:
  explicit ResidualDistribution(std::vector<StandardisedResidual> residuals);

  /// The share of the normal distribution in it, from 0 to 1.
  [[nodiscard]] double normalShare() const { return normalShare_; }

  /// The distribution for one predicted value.
  class Given {
   public:
    /// Never falls as the score rises.
    [[nodiscard]] double residualAt(double score) const;
    /// The inverse: the highest score whose residual is no more than this.
    [[nodiscard]] double scoreOf(double residual) const;

   private:
    friend class ResidualDistribution;
    Given(const double* below, const double* above, double share)
        : below_(below), above_(above), share_(share) {}
    [[nodiscard]] double entry(std::size_t k) const { return below_[k] + share_ * (above_[k] - below_[k]); }
    const double *below_, *above_;
    double share_;
  };
  [[nodiscard]] Given given(double predicted) const;

 private:
  /// The residuals are tabulated at the scores from -4 to 4, in steps of a tenth.
  static constexpr double kScoreStep = 0.1;
  static constexpr std::size_t kStepsToEachSide = 40;
  using Table = std::array<double, 2 * kStepsToEachSide + 1>;
  [[nodiscard]] Table tabulate(std::vector<StandardisedResidual> residuals) const;

  double normalShare_ = 1;
  /// A table for each of some predicted values, which ascend.
  std::vector<double> predictions_;
  std::vector<Table> tables_;
};

}  // namespace loft
