#include "automatic/comparison.hpp"

#include "methods/method_fit.hpp"
#include "patches/trials.hpp"

namespace loft {

std::vector<double> gapErrors(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor) {
  const Trials trials(cloud, {2000, 32, {5, 0.3, 32}}, monitor);
  std::vector<double> errors;
  for (const FitPtr& fit : fits) {
    try {
      errors.push_back(trials.score(dynamic_cast<const MethodFit&>(*fit).rule(), monitor));
    } catch (const Error&) {
      errors.push_back(kNaN);
    }
  }
  return errors;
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
