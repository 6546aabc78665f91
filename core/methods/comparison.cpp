#include "methods/comparison.hpp"

#include "base/normal.hpp"
#include "methods/method_fit.hpp"
#include "observations/transform.hpp"

namespace loft {

GapError::GapError(const Cloud& cloud, const Monitor& monitor) {
  // Errors that differ by 2% can then be told apart.
  constexpr std::size_t kFolds = 2000;
  holdouts_ = gapsLike(MapSample(cloud, monitor), cloud, kFolds);
}

double GapError::of(const Fit& fit, const Monitor& monitor) const {
  try {
    return dynamic_cast<const MethodFit&>(fit).errorIn(holdouts_, monitor);
  } catch (const Error&) {
    return kNaN;
  }
}

CloudPtr withoutOutliers(const CloudPtr& cloud, const Summary& summary, const Monitor& monitor) {
  std::vector<std::size_t> ids;
  for (const Outlier& outlier : summary.outliers) ids.push_back(outlier.sample);
  std::ranges::sort(ids);
  return withoutPoints(cloud, ids, monitor);
}

ErrorStatistics errorStatisticsOf(const Cloud& cloud, const Fit& fit, const Monitor& monitor) {
  const auto* method = dynamic_cast<const MethodFit*>(&fit);
  if (method == nullptr) return {.rootMeanSquare = kNaN};
  ErrorStatistics result{method->predictions(monitor)};
  double count = 0;
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    const double error = result.errors[i] =
        difference(fit.summary().transform, cloud.samples().z[i], result.errors[i]);
    if (!std::isnan(error)) ++count, result.mean += error, result.meanAbsolute += std::abs(error);
  }
  result.mean /= count;
  result.meanAbsolute /= count;
  result.rootMeanSquare = rootMeanSquare(result.errors);
  for (const double error : method->standardisedErrors(monitor))
    result.standardised.push_back(std::abs(error));
  std::ranges::sort(result.standardised);
  return result;
}

double ErrorStatistics::covered(double stated) const {
  return real(std::ranges::upper_bound(standardised, normalQuantile((1 + stated) / 2)) -
              standardised.begin()) /
         real(standardised.size());
}

}  // namespace loft
