#include "spline/design.hpp"

#include <array>

namespace loft {

SiteList Design::sitesOf(const Conditions& conditions) const {
  SiteList sites(conditions.size(), !conditions.dx.empty());
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const Point p = frame({conditions.x[i], conditions.y[i]});
    sites.set(i, p.x, p.y, conditions.level.empty() ? 0 : frame.level(conditions.level[i]));
  }
  for (std::size_t i = 0; i < conditions.dx.size(); ++i)
    sites.setOrders(i, conditions.dx[i], conditions.dy[i]);
  if (kernel->knowsConditions()) sites.number();
  return sites;
}

SiteList Design::sitesOf(const Places& places, std::size_t first, std::size_t last, double level) const {
  SiteList result(last - first, false);
  const double t = frame.level(level);
  const std::size_t width = places.xs.size();
  std::size_t column = first % width;
  std::size_t row = first / width;
  for (std::size_t i = first; i < last; ++i) {
    const Point p = frame({places.xs[column], places.ys[places.grid ? row : i]});
    result.set(i - first, p.x, p.y, t);
    if (++column == width) {
      column = 0;
      ++row;
    }
  }
  return result;
}

Design Design::smoothed(double weight, double spacing) const {
  Design result = *this;
  result.nugget = 0;
  if (weight == 0) return result;

  constexpr std::array<double, 4> kDifference{1, -3, 3, -1};
  constexpr double kSumOfSquares = 20;
  constexpr std::size_t kCount = 2 * kDifference.size();
  SiteList sites(kCount, false);
  for (std::size_t i = 0; i < kDifference.size(); ++i) {
    const double step = (real(i) - 1.5) * spacing;
    const Point alongX = frame({focus.x + step, focus.y});
    const Point alongY = frame({focus.x, focus.y + step});
    sites.set(i, alongX.x, alongX.y, 0);
    sites.set(kDifference.size() + i, alongY.x, alongY.y, 0);
  }
  std::array<double, kCount * kCount> entries{};
  const Block table{entries.data(), kCount};
  kernel->table(sites.view(), sites.view(), false, table);
  double variance = 0;
  for (const std::size_t axis : {std::size_t{0}, kDifference.size()}) {
    for (std::size_t i = 0; i < kDifference.size(); ++i) {
      for (std::size_t j = 0; j < kDifference.size(); ++j) {
        variance += kDifference[i] * kDifference[j] * table(axis + i, axis + j);
      }
    }
  }
  result.nugget = weight * std::abs(variance) / (2 * kSumOfSquares);
  return result;
}

}  // namespace loft
