#pragma once

#include "loft/scattered.hpp"
#include "patches/holdouts.hpp"

namespace loft {

/// Scores fits to one cloud on the same holdouts, which resemble the gaps of its map.
class GapError {
 public:
  GapError(const Cloud& cloud, const Monitor& monitor);

  /// The root mean square error; NaN if the method fails there.
  [[nodiscard]] double of(const Fit& fit, const Monitor& monitor) const;

 private:
  std::vector<Holdout> holdouts_;
};

/// The cloud less the outliers that a fit to it has found.
CloudPtr withoutOutliers(const CloudPtr& cloud, const Summary& summary, const Monitor& monitor);

/// How well a fit predicts each of its points from the others.
struct ErrorStatistics {
  /// Observed less predicted, for each point of the cloud; NaN where there is no prediction.
  std::vector<double> errors{};
  double mean = 0, meanAbsolute = 0, rootMeanSquare = 0;
  /// The sizes of a sample of them over their standard errors, ascending; none unless the fit is an automatic
  /// one.
  std::vector<double> standardised{};

  /// The share of those within the interval that holds the `stated` share of normal errors; NaN if there are
  /// none.
  [[nodiscard]] double covered(double stated) const;
};
/// The root mean square is NaN for a surface that was given, and not fitted.
ErrorStatistics errorStatisticsOf(const Cloud& cloud, const Fit& fit, const Monitor& monitor);

}  // namespace loft
