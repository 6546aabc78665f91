#include "grids/holes.hpp"

#include <array>
#include <utility>
#include <vector>

#include "base/numbers.hpp"

namespace loft {
namespace {

using Eigen::Index;
struct Cell {
  Index i, j;
};
constexpr std::array<Cell, 4> kSteps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// Farther out the cells hardly matter, and slopes would run away.
constexpr int kSlopingRings = 6;

bool within(const Eigen::MatrixXd& cells, Cell c) {
  return c.i >= 0 && c.j >= 0 && c.i < cells.rows() && c.j < cells.cols();
}

/// The mean of what the known neighbours suggest. One that has two more behind it passes on the gentler of
/// their slopes, or none if they differ in sign, so that noise is not magnified; those are preferred.
double continued(const Eigen::MatrixXd& cells, Cell cell, bool sloping) {
  std::array<double, 2> sums{};
  std::array<double, 2> counts{};
  for (const Cell step : kSteps) {
    const auto at = [&](Index k) {
      const Cell other{cell.i + k * step.i, cell.j + k * step.j};
      return within(cells, other) ? cells(other.i, other.j) : kNaN;
    };
    if (std::isnan(at(1))) continue;
    const double near = at(1) - at(2);
    const double far = at(2) - at(3);
    const std::size_t kind = sloping && !std::isnan(near + far) ? 1 : 0;
    sums[kind] += at(1) + (kind == 1 && near * far > 0 ? (std::abs(near) < std::abs(far) ? near : far) : 0);
    ++counts[kind];
  }
  return counts[1] > 0 ? sums[1] / counts[1] : sums[0] / counts[0];
}

}  // namespace

void fillHoles(Eigen::MatrixXd& cells) {
  if (!cells.hasNaN()) return;
  Eigen::Array<bool, Eigen::Dynamic, Eigen::Dynamic> waiting = cells.array().isNaN();
  std::vector<Cell> ring;
  const auto enlistAround = [&](Cell cell) {
    for (const Cell step : kSteps) {
      const Cell next{cell.i + step.i, cell.j + step.j};
      if (!within(cells, next) || !waiting(next.i, next.j)) continue;
      waiting(next.i, next.j) = false;
      ring.push_back(next);
    }
  };
  for (Index j = 0; j < cells.cols(); ++j) {
    for (Index i = 0; i < cells.rows(); ++i) {
      if (!std::isnan(cells(i, j))) enlistAround({i, j});
    }
  }
  for (int depth = 0; !ring.empty(); ++depth) {
    const std::vector<Cell> current = std::exchange(ring, {});
    std::vector<double> values(current.size());
    for (std::size_t k = 0; k < current.size(); ++k)
      values[k] = continued(cells, current[k], depth < kSlopingRings);
    for (std::size_t k = 0; k < current.size(); ++k) {
      cells(current[k].i, current[k].j) = values[k];
      enlistAround(current[k]);
    }
  }
}

}  // namespace loft
