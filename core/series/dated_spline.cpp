#include "series/dated_spline.hpp"

#include <Eigen/Cholesky>
#include <numeric>

#include "grids/cells.hpp"
#include "series/shrunk_mean.hpp"

namespace loft {
namespace {

/// This share of the information is added to the diagonal, so that equal covariates share their slope.
constexpr double kRidge = 1e-6;

}  // namespace

DatedSpline::DatedSpline(const StationKriging& kriging, const CovariateValues& covariates,
                         const SplineModel& spline, DatedValues values, const Monitor& monitor)
    : kriging_(kriging), covariates_(covariates), spline_(spline), residuals_(std::move(values)) {
  const StationTable& table = kriging.table();
  for (std::size_t c = 0; c < covariates.atPoints().width; ++c) {
    std::vector<double> column;
    for (std::size_t i = 0; i < table.stations->size(); ++i)
      column.push_back(covariates.atPoints().row(i)[c]);
    bases_.push_back(ResponseBasis::of(column, table.places(), table.stations->body()));
  }
  errors_ = errorsOf(residuals_, monitor);
  const DatedValues variances = kriging.leftOut(spline_, residuals_, KrigingRequest::Variance, monitor);
  if (!bases_.empty()) fitSlopes(variances, monitor);
  fitScales(variances);
}

Eigen::MatrixXd DatedSpline::standardised(const CovariateTable& table) const {
  Eigen::MatrixXd result(table.width, table.values.size() / table.width);
  for (std::size_t i = 0; i < table.values.size(); ++i) {
    const ResponseBasis& basis = bases_[i % table.width];
    const double value = table.values[i];
    result(indexOf(i)) = std::isnan(value) ? kNaN : basis.varies() ? basis.standardised(value)[0] : 0;
  }
  return result;
}

std::optional<SplineModel> DatedSpline::separateAnomalies(
    const std::function<SplineModel(const DatedValues&)>& choose, bool always, const Monitor& monitor) {
  auto pattern = std::make_unique<const UsualPattern>(kriging_, spline_, residuals_, monitor);
  const SplineModel spline = choose(pattern->anomalies());
  DatedValues errors = kriging_.errorsOf(spline, pattern->anomalies(), monitor);
  pattern->addErrors(errors, monitor);
  ShrunkMean gain;
  for (std::size_t date = 0; date < errors.size(); ++date) {
    for (std::size_t k = 0; k < errors[date].size(); ++k)
      gain.add(square(errors_[date][k]) - square(errors[date][k]));
  }
  if (!always && !(gain.alone() > 0)) return std::nullopt;
  pattern_ = std::move(pattern);
  errors_ = std::move(errors);
  return ofAnomalies_ = spline;
}

// Kriging is linear, so the slopes with the least leave-one-out error are those of the regression of the
// values' errors on the covariates' own.
void DatedSpline::fitSlopes(const DatedValues& variances, const Monitor& monitor) {
  const StationTable& table = kriging_.table();
  const Eigen::MatrixXd atStations = standardised(covariates_.atPoints());
  const Eigen::Index width = atStations.rows();
  std::vector<DatedValues> ofCovariates;
  for (Eigen::Index c = 0; c < width; ++c) {
    ofCovariates.push_back(errorsOf(table.tabulate([&](std::size_t date, std::size_t k) {
      return atStations(c, table.reporting[date][k]);
    }),
                                    monitor));
  }
  // The covariates' errors, and then the value's.
  const auto rowOf = [&](std::size_t date, std::size_t k) {
    Eigen::VectorXd row(width + 1);
    for (Eigen::Index c = 0; c < width; ++c) row(c) = ofCovariates[c][date][k];
    row(width) = errors_[date][k];
    return row;
  };
  Eigen::MatrixXd pooled = Eigen::MatrixXd::Zero(width + 1, width + 1);
  std::vector<Eigen::MatrixXd> moments(table.dates(), pooled);
  double count = 0;
  for (std::size_t date = 0; date < table.dates(); ++date) {
    for (std::size_t k = 0; k < errors_[date].size(); ++k) {
      const Eigen::VectorXd row = rowOf(date, k) / std::sqrt(variances[date][k]);
      if (row.allFinite()) moments[date] += row * row.transpose(), ++count;
    }
    pooled += moments[date];
  }

  slopes_ = ofSlopes_ = Eigen::MatrixXd::Zero(width, indexOf(table.dates()));
  for (std::size_t date = 0; count > 0 && date < table.dates(); ++date) {
    // A date that is dry everywhere must stay so.
    if (allAgree(residuals_[date])) continue;
    Eigen::MatrixXd own = moments[date] + kPriorReadings / count * pooled;
    own.diagonal() *= 1 + kRidge;
    const Eigen::MatrixXd inverse =
        own.topLeftCorner(width, width).ldlt().solve(Eigen::MatrixXd::Identity(width, width));
    const Eigen::VectorXd slopes = inverse * own.col(width).head(width);
    slopes_.col(indexOf(date)) = slopes;
    ofSlopes_.col(indexOf(date)) = inverse.diagonal();
    for (std::size_t k = 0; k < errors_[date].size(); ++k) {
      residuals_[date][k] -= slopes.dot(atStations.col(table.reporting[date][k]));
      errors_[date][k] -= slopes.dot(rowOf(date, k).head(width));
    }
  }
}

void DatedSpline::fitScales(const DatedValues& variances) {
  ShrunkMean pooled;
  ShrunkMean within;
  std::vector<ShrunkMean> own(errors_.size());
  for (std::size_t date = 0; date < errors_.size(); ++date) {
    const std::vector<double>& values = residuals_[date];
    const double count = real(values.size());
    const double mean = std::reduce(values.begin(), values.end()) / count;
    for (std::size_t k = 0; k < values.size(); ++k) {
      for (ShrunkMean* scale : {&pooled, &own[date]})
        scale->add(square(errors_[date][k]) / variances[date][k]);
      within.add(square(values[k] - mean) * count / (count - 1));
    }
  }
  for (const ShrunkMean& scale : own) scales_.push_back(scale.towards(pooled.alone()));
  varianceWithinDates_ = within.alone();
}

double DatedSpline::slope(std::size_t date, std::size_t covariate) const {
  return bases_[covariate].varies() ? slopes_(indexOf(covariate), indexOf(date)) / bases_[covariate].spread
                                    : 0;
}

std::vector<double> DatedSpline::at(std::span<const std::size_t> dates, const Places& places,
                                    KrigingRequest::Quantity quantity, const Monitor& monitor) const {
  const bool predicts = quantity == KrigingRequest::Prediction;
  const bool separated = predicts && pattern_;
  std::vector<double> layers =
      kriging_.at(separated ? ofAnomalies_ : spline_, separated ? pattern_->anomalies() : residuals_, dates,
                  places, {quantity}, monitor);
  if (separated) pattern_->addTo(layers, dates, places, monitor);
  Eigen::Map<Eigen::MatrixXd> byDate(layers.data(), indexOf(places.size()), indexOf(dates.size()));
  const Eigen::MatrixXd there =
      bases_.empty() ? Eigen::MatrixXd() : standardised(covariates_.at(places, monitor));
  for (std::size_t k = 0; k < dates.size(); ++k) {
    auto layer = byDate.col(indexOf(k));
    const Eigen::Index date = indexOf(dates[k]);
    if (predicts && !bases_.empty()) layer += there.transpose() * slopes_.col(date);
    if (predicts) continue;
    if (!bases_.empty()) layer += there.cwiseAbs2().transpose() * ofSlopes_.col(date);
    for (double& variance : layer)
      variance = std::isnan(variance) ? varianceWithinDates_ : variance * scales_[dates[k]];
  }
  return layers;
}

}  // namespace loft
