#include <deque>

#include "base/memory.hpp"
#include "base/text.hpp"
#include "selection/candidates.hpp"
#include "selection/choice.hpp"
#include "series/dated_spline.hpp"
#include "series/gap_filling.hpp"
#include "series/series.hpp"
#include "series/series_choice.hpp"

namespace loft {
namespace {

/// What the full table takes for each station and date while its gaps are filled.
constexpr double kBytesPerGap = 64;

class DatedSeries final : public Series {
 public:
  DatedSeries(const Cloud& readings, std::shared_ptr<const StationTable> table, const SurfaceOptions& options,
              const Monitor& monitor)
      : Series(std::move(table)),
        options_(options),
        kriging_(*table_, std::make_shared<const Domain>(*table_->stations, options, monitor.quiet()),
                 monitor),
        covariates_(table_->stations, options.covariates, monitor.quiet()),
        validator_(
            Observations(table_->stations, kriging_.domain(), Transform::None, {}, {}, monitor.quiet()),
            monitor.quiet()) {
    const Transform transform = options.transform;
    for (std::size_t column = 0; column < columnCount(transform); ++column)
      values_.push_back(table_->valuesOf(transformed(transform, column, readings.samples()).z));
    const SplineModel spline = splineFor(monitor.part(0, 0.5));
    for (const DatedValues& values : values_)
      splines_.emplace_back(kriging_, covariates_, spline, values, monitor.quiet());
    nonNegative_ = transform == Transform::None &&
                   options.nonNegative.value_or(readings.lowest() == 0 || pilesUpAtZero(readings));
    score(
        std::make_shared<const SurfaceModel>(SurfaceModel{.transform = transform,
                                                          .nonNegative = nonNegative_,
                                                          .levels = {{.spline = spline}},
                                                          .errors = spline,
                                                          .anomalies = separateAnomalies(monitor.quiet())}));
  }

  [[nodiscard]] std::vector<double> evaluate(std::span<const std::size_t> layers, const Places& places,
                                             Want want, const Monitor& monitor) const override {
    Columns<FullTable> columns;
    for (std::size_t column = 0; column < splines_.size(); ++column) {
      const DatedSpline& spline = splines_[column];
      columns.at(column).values = spline.at(layers, places, KrigingRequest::Prediction, monitor);
      if (want == Want::Error)
        columns.at(column).variances = spline.at(layers, places, KrigingRequest::Variance, monitor);
    }
    return inOwnUnits(std::move(columns), want);
  }

  [[nodiscard]] std::array<std::vector<double>, 2> atStations(const Monitor& monitor) const override {
    requireMemory(kBytesPerGap * real(table_->dates()) * real(table_->stations->size()),
                  text(table_->dates(), " dates of ", table_->stations->size(), " stations"),
                  "Leave out FILLED, or give fewer dates.");
    Columns<FullTable> columns;
    // What a station's usual values leave is another field than the values, so a given method does not suit
    // it.
    const auto choose = [&](const DatedValues& anomalies) {
      return chooseForAllDates(kriging_, anomalies, validator_, {}, monitor);
    };
    for (std::size_t column = 0; column < values_.size(); ++column)
      columns.at(column) = fillGaps(kriging_, values_[column], choose, monitor);
    return {inOwnUnits(columns, Want::Value), inOwnUnits(columns, Want::Error)};
  }

 private:
  [[nodiscard]] SplineModel splineFor(const Monitor& monitor) const {
    if (options_.model) {
      requireLikeSpacing(*options_.model, *table_->stations);
      const std::vector<LevelModel>& levels = options_.model->levels;
      SplineModel spline =
          levels.empty() || levels.back().blockSide > 0 ? options_.model->errors : levels.back().spline;
      spline.localAnisotropy = spline.taper = 0;
      return spline;
    }
    SplineModel spline = chooseForAllDates(kriging_, values_.front(), validator_, options_, monitor);
    if (options_.covariates.empty()) return spline;
    const DatedSpline first(kriging_, covariates_, spline, values_.front(), monitor.quiet());
    return chooseForAllDates(kriging_, first.residuals(), validator_, options_, monitor);
  }

  /// Returns their spline, if they are separated.
  std::vector<SplineModel> separateAnomalies(const Monitor& monitor) {
    std::vector<SplineModel> chosen = options_.model ? options_.model->anomalies : std::vector<SplineModel>();
    if (options_.model && chosen.empty()) return {};
    const auto choose = [&](const DatedValues& anomalies) {
      return chosen.empty() ? chooseForAllDates(kriging_, anomalies, validator_, options_, monitor)
                            : chosen.front();
    };
    for (DatedSpline& column : splines_) {
      const std::optional spline = column.separateAnomalies(choose, !chosen.empty(), monitor);
      if (!spline) return {};
      chosen = {*spline};
    }
    return chosen;
  }

  [[nodiscard]] double valueOf(const Columns<double>& fitted) const {
    const double value = backTransformed(options_.transform, fitted);
    return nonNegative_ && value < 0 ? 0 : value;
  }

  [[nodiscard]] std::vector<double> inOwnUnits(Columns<FullTable> columns, Want want) const {
    FullTable& first = columns.front();
    if (want == Want::Value && options_.transform == Transform::None && !nonNegative_)
      return std::move(first.values);
    const FullTable& last = columns.at(splines_.size() - 1);
    for (std::size_t i = 0; i < first.values.size(); ++i) {
      const Columns<double> fitted{first.values[i], last.values[i]};
      if (std::isnan(fitted[0])) continue;
      first.values[i] = want == Want::Value ? valueOf(fitted)
                                            : standardError(options_.transform, fitted,
                                                            {first.variances[i], last.variances[i]});
    }
    return std::move(first.values);
  }

  void score(const SurfaceModelPtr& model) {
    std::string method = describe(*model);
    for (const SplineModel& spline : model->anomalies)
      method += ", for the stations' usual values; for each date's anomalies, " +
                describe(SurfaceModel{.levels = {{.spline = spline}}});
    method += (kriging_.domain()->isSphere() ? "; on the sphere" : "");
    for (std::size_t date = 0; date < table_->dates(); ++date) {
      if (table_->reporting[date].empty()) continue;
      std::vector<double> errors;
      for (std::size_t k = 0; k < table_->reporting[date].size(); ++k) {
        const Columns<double> observed{values_.front()[date][k], values_.back()[date][k]};
        const Columns<double> predicted{observed[0] - splines_.front().errors()[date][k],
                                        observed[1] - splines_.back().errors()[date][k]};
        errors.push_back(difference(options_.transform, valueOf(observed), valueOf(predicted)));
      }
      scores_[date].summary = {
          .method = method, .cvRmse = rootMeanSquare(errors), .nonNegative = nonNegative_, .model = model};
      for (std::size_t c = 0; splines_.size() == 1 && c < options_.covariates.size(); ++c)
        scores_[date].slopes.push_back(splines_.front().slope(date, c));
    }
  }

  SurfaceOptions options_;
  StationKriging kriging_;
  CovariateValues covariates_;
  Validator validator_;
  /// One of each for each column of the transform.
  std::vector<DatedValues> values_;
  std::deque<DatedSpline> splines_;
  bool nonNegative_ = false;
};

}  // namespace

std::unique_ptr<const Series> fitDates(const Cloud& readings, std::shared_ptr<const StationTable> table,
                                       const SurfaceOptions& options, const Monitor& monitor) {
  table->stations->requireArea(3);
  requireValid(options.fixed);
  require(
      options.model ||
          (fixedTriangles(options).total() == 0 && options.fixed.localAnisotropy.value_or(0) == 0),
      "Dates share one spline, so they take no TIN or natural neighbours (KERNEL), and no local anisotropy "
      "(LOCAL_ANISOTROPY). Choose a spline, or run loft:surface on each date.");
  return std::make_unique<const DatedSeries>(readings, std::move(table), options, monitor);
}

}  // namespace loft
