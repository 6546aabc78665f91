#include "automatic/comparison.hpp"

#include "methods/patch_fit.hpp"

namespace loft {
namespace {

/// How the leave-one-out errors of a global spline compare with those of its rule on neighbourhoods alone.
double wholeOverLocal(const Fit& fit, const Rule& rule, const Trials& single, const Monitor& monitor) {
  const std::vector<double> predicted = fit.residuals(monitor).predicted;
  std::vector<double> errors;
  for (const Trials::Trial& trial : single.all()) errors.push_back(trial.z - predicted[trial.id]);
  const double ratio = rootMeanSquare(errors) / rootMeanSquare(single.errors(rule, monitor));
  return std::isfinite(ratio) ? ratio : 1;
}

}  // namespace

std::vector<double> gapErrors(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor) {
  Trials::Options options{2000, 32, {5, 0.3, 32}};
  const Trials trials(cloud, options, monitor);
  options.likeGaps = false;
  const Trials single(cloud, options, monitor);
  std::vector<double> errors;
  for (const FitPtr& fit : fits) {
    try {
      const Rule rule = dynamic_cast<const MethodFit&>(*fit).rule();
      const bool global = dynamic_cast<const PatchFit*>(fit.get()) == nullptr;
      errors.push_back(trials.score(rule, monitor) *
                       (global ? wholeOverLocal(*fit, rule, single, monitor) : 1));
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
