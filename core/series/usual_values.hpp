#pragma once

#include "series/station_table.hpp"

namespace loft {

/// Each station's values as a straight line in the mean of all stations. That is the regression of Finlay and
/// Wilkinson, The analysis of adaptation in a plant-breeding programme. What it leaves are the anomalies.
class UsualValues {
 public:
  /// The dates must be in order.
  UsualValues(const StationTable& table, const DatedValues& values);

  struct Line {
    double offset = 0, slope = 1;
  };
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
  /// On a date without stations it is interpolated, and has a variance: that of a random walk.
  [[nodiscard]] double mean(std::size_t date) const { return means_[date]; }
  [[nodiscard]] double varianceOfMean(std::size_t date) const { return variances_[date]; }

  [[nodiscard]] double at(std::size_t date, std::size_t station) const {
    return lines_[station].offset + lines_[station].slope * means_[date];
  }

 private:
  void fitMeans(const StationTable& table, const DatedValues& values);
  void fitLines(const StationTable& table, const DatedValues& values);
  void bridgeEmptyDates();

  std::vector<double> means_, variances_;
  std::vector<Line> lines_;
};

}  // namespace loft
