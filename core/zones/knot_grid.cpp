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

inline double KnotGrid::derivativeAt(Point p, int orderX, int orderY) const {
  // From the centre of the second cell, so that the whole part counts the first of the four.
  const Point at{(p.x - corner.x) / cell.x - 1.5, (p.y - corner.y) / cell.y - 1.5};
  if (!(at.x >= 0 && at.y >= 0 && at.x + 4 < real(columns) && at.y + 4 < real(rows))) return kNaN;
  const auto column = static_cast<std::size_t>(at.x);
  const auto row = static_cast<std::size_t>(at.y);
  const std::array<double, 4> alongX = cubicBSplines(at.x - real(column), orderX);
  const std::array<double, 4> alongY = cubicBSplines(at.y - real(row), orderY);
  const auto sumOver = [&](const auto& coefficientOf) {
    double sum = 0;
    for (std::size_t j = 0; j < alongY.size(); ++j) {
      const double* line = &coefficients[(row + j) * columns + column];
      sum += alongY[j] * ((alongX[0] * coefficientOf(line[0]) + alongX[1] * coefficientOf(line[1])) +
                          (alongX[2] * coefficientOf(line[2]) + alongX[3] * coefficientOf(line[3])));
    }
    return sum;
  };
  // The weights sum to 1, or to 0 for a derivative. So a missing coefficient counts as that of the place's
  // own cell.
  const double own =
      coefficients[static_cast<std::size_t>(at.y + 1.5) * columns + static_cast<std::size_t>(at.x + 1.5)];
  double sum = sumOver([own](double c) { return c - own; });
  if (std::isnan(sum)) sum = 0 * own + sumOver([own](double c) { return std::isnan(c) ? 0 : c - own; });
  if (orderX + orderY == 0) return own + sum;
  return sum / (powerDerivative(cell.x, orderX, 0) * powerDerivative(cell.y, orderY, 0));
}

double KnotGrid::valueAt(Point p) const { return derivativeAt(p, 0, 0); }

Jet KnotGrid::jetAt(Point p) const {
  Jet jet{};
  for (std::size_t k = 0; k < kPlanes; ++k) jet[k] = derivativeAt(p, kPlaneOrders[k].x, kPlaneOrders[k].y);
  return jet;
}

}  // namespace loft
