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

std::vector<std::size_t> suspects(const Samples& samples, const Residuals& residuals, std::size_t count) {
  const auto error = [&](std::size_t i) { return std::abs(samples.z[i] - residuals.predicted[i]); };
  std::vector<double> errors;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!std::isnan(error(i))) errors.push_back(error(i));
  }
  // Four standard deviations, as the ninth decile of the errors gives them.
  const double limit = 4 * quantile(errors, 0.9) / 1.645;
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (error(i) > limit && error(i) > 1e-9 * std::abs(samples.z[i])) found.push_back(i);
  }
  std::stable_sort(found.begin(), found.end(),
                   [&](std::size_t a, std::size_t b) { return error(a) > error(b); });
  found.resize(std::min(found.size(), count));
  return found;
}

}  // namespace loft
