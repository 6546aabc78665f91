#pragma once

#include "series/station_kriging.hpp"
#include "series/usual_values.hpp"

namespace loft {

/// The usual values as a surface through all stations, whether they report or not. A map that stands on it
/// does not jump when a station drops out. It is climatologically aided interpolation: Willmott and Robeson,
/// Climatologically aided interpolation (CAI) of terrestrial air temperature.
class UsualPattern {
 public:
  /// The kriging must outlive this.
  UsualPattern(const StationKriging& ofDates, const SplineModel& spline, const DatedValues& values,
               const Monitor& monitor);

  /// The values less the usual ones. A date on which all stations agree has no usual part.
  [[nodiscard]] const DatedValues& anomalies() const { return anomalies_; }

  /// Adds the pattern to each of the dates in turn.
  void addTo(std::span<double> layers, std::span<const std::size_t> dates, const Places& places,
             const Monitor& monitor) const;
  /// Adds its leave-one-out errors to those of the anomalies.
  void addErrors(DatedValues& errors, const Monitor& monitor) const;

 private:
  const StationTable& dates_;
  SplineModel spline_;
  /// In place of dates, these have the offsets and the slopes of the stations' lines.
  StationTable table_;
  StationKriging kriging_;
  DatedValues lines_;
  /// For each date, the factors of those two.
  std::vector<std::array<double, 2>> factors_;
  DatedValues anomalies_;
};

}  // namespace loft
