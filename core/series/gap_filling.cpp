#include "series/gap_filling.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "series/shrunk_mean.hpp"
#include "series/usual_values.hpp"

namespace loft {
namespace {

/// Beyond this correlation, the two adjacent dates could hardly be told apart.
constexpr double kMostCorrelation = 0.95;

/// What the kriging leaves at each station: its mean, its variance, and how it carries over from date to
/// date.
class Remainders {
 public:
  /// `errors` has a number for every station on every date, which is NaN in the gaps.
  Remainders(std::vector<double> errors, std::size_t stations)
      : errors_(std::move(errors)),
        stations_(stations),
        means_(stations),
        ofStations_(stations),
        ofDates_(errors_.size() / stations) {
    for (std::size_t i = 0; i < errors_.size(); ++i) means_[i % stations].add(errors_[i]);
    for (std::size_t i = 0; i < errors_.size(); ++i) {
      errors_[i] -= means_[i % stations].towards(0);
      for (ShrunkMean* variance : {&ofAll_, &ofStations_[i % stations]}) variance->add(square(errors_[i]));
    }
    std::array<ShrunkMean, 2> products;
    for (std::size_t i = 0; i < errors_.size(); ++i) {
      ofDates_[i / stations].add(square(errors_[i]) / varianceOf(i));
      for (std::size_t lag = 1; lag <= products.size() && lag * stations <= i; ++lag)
        products.at(lag - 1).add(errors_[i] * errors_[i - lag * stations] / varianceOf(i));
    }
    adjacent_ = std::clamp(products[0].towards(0), 0.0, kMostCorrelation);
    apart_ = std::max(products[1].towards(0), square(adjacent_));
  }

  /// The expected remainder in a gap, and its variance.
  [[nodiscard]] std::pair<double, double> at(std::size_t i) const {
    const double before = i >= stations_ ? errors_[i - stations_] : kNaN;
    const double after = i + stations_ < errors_.size() ? errors_[i + stations_] : kNaN;
    const double known = (std::isnan(before) ? 0 : 1) + (std::isnan(after) ? 0 : 1);
    const double weight = known == 2 ? adjacent_ / (1 + apart_) : adjacent_;
    const double sum = (std::isnan(before) ? 0 : before) + (std::isnan(after) ? 0 : after);
    return {means_[i % stations_].towards(0) + weight * sum,
            varianceOf(i) * ofDates_[i / stations_].towards(1) * (1 - known * weight * adjacent_)};
  }

 private:
  [[nodiscard]] double varianceOf(std::size_t i) const {
    return ofStations_[i % stations_].towards(ofAll_.alone());
  }

  std::vector<double> errors_;
  std::size_t stations_;
  std::vector<ShrunkMean> means_, ofStations_, ofDates_;
  ShrunkMean ofAll_;
  /// The correlations at lags of one date and of two.
  double adjacent_ = 0, apart_ = 0;
};

}  // namespace

FullTable fillGaps(const StationKriging& kriging, const DatedValues& values,
                   const std::function<SplineModel(const DatedValues&)>& choose, const Monitor& monitor) {
  const StationTable& table = kriging.table();
  const std::size_t stations = table.stations->size();
  const UsualValues usual(table, values);
  const DatedValues anomalies = table.tabulate([&](std::size_t date, std::size_t k) {
    return values[date][k] - usual.at(date, table.reporting[date][k]);
  });
  const SplineModel spline = choose(anomalies);

  FullTable full{std::vector<double>(table.dates() * stations),
                 std::vector<double>(table.dates() * stations)};
  std::vector errors(full.values.size(), kNaN);
  parallelRanges(table.dates(), kDatesAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    std::vector<std::size_t> dates(last - first);
    std::iota(dates.begin(), dates.end(), first);
    const std::vector<double> kriged =
        kriging.at(spline, anomalies, dates, table.places(), {.leavesOut = true}, monitor);
    for (std::size_t i = first * stations; i < last * stations; ++i) {
      const double anomaly = kriged[i - first * stations];
      full.values[i] = usual.at(i / stations, i % stations) + (std::isnan(anomaly) ? 0 : anomaly);
      if (const std::optional k = table.find(i / stations, i % stations))
        errors[i] = values[i / stations][*k] - full.values[i];
    }
  });

  const Remainders remainders(std::move(errors), stations);
  for (std::size_t i = 0; i < full.values.size(); ++i) {
    const auto [remainder, variance] = remainders.at(i);
    const std::vector<double>& own = values[i / stations];

    full.values[i] = allAgree(own) ? own.front() : full.values[i] + remainder;
    full.variances[i] = variance + usual.varianceOfMean(i / stations);
  }
  return full;
}

}  // namespace loft
