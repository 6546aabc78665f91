#include "surface/lakes.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/jet.hpp"

namespace loft {
namespace {

/// The banks must rise by this multiple of the rim's mean departure from its level. On an even slope, where
/// the water's edge may lie anywhere in a cell of the rim, they rise by about ten times that.
constexpr double kBanksOverRim = 4;
/// The rim's cells lie on the bank, so the water stands as high as the lowest tenth of them.
constexpr double kShareAtWater = 0.1;
/// In spacings. Among random points, one cell in 500 of this side is empty by chance.
constexpr double kSideOfLakeCell = 2.5;

}  // namespace

double waterLevel(std::vector<double> rim, std::span<const double> banks) {
  if (banks.size() < rim.size()) return kNaN;
  const double middle = quantile(rim, 0.5);
  double departure = 0;
  for (const double value : rim) departure += std::abs(value - middle) / real(rim.size());
  const double rise = std::reduce(banks.begin(), banks.end()) / real(banks.size()) - middle;
  return rise > kBanksOverRim * departure ? quantile(std::move(rim), kShareAtWater) : kNaN;
}

Lakes::Lakes(const Cloud& cloud, const Monitor& monitor)
    : origin_{cloud.body().west, cloud.body().south}, side_(kSideOfLakeCell * cloud.spacing()) {
  const Box& box = cloud.body();
  // With more cells than points, the survey has lines or clusters, and gaps everywhere.
  if ((box.width() / side_ + 1) * (box.height() / side_ + 1) > real(cloud.size())) return;
  columns_ = static_cast<int>(box.width() / side_) + 1;
  rows_ = static_cast<int>(box.height() / side_) + 1;
  std::vector<double> lowest(static_cast<std::size_t>(columns_) * rows_, kNaN);
  const Samples& samples = cloud.samples();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!box.contains(samples.position(i))) continue;
    double& cell = lowest[static_cast<std::size_t>((samples.y[i] - origin_.y) / side_) * columns_ +
                          static_cast<std::size_t>((samples.x[i] - origin_.x) / side_)];
    cell = cell < samples.z[i] ? cell : samples.z[i];
  }

  const auto heightsOf = [&](const std::vector<std::size_t>& cells) {
    std::vector<double> heights(cells.size());
    std::ranges::transform(cells, heights.begin(), [&](std::size_t cell) { return lowest[cell]; });
    return heights;
  };

  // Each hole is flooded from one of its cells, and then grown ring by ring.
  std::vector<std::size_t> reachedFrom(lowest.size(), lowest.size());
  for (std::size_t start = 0; start < lowest.size(); ++start) {
    if (!std::isnan(lowest[start]) || reachedFrom[start] < lowest.size()) continue;
    monitor.check();
    const auto ringAround = [&](const std::vector<std::size_t>& cells, bool empty) {
      std::vector<std::size_t> ring;
      for (const std::size_t cell : cells) {
        const auto [column, row] =
            std::pair{static_cast<int>(cell % columns_), static_cast<int>(cell / columns_)};
        for (int y = std::max(row - 1, 0); y <= std::min(row + 1, rows_ - 1); ++y) {
          for (int x = std::max(column - 1, 0); x <= std::min(column + 1, columns_ - 1); ++x) {
            const std::size_t other = static_cast<std::size_t>(y) * columns_ + x;
            if (std::isnan(lowest[other]) == empty && (!empty || x == column || y == row) &&
                std::exchange(reachedFrom[other], start) != start)
              ring.push_back(other);
          }
        }
      }
      return ring;
    };
    std::vector<std::size_t> hole;
    for (std::vector ring = ringAround({start}, true); !ring.empty(); ring = ringAround(ring, true))
      hole.insert(hole.end(), ring.begin(), ring.end());
    if (hole.size() < kFewestCellsOfLake) continue;
    const std::vector<std::size_t> rim = ringAround(hole, false);
    const std::vector<std::size_t> third = ringAround(ringAround(rim, false), false);
    std::vector<std::size_t> banks = third;
    std::ranges::copy(ringAround(third, false), std::back_inserter(banks));
    const double level = waterLevel(heightsOf(rim), heightsOf(banks));
    if (std::isnan(level)) continue;
    ++count_;
    levels_.resize(lowest.size(), kNaN);
    for (const auto* cells : {&std::as_const(hole), &rim}) {
      for (const std::size_t cell : *cells) levels_[cell] = level;
    }
  }
  for (std::size_t cell = 0; cell < levels_.size(); ++cell) hasPoints_.push_back(!std::isnan(lowest[cell]));
}

// Each of the four cells around a place proposes a surface, and their proposals are blended smoothly.
void Lakes::flatten(std::span<double> planes, const Places& places) const {
  const std::size_t count = count_ > 0 ? places.size() : 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Point at{(places[i].x - origin_.x) / side_ - 0.5, (places[i].y - origin_.y) / side_ - 0.5};
    const Point first{std::floor(at.x), std::floor(at.y)};
    const Jet surface = jetOf(planes, count, i);
    for (const int up : {0, 1}) {
      for (const int right : {0, 1}) {
        const auto cell = static_cast<std::size_t>(std::clamp(first.y + up, 0.0, rows_ - 1.0) * columns_ +
                                                   std::clamp(first.x + right, 0.0, columns_ - 1.0));
        // The rim keeps its banks.
        if (std::isnan(levels_[cell]) || (hasPoints_[cell] && surface[kValue] > levels_[cell])) continue;
        const auto weight = [this](double share, int next, Point axis) {
          const double slope = (next == 1 ? 1 : -1) / side_;
          const Jet nearness{next == 1 ? share : 1 - share, slope * axis.x, slope * axis.y};
          return chained(rise(nearness[kValue], 1), nearness);
        };
        addJet(planes, count, i,
               product(product(weight(at.x - first.x, right, {1, 0}), weight(at.y - first.y, up, {0, 1})),
                       chained({levels_[cell] - surface[kValue], -1, 0}, surface)));
      }
    }
  }
}

}  // namespace loft
