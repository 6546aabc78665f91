#include "series/usual_pattern.hpp"

namespace loft {

UsualPattern::UsualPattern(const StationKriging& ofDates, const SplineModel& spline,
                           const DatedValues& values, const Monitor& monitor)
    : dates_(ofDates.table()),
      spline_(spline),
      table_(dates_.stations, 2),
      kriging_(table_, ofDates.domain(), monitor) {
  const UsualValues usual(dates_, values);
  lines_ = table_.tabulate([&](std::size_t term, std::size_t station) {
    return term == 0 ? usual.lines()[station].offset : usual.lines()[station].slope;
  });
  for (std::size_t date = 0; date < values.size(); ++date)
    factors_.push_back(allAgree(values[date]) ? std::array{0.0, 0.0} : std::array{1.0, usual.mean(date)});
  anomalies_ = dates_.tabulate([&](std::size_t date, std::size_t k) {
    return values[date][k] - factors_[date][0] * usual.at(date, dates_.reporting[date][k]);
  });
}

void UsualPattern::addTo(std::span<double> layers, std::span<const std::size_t> dates, const Places& places,
                         const Monitor& monitor) const {
  const std::size_t count = places.size();
  const std::vector<double> terms =
      kriging_.at(spline_, lines_, std::array<std::size_t, 2>{0, 1}, places, {}, monitor);
  for (std::size_t k = 0; k < dates.size(); ++k) {
    const auto [ofOffset, ofSlope] = factors_[dates[k]];
    for (std::size_t i = 0; i < count; ++i)
      layers[k * count + i] += ofOffset * terms[i] + ofSlope * terms[count + i];
  }
}

void UsualPattern::addErrors(DatedValues& errors, const Monitor& monitor) const {
  const DatedValues own = kriging_.errorsOf(spline_, lines_, monitor);
  for (std::size_t date = 0; date < errors.size(); ++date) {
    for (std::size_t k = 0; k < errors[date].size(); ++k) {
      const std::uint32_t station = dates_.reporting[date][k];
      errors[date][k] += factors_[date][0] * own[0][station] + factors_[date][1] * own[1][station];
    }
  }
}

}  // namespace loft
