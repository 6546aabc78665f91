#pragma once

#include <optional>
#include <span>

#include "loft/surface.hpp"
#include "points/cloud.hpp"

namespace loft {

/// For each date, a number for each of the stations that report on it, in their order.
using DatedValues = std::vector<std::vector<double>>;

/// Whether three or more values are all the same, as on a day that is dry everywhere.
inline bool allAgree(std::span<const double> values) {
  return values.size() > 2 && std::ranges::adjacent_find(values, std::not_equal_to()) == values.end();
}

/// Readings as a sparse table of stations and dates. A station is a position, and a date may as well be a
/// substance.
struct StationTable {
  /// The level of each reading is the index of its date.
  StationTable(const Cloud& readings, std::size_t dates, const Monitor& monitor);

  /// One in which all of these stations report on every date. It has no `rows`.
  StationTable(CloudPtr all, std::size_t dates);

  [[nodiscard]] std::size_t dates() const { return reporting.size(); }
  [[nodiscard]] Places places() const { return {stations->samples().x, stations->samples().y}; }
  /// Where a station is among those that report on a date; empty if it does not.
  [[nodiscard]] std::optional<std::size_t> find(std::size_t date, std::size_t station) const;

  /// The table of `valueOf(date, k)`, for the k-th station that reports on each date.
  template <class ValueOf>
  [[nodiscard]] DatedValues tabulate(const ValueOf& valueOf) const {
    DatedValues values(dates());
    for (std::size_t date = 0; date < dates(); ++date) {
      for (std::size_t k = 0; k < reporting[date].size(); ++k) values[date].push_back(valueOf(date, k));
    }
    return values;
  }
  /// One column of the readings.
  [[nodiscard]] DatedValues valuesOf(std::span<const double> column) const {
    return tabulate([&](std::size_t date, std::size_t k) { return column[rows[date][k]]; });
  }

  /// Their values are all 0.
  CloudPtr stations;
  /// For each date, the indices of the stations that report, in ascending order, and those of their readings.
  std::vector<std::vector<std::uint32_t>> reporting, rows;
};

}  // namespace loft
