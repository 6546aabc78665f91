#include "series/usual_values.hpp"

#include "series/shrunk_mean.hpp"

namespace loft {
namespace {

/// The means of the dates and the lines of the stations are fitted in turn, and have settled after so many
/// rounds.
constexpr int kBackfittingRounds = 4;

}  // namespace

UsualValues::UsualValues(const StationTable& table, const DatedValues& values)
    : means_(table.dates()), lines_(table.stations->size()) {
  for (int round = 0; round < kBackfittingRounds; ++round) {
    fitMeans(table, values);
    fitLines(table, values);
  }
  bridgeEmptyDates();
}

void UsualValues::fitMeans(const StationTable& table, const DatedValues& values) {
  for (std::size_t date = 0; date < table.dates(); ++date) {
    double sum = 0;
    double weight = 0;
    for (std::size_t k = 0; k < values[date].size(); ++k) {
      const Line& line = lines_[table.reporting[date][k]];
      sum += line.slope * (values[date][k] - line.offset);
      weight += square(line.slope);
    }
    means_[date] = sum / weight;
  }
}

void UsualValues::fitLines(const StationTable& table, const DatedValues& values) {
  struct Sums {
    double count = 0, x = 0, y = 0, xx = 0, xy = 0;
  };
  ShrunkMean centre;
  ShrunkMean spread;
  for (const double mean : means_) centre.add(mean);
  for (const double mean : means_) spread.add(square(mean - centre.alone()));
  std::vector<Sums> sums(lines_.size());
  for (std::size_t date = 0; date < table.dates(); ++date) {
    for (std::size_t k = 0; k < values[date].size(); ++k) {
      const Point p{means_[date] - centre.alone(), values[date][k] - means_[date]};
      auto& [count, x, y, xx, xy] = sums[table.reporting[date][k]];
      ++count, x += p.x, y += p.y, xx += p.x * p.x, xy += p.x * p.y;
    }
  }
  for (std::size_t station = 0; station < lines_.size(); ++station) {
    const auto [count, x, y, xx, xy] = sums[station];
    const double information = xx - x * x / count + kPriorReadings * spread.alone();
    const double extra = information > 0 ? (xy - x * y / count) / information : 0;
    lines_[station] = {y / count - extra * (x / count + centre.alone()), 1 + extra};
  }
}

void UsualValues::bridgeEmptyDates() {
  std::vector<std::size_t> known;
  ShrunkMean step;
  for (std::size_t date = 0; date < means_.size(); ++date) {
    if (std::isnan(means_[date])) continue;
    if (!known.empty()) step.add(square(means_[date] - means_[known.back()]) / real(date - known.back()));
    known.push_back(date);
  }
  variances_.resize(means_.size());
  for (std::size_t date = 0; date < means_.size() && !known.empty(); ++date) {
    if (!std::isnan(means_[date])) continue;
    const auto next = std::ranges::upper_bound(known, date);
    const std::size_t before = *(next == known.begin() ? next : next - 1);
    const std::size_t after = *(next == known.end() ? next - 1 : next);
    const double since = std::abs(real(date) - real(before));
    const double share = after > before ? since / real(after - before) : 0;
    means_[date] = std::lerp(means_[before], means_[after], share);
    variances_[date] = step.alone() * since * (1 - share);
  }
}

}  // namespace loft
