#include "grids/cells.hpp"

#include "base/numbers.hpp"

namespace loft {
namespace {

/// Beyond so many cells, no spline's end has any influence left; see NaturalAxis::reach.
constexpr std::size_t kRepeatedColumns = 128;
/// The share of a cell by which longitudes in single precision may miss a whole turn.
constexpr double kTurnTolerance = 0.02;

}  // namespace

std::vector<double> edgesMidway(std::span<const double> centres) {
  std::vector<double> edges{centres[0] - (centres[1] - centres[0]) / 2};
  for (std::size_t i = 1; i < centres.size(); ++i) edges.push_back((centres[i - 1] + centres[i]) / 2);
  edges.push_back(2 * centres.back() - edges.back());
  return edges;
}

Cells Cells::scaled(double factor) const {
  Cells result = *this;
  for (auto* axis : {&result.xEdges, &result.yEdges, &result.xCentres, &result.yCentres}) {
    for (double& at : *axis) at *= factor;
  }
  return result;
}

Cells Cells::periodic(double period) const {
  const double tolerance = kTurnTolerance * (xEdges[1] - xEdges[0]);
  const auto end = std::ranges::lower_bound(xEdges, xEdges.front() + period - tolerance);
  if (end == xEdges.end() || *end > xEdges.front() + period + tolerance) return *this;
  const auto count = static_cast<std::size_t>(end - xEdges.begin());
  // Column i of the result is column (i + skipped) % count of these.
  const std::size_t turns = divideUp(kRepeatedColumns, count);
  const std::size_t skipped = turns * count - kRepeatedColumns;
  const auto repeated = [&](const std::vector<double>& axis, std::size_t more) {
    std::vector<double> result;
    for (std::size_t i = skipped; !axis.empty() && result.size() < columns() + 2 * kRepeatedColumns + more;
         ++i) {
      const std::size_t turn = i / count;
      result.push_back(axis[i % count] + period * (real(turn) - real(turns)));
    }
    return result;
  };
  const auto readAround = [own = read, count, skipped](Range wanted, Range rows, double* out) {
    std::vector<double> part;
    for (std::size_t at = wanted.first, width = 0; at < wanted.last; at += width) {
      const std::size_t first = (at + skipped) % count;
      width = std::min(count - first, wanted.last - at);
      part.resize(width * rows.size());
      own({first, first + width}, rows, part.data());
      for (std::size_t row = 0; row < rows.size(); ++row)
        std::copy_n(&part[row * width], width, out + row * wanted.size() + (at - wanted.first));
    }
  };
  return {repeated(xEdges, 1), yEdges, readAround, repeated(xCentres, 0), yCentres};
}

}  // namespace loft
