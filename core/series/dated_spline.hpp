#pragma once

#include <Eigen/Core>

#include "covariates/response_basis.hpp"
#include "observations/covariate_values.hpp"
#include "series/usual_pattern.hpp"

namespace loft {

/// One spline through the values of every date, with each date's own scale and its own slope on each
/// covariate. It is kriging with external drift, in which a date with few stations leans on the others.
class DatedSpline {
 public:
  /// The kriging and the covariates, which are those of its stations, must outlive this.
  DatedSpline(const StationKriging& kriging, const CovariateValues& covariates, const SplineModel& spline,
              DatedValues values, const Monitor& monitor);

  /// Takes the stations' usual values out of the residuals, and kriges them apart from the anomalies, which
  /// get
  /// the spline that `choose` gives. Unless that is to be done `always`, it is done only if it lowers the
  /// errors. Returns that spline if it is.
  std::optional<SplineModel> separateAnomalies(const std::function<SplineModel(const DatedValues&)>& choose,
                                               bool always, const Monitor& monitor);

  /// The values less the covariates' part.
  [[nodiscard]] const DatedValues& residuals() const { return residuals_; }
  /// Each value less its prediction from the other stations; NaN if there are too few.
  [[nodiscard]] const DatedValues& errors() const { return errors_; }
  /// For one unit of the covariate.
  [[nodiscard]] double slope(std::size_t date, std::size_t covariate) const;

  /// Each of the dates in turn, at places of the map.
  [[nodiscard]] std::vector<double> at(std::span<const std::size_t> dates, const Places& places,
                                       KrigingRequest::Quantity quantity, const Monitor& monitor) const;

 private:
  /// A column for each place: the covariates there, in standard deviations from their means at the stations.
  [[nodiscard]] Eigen::MatrixXd standardised(const CovariateTable& table) const;
  [[nodiscard]] DatedValues errorsOf(const DatedValues& values, const Monitor& monitor) const {
    return kriging_.errorsOf(spline_, values, monitor);
  }
  void fitSlopes(const DatedValues& variances, const Monitor& monitor);
  void fitScales(const DatedValues& variances);

  const StationKriging& kriging_;
  const CovariateValues& covariates_;
  SplineModel spline_;
  std::vector<ResponseBasis> bases_;
  DatedValues residuals_, errors_;
  /// Null unless the anomalies are separated.
  std::unique_ptr<const UsualPattern> pattern_;
  SplineModel ofAnomalies_;
  /// A column for each date: the slopes on the standardised covariates, and their variances over its scale.
  Eigen::MatrixXd slopes_, ofSlopes_;
  /// For each date, the factor from the kernel to the variance of the values.
  std::vector<double> scales_;
  /// For the places that have no kriging variance.
  double varianceWithinDates_ = kNaN;
};

}  // namespace loft
