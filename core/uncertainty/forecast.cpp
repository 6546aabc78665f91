#include "uncertainty/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "base/normal.hpp"
#include "base/text.hpp"
#include "surface/automatic_fit.hpp"
#include "uncertainty/error_field.hpp"
#include "uncertainty/residual_distribution.hpp"

namespace loft {

Forecast::Forecast(const FitPtr& fit, Bounds bounds, const Monitor& monitor)
    : fit_(std::dynamic_pointer_cast<const AutomaticFit>(fit)), bounds_(std::move(bounds)) {
  require(fit_ != nullptr, "Only the automatic surface has a predictive distribution.");
  require(fit->summary().transform != Transform::Direction,
          "Directions (TRANSFORM) have no order, and so no quantiles or thresholds. Use loft:surface and its "
          "ERROR.");
  require(!std::isnan(fit->summary().cvRmse),
          "There are too few points to estimate errors. Give at least four.");
  residuals_ = std::make_shared<const ResidualDistribution>(fit_->standardisedResiduals(monitor));
  const Observations& observations = fit_->surface().observations();
  if (std::isinf(bounds_.minimum) && bounds_.maximum >= 0 && observations.isNonNegative())
    bounds_.minimum = 0;
}

double Forecast::normalShare() const { return residuals_->normalShare(); }

double Forecast::gap() const { return fit_->surface().model().errors.lengths.gap; }

std::vector<double> Forecast::valuesOf(std::vector<double> scores, const Places& places,
                                       const Monitor& monitor) const {
  const std::vector<double> values = fit_->evaluate(places, Want::Value, monitor);
  const std::vector<double> errors = fit_->usualErrors(places, monitor);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const ResidualDistribution::Given given = residuals_->given(values[i]);
    for (std::size_t at = i; at < scores.size(); at += values.size())
      scores[at] = values[i] + errors[i] * given.residualAt(scores[at]);
  }
  bounds_.apply(scores, places, Want::Value, monitor);
  return scores;
}

std::vector<double> Forecast::quantiles(const Places& places, std::span<const double> probabilities,
                                        const Monitor& monitor) const {
  std::vector<double> scores;
  for (const double probability : probabilities)
    scores.insert(scores.end(), places.size(), normalQuantile(probability));
  return valuesOf(std::move(scores), places, monitor);
}

std::vector<double> Forecast::simulations(const Places& places, std::uint64_t seed, std::size_t first,
                                          std::size_t count, const Monitor& monitor) const {
  return valuesOf(
      ErrorField(fit_->surface(), {seed, first, count}, ErrorField::Of::Measurement).at(places, monitor),
      places, monitor);
}

std::vector<double> Forecast::exceedances(const Places& places, std::span<const double> thresholds,
                                          const Monitor& monitor) const {
  const std::size_t size = places.size();
  const std::vector<double> values = fit_->evaluate(places, Want::Value, monitor);
  const std::vector<double> errors = fit_->usualErrors(places, monitor);
  // The lowest value that each place can have, and then the highest.
  std::vector<double> limits(2 * size, kInfinity);
  std::fill_n(limits.begin(), size, -kInfinity);
  bounds_.apply(limits, places, Want::Value, monitor);

  std::vector<double> chances(thresholds.size() * size, kNaN);
  for (std::size_t i = 0; i < size; ++i) {
    if (std::isnan(values[i] + errors[i])) continue;
    const ResidualDistribution::Given given = residuals_->given(values[i]);
    for (std::size_t k = 0; k < thresholds.size(); ++k) {
      const double threshold = thresholds[k];
      const bool exact = heightAbove(values[i] + errors[i], values[i]) == 0;
      const bool certain = exact || threshold < limits[i] || threshold >= limits[size + i];
      chances[k * size + i] =
          certain ? real(heightAbove(std::clamp(values[i], limits[i], limits[size + i]), threshold) > 0)
                  : normalTail(given.scoreOf((threshold - values[i]) / errors[i]));
    }
  }
  return chances;
}

}  // namespace loft
