#include "automatic/comparison.hpp"

#include "methods/method_fit.hpp"

namespace loft {

std::vector<double> gapErrors(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor) {
  // Errors that differ by 2% can then be told apart.
  constexpr std::size_t kFolds = 2000;
  const std::vector<Holdout> holdouts = gapsLike(MapSample(cloud, monitor), cloud, kFolds);
  std::vector<double> errors;
  for (const FitPtr& fit : fits) {
    try {
      errors.push_back(dynamic_cast<const MethodFit&>(*fit).errorIn(holdouts, monitor));
    } catch (const Error&) {
      errors.push_back(kNaN);
    }
  }
  return errors;
}

CloudPtr withoutOutliers(const CloudPtr& cloud, const Summary& summary, const Monitor& monitor) {
  std::vector<std::size_t> ids;
  for (const Outlier& outlier : summary.outliers) ids.push_back(outlier.sample);
  std::ranges::sort(ids);
  return withoutPoints(cloud, ids, monitor);
}

}  // namespace loft
