#pragma once

#include "analysis/zone_sample.hpp"
#include "loft/scattered.hpp"
#include "series/station_table.hpp"

namespace loft {

/// Surfaces through the readings of the same stations: one for each date, or one for each substance. Both are
/// called layers here.
class Series {
 public:
  virtual ~Series() = default;

  struct Score {
    /// Only its method, cvRmse, model and nonNegative are always set. Those of a layer without a surface are
    /// not.
    Summary summary{.cvRmse = kNaN};
    /// The change in the fitted values for one unit of each covariate.
    std::vector<double> slopes{};
  };
  [[nodiscard]] const std::vector<Score>& scores() const { return scores_; }
  [[nodiscard]] const StationTable& table() const { return *table_; }

  /// Each of the layers in turn. `want` is Value or Error. A layer without stations is NaN.
  [[nodiscard]] virtual std::vector<double> evaluate(std::span<const std::size_t> layers,
                                                     const Places& places, Want want,
                                                     const Monitor& monitor) const = 0;

  /// What each station would have read, and its standard error, layer by layer. It is meant for the gaps.
  [[nodiscard]] virtual std::array<std::vector<double>, 2> atStations(const Monitor& monitor) const;

 protected:
  explicit Series(std::shared_ptr<const StationTable> table)
      : table_(std::move(table)), scores_(table_->dates()) {}

  std::shared_ptr<const StationTable> table_;
  std::vector<Score> scores_;
};

/// One spline for all dates, which must be in order. It takes no breaklines, triangles or local anisotropy,
/// and takes a censored value for an exact one. Of a model it takes the finest spline.
std::unique_ptr<const Series> fitDates(const Cloud& readings, std::shared_ptr<const StationTable> table,
                                       const SurfaceOptions& options, const Monitor& monitor);

/// An automatic surface for each of the `wanted` layers. For one that cannot be made, the method says why.
std::unique_ptr<const Series> fitSubstances(const Cloud& readings, std::shared_ptr<const StationTable> table,
                                            std::span<const std::size_t> wanted,
                                            const SurfaceOptions& options, const Monitor& monitor);

/// The covariate, but with the stations' own values at exactly their positions, where those are not NaN.
Covariate withOwnValues(Covariate covariate, CloudPtr stations, std::vector<double> values);

/// Whether such values differ from the covariate at the stations by less than that varies among them.
bool agreesWith(const Surface& covariate, const Places& stations, std::span<const double> values);

/// The mean of some values at a zone's places, and the area that has values. With `directions`, the circular
/// mean.
std::pair<double, double> meanOver(const ZoneSample& zone, std::span<const double> values, bool directions);

}  // namespace loft
