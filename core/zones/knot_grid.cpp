#include "zones/knot_grid.hpp"

#include "base/numbers.hpp"
#include "kernels/planes.hpp"

namespace loft {
namespace {

/// In cells: the reach, and one for places just outside the box.
constexpr double kKnotMargin = KnotGrid::kReach + 2;

inline std::array<double, 4> cubicBSplines(double t, int order) {
  constexpr double kSixth = 1.0 / 6;
  const double s = 1 - t;
  if (order == 0)
    return {s * s * s * kSixth, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - s * s * (1 - s / 2),
            t * t * t * kSixth};
  if (order == 1) return {-s * s / 2, t * (1.5 * t - 2), s * (2 - 1.5 * s), t * t / 2};
  return {s, 3 * t - 2, 3 * s - 2, t};
}

/// The four cells along an axis that count at a place, and their weights.
struct Stencil {
  /// `cells` is the place's distance from the grid's edge, and `count` the grid's size.
  Stencil(double cells, std::size_t count, int order) {
    // From the centre of the second cell, so that the whole part counts the first of the four.
    const double at = cells - 1.5;
    inside = at >= 0 && at + 4 < real(count);
    if (!inside) return;
    first = static_cast<std::size_t>(at);
    weights = cubicBSplines(at - real(first), order);
  }

  template <class Coefficient>
  [[nodiscard]] double sumOf(const Coefficient& c) const {
    return (weights[0] * c(first) + weights[1] * c(first + 1)) +
           (weights[2] * c(first + 2) + weights[3] * c(first + 3));
  }

  bool inside = false;
  std::size_t first = 0;
  std::array<double, 4> weights{};
};

}  // namespace

KnotGrid::KnotGrid(const Box& box, Point cellSize)
    : corner{box.west - kKnotMargin * cellSize.x, box.south - kKnotMargin * cellSize.y},
      cell(cellSize),
      columns(static_cast<std::size_t>(box.width() / cell.x + 2 * kKnotMargin + 1)),
      rows(static_cast<std::size_t>(box.height() / cell.y + 2 * kKnotMargin + 1)),
      coefficients(columns * rows, kNaN) {}

std::size_t KnotGrid::cellAt(Point p) const {
  return static_cast<std::size_t>((p.y - corner.y) / cell.y) * columns +
         static_cast<std::size_t>((p.x - corner.x) / cell.x);
}

double KnotGrid::derivativeAt(Point p, int orderX, int orderY) const {
  const Stencil alongX((p.x - corner.x) / cell.x, columns, orderX);
  const Stencil alongY((p.y - corner.y) / cell.y, rows, orderY);
  if (!alongX.inside || !alongY.inside) return kNaN;
  const auto sumOver = [&](const auto& coefficientOf) {
    return alongY.sumOf([&](std::size_t row) {
      return alongX.sumOf(
          [&](std::size_t column) { return coefficientOf(coefficients[row * columns + column]); });
    });
  };
  // The weights sum to 1, or to 0 for a derivative. So a missing coefficient counts as that of the place's
  // own cell.
  const double own = coefficients[cellAt(p)];
  double sum = sumOver([own](double c) { return c - own; });
  if (std::isnan(sum)) sum = 0 * own + sumOver([own](double c) { return std::isnan(c) ? 0 : c - own; });
  if (orderX + orderY == 0) return own + sum;
  return sum / (powerDerivative(cell.x, orderX, 0) * powerDerivative(cell.y, orderY, 0));
}

double KnotGrid::valueAt(Point p) const { return derivativeAt(p, 0, 0); }

// Each row of a grid is first summed along y, for all the columns of cells under it.
std::vector<double> KnotGrid::valuesAt(const Places& places) const {
  std::vector<double> values(places.size(), kNaN);
  std::vector<Stencil> alongX;
  std::size_t first = columns;
  std::size_t last = 0;
  for (std::size_t i = 0; places.grid && i < places.xs.size(); ++i) {
    const Stencil& own = alongX.emplace_back((places.xs[i] - corner.x) / cell.x, columns, 0);
    if (own.inside) first = std::min(first, own.first), last = own.first + own.weights.size();
  }
  std::vector<double> line(last);
  for (std::size_t j = 0; first < last && j < places.ys.size(); ++j) {
    const Stencil alongY((places.ys[j] - corner.y) / cell.y, rows, 0);
    if (!alongY.inside) continue;
    for (std::size_t column = first; column < last; ++column)
      line[column] = alongY.sumOf([&](std::size_t row) { return coefficients[row * columns + column]; });
    for (std::size_t i = 0; i < alongX.size(); ++i) {
      if (alongX[i].inside)
        values[j * alongX.size() + i] = alongX[i].sumOf([&](std::size_t column) { return line[column]; });
    }
  }
  // That leaves a list, and the places beside a missing coefficient.
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) values[i] = valueAt(places[i]);
  }
  return values;
}

Jet KnotGrid::jetAt(Point p) const {
  Jet jet{};
  for (std::size_t k = 0; k < kPlanes; ++k) jet[k] = derivativeAt(p, kPlaneOrders[k].x, kPlaneOrders[k].y);
  return jet;
}

}  // namespace loft
