#pragma once

#include "covariates/response.hpp"
#include "loft/covariates.hpp"
#include "patches/holdouts.hpp"

namespace loft {

/// The covariates at some places.
struct CovariateTable {
  std::size_t width = 0;
  /// Place by place.
  std::vector<double> values{};

  [[nodiscard]] std::span<const double> row(std::size_t i) const {
    return std::span(values).subspan(i * width, width);
  }
};

/// Reads the covariates at a survey's points and on the map, and applies responses to them. Where a function
/// takes `responses` and `columns`, there is one of each for each column of the observations, or no response
/// at all.
class CovariateValues {
 public:
  /// Throws if a covariate has no value at a point of the cloud.
  CovariateValues(CloudPtr cloud, std::vector<Covariate> covariates, const Monitor& monitor);

  [[nodiscard]] const std::vector<Covariate>& covariates() const { return covariates_; }
  [[nodiscard]] const CovariateTable& atPoints() const { return atPoints_; }
  [[nodiscard]] CovariateTable at(const Places& places, const Monitor& monitor) const;

  /// Adds the responses to each column's planes, and makes those NaN where any covariate is.
  void addResponses(std::span<const Response> responses, std::span<std::vector<double>> columns,
                    const Places& places, Want want, const Monitor& monitor) const;
  /// Likewise adds to each column's variances what the uncertainty of the response does.
  void addVariances(std::span<const Response> responses, std::span<std::vector<double>> columns,
                    const Places& places, const Monitor& monitor) const;

  /// The same two for one hold-out.
  [[nodiscard]] double responseAt(const Response& response, const Holdout& holdout,
                                  const Monitor& monitor) const;
  [[nodiscard]] double varianceAt(const Response& response, const Holdout& holdout,
                                  const Monitor& monitor) const;

 private:
  [[nodiscard]] std::vector<double> at(Point place, const Monitor& monitor) const;
  /// The covariates as the points farther than `hole` from a place suggest them there.
  [[nodiscard]] std::vector<double> around(Point place, double hole) const;

  CloudPtr cloud_;
  std::vector<Covariate> covariates_;
  CovariateTable atPoints_;
};

}  // namespace loft
