#include "zones/coverage.hpp"

#include "base/numbers.hpp"

namespace loft {
namespace {

/// A smaller share of a pixel, or of a zone that is smaller still, is rounding of the coordinates.
constexpr double kLeastCoverage = 1e-8;
/// A few fields of so many cells a side fit the processor's second cache.
constexpr std::size_t kCoverageWindow = 256;

/// The first cell that a span touches, and how many it does.
struct CellSpan {
  CellSpan(double low, double high, double corner, double side)
      : first(std::floor((low - corner) / side + kLeastCoverage)),
        count(std::max(1.0, std::ceil((high - corner) / side - kLeastCoverage) - first)) {}
  [[nodiscard]] std::size_t windows() const {
    return divideUp(static_cast<std::size_t>(count), kCoverageWindow);
  }
  /// The centres of one window's cells.
  [[nodiscard]] std::vector<double> centres(std::size_t window, double corner, double side) const {
    std::vector<double> result;
    for (std::size_t i = window * kCoverageWindow; real(i) < count && result.size() < kCoverageWindow; ++i)
      result.push_back(corner + (first + real(i) + 0.5) * side);
    return result;
  }
  double first, count;
};

/// Green's theorem: each edge gives the area between it and the grid's east side to the pixels of its rows.
/// The pixels hold the differences along each row, in units of a pixel, with y running south.
class AreaSums {
 public:
  AreaSums(std::size_t columns, std::size_t rows)
      : columns_(columns), rows_(rows), steps_((columns + 1) * rows) {}

  void addEdge(Point a, Point b) {
    const double sign = b.y > a.y ? 1 : -1;
    if (sign < 0) std::swap(a, b);
    const auto xAt = [&](double y) {
      return std::clamp(std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)), 0.0, real(columns_));
    };
    for (auto row = static_cast<std::size_t>(std::max(a.y, 0.0)); row < rows_ && real(row) < b.y; ++row) {
      const double top = std::max(a.y, real(row));
      const double bottom = std::min(b.y, real(row + 1));
      if (bottom > top)
        addInRow(row, std::min(xAt(top), xAt(bottom)), std::max(xAt(top), xAt(bottom)),
                 sign * (bottom - top));
    }
  }

  [[nodiscard]] double step(std::size_t column, std::size_t row) const {
    return steps_[row * (columns_ + 1) + column];
  }

 private:
  void addInRow(std::size_t row, double west, double east, double height) {
    for (auto column = static_cast<std::size_t>(west); column < columns_ && real(column) <= east; ++column) {
      const double from = std::max(west, real(column));
      const double to = std::min(east, real(column + 1));
      const double part = east > west ? height * (to - from) / (east - west) : height;
      const double middle = (from + to) / 2 - real(column);
      steps_[row * (columns_ + 1) + column] += part * (1 - middle);
      steps_[row * (columns_ + 1) + column + 1] += part * middle;
    }
  }

  std::size_t columns_, rows_;
  std::vector<double> steps_;
};

}  // namespace

Box boundsOf(const Places& grid) {
  return Box{grid.xs.front(), grid.ys.back(), grid.xs.back(), grid.ys.front()}.grown(grid.pixel / 2,
                                                                                     grid.pixel / 2);
}

void addCoverage(const Region& region, double area, std::size_t zone, const Places& grid,
                 std::vector<Piece>& pieces) {
  const Box all = boundsOf(grid);
  const Region inside = region.between(false, all.south, all.north).between(true, all.west, all.east);
  if (inside.rings.empty()) return;
  const Box box = inside.bounds();
  const auto index = [&](double offset, std::size_t count) {
    return std::min(count - 1, static_cast<std::size_t>(std::max(offset / grid.pixel, 0.0)));
  };
  const std::size_t left = index(box.west - all.west, grid.xs.size());
  const std::size_t top = index(all.north - box.north, grid.ys.size());
  const std::size_t columns = index(box.east - all.west, grid.xs.size()) + 1 - left;
  const std::size_t rows = index(all.north - box.south, grid.ys.size()) + 1 - top;
  const auto local = [&](Point p) {
    return Point{(p.x - all.west) / grid.pixel - real(left), (all.north - p.y) / grid.pixel - real(top)};
  };
  AreaSums sums(columns, rows);
  for (const std::vector<Point>& ring : inside.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      sums.addEdge(local(ring[i]), local(ring[(i + 1) % ring.size()]));
  }
  const double least = kLeastCoverage * std::min(1.0, area / square(grid.pixel));
  for (std::size_t row = 0; row < rows; ++row) {
    double share = 0;
    for (std::size_t column = 0; column < columns; ++column) {
      share += sums.step(column, row);
      if (share > least) pieces.push_back({zone, (top + row) * grid.xs.size() + left + column, share});
    }
  }
}

double Tiling::cellsIn(const Box& box) const {
  return CellSpan(box.west, box.east, corner.x, side).count *
         CellSpan(box.south, box.north, corner.y, side).count;
}

std::size_t Tiling::windowsIn(const Box& box) const {
  return CellSpan(box.west, box.east, corner.x, side).windows() *
         CellSpan(box.south, box.north, corner.y, side).windows();
}

Places Tiling::window(const Box& box, std::size_t number) const {
  const CellSpan across(box.west, box.east, corner.x, side);
  const CellSpan down(-box.north, -box.south, -corner.y, side);
  Places places{across.centres(number % across.windows(), corner.x, side),
                down.centres(number / across.windows(), -corner.y, side), true, side};
  for (double& y : places.ys) y = -y;
  return places;
}

}  // namespace loft
