#include "series/station_table.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace loft {

StationTable::StationTable(const Cloud& readings, std::size_t dates, const Monitor& monitor)
    : reporting(dates), rows(dates) {
  const Samples& samples = readings.samples();
  std::map<std::pair<double, double>, std::vector<std::uint32_t>> rowsAt;
  for (std::uint32_t i = 0; i < samples.size(); ++i) rowsAt[{samples.x[i], samples.y[i]}].push_back(i);
  Samples positions;
  for (const auto& [at, own] : rowsAt) append(positions, {at.first, at.second}, 0);
  stations = cloudOfPositions(std::move(positions), monitor);

  for (std::uint32_t station = 0; station < stations->size(); ++station) {
    const Point at = stations->samples().position(station);
    for (const std::uint32_t row : rowsAt.at({at.x, at.y})) {
      const auto date = static_cast<std::size_t>(samples.level[row]);
      // Readings at one position that a barrier has kept apart count once.
      if (!reporting.at(date).empty() && reporting[date].back() == station) continue;
      reporting[date].push_back(station);
      rows[date].push_back(row);
    }
  }
}

StationTable::StationTable(CloudPtr all, std::size_t dates)
    : stations(std::move(all)), reporting(dates, std::vector<std::uint32_t>(stations->size())) {
  for (std::vector<std::uint32_t>& own : reporting) std::iota(own.begin(), own.end(), 0);
}

std::optional<std::size_t> StationTable::find(std::size_t date, std::size_t station) const {
  const auto found = std::ranges::lower_bound(reporting[date], station);
  if (found == reporting[date].end() || *found != station) return std::nullopt;
  return found - reporting[date].begin();
}

}  // namespace loft
