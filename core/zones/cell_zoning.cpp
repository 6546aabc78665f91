#include "zones/cell_zoning.hpp"

#include "analysis/globe.hpp"
#include "base/numbers.hpp"
#include "grids/mean_preserving.hpp"

namespace loft {
namespace {

/// A pixel's edge that misses a cell's by this share of the smaller of them is on it.
constexpr double kEdgeRounding = 1e-6;

Range cellsBetween(const std::vector<double>& edges, double low, double high) {
  const auto first =
      static_cast<std::size_t>(std::upper_bound(edges.begin() + 1, edges.end(), low) - edges.begin() - 1);
  const auto last =
      static_cast<std::size_t>(std::lower_bound(edges.begin(), edges.end() - 1, high) - edges.begin());
  return {first, std::max(first, last)};
}

/// The same along one axis, with its cells as the zones.
std::vector<Piece> coverAlong(const std::vector<double>& edges, const std::vector<double>& centres,
                              double pixel) {
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const double low = centres[i] - pixel / 2;
    const double high = centres[i] + pixel / 2;
    const Range cells = cellsBetween(edges, low, high);
    for (std::size_t k = cells.first; k < cells.last; ++k) {
      const double length = std::min(high, edges[k + 1]) - std::max(low, edges[k]);
      if (length > kEdgeRounding * std::min(pixel, edges[k + 1] - edges[k]))
        pieces.push_back({k, i, length / pixel});
    }
  }
  return pieces;
}

}  // namespace

double CellZoning::resolution() const {
  return std::min(bounds().width() / real(cells_.columns()), bounds().height() / real(cells_.rows()));
}

std::vector<Piece> CellZoning::cover(const Places& grid) const {
  const std::vector<Piece> across = coverAlong(cells_.xEdges, grid.xs, grid.pixel);
  std::vector<Piece> pieces;
  for (const Piece& y : coverAlong(cells_.yEdges, grid.ys, grid.pixel)) {
    for (const Piece& x : across)
      pieces.push_back(
          {y.zone * cells_.columns() + x.zone, y.pixel * grid.xs.size() + x.pixel, x.share * y.share});
  }
  return pieces;
}

SurfacePtr CellZoning::smooth(std::vector<double> means, ZoneScale scale, const Monitor& /*monitor*/) const {
  const Cells cells = Cells::of(cells_.xEdges, cells_.yEdges, std::move(means));
  return fitMeanPreserving(inDegrees() ? cells.periodic(Graticule::kTurn) : cells,
                           {.nonNegative = scale != ZoneScale::Linear, .degrees = inDegrees()});
}

std::vector<ZonePart> CellZoning::partsOf(const Region& region) const {
  const Box box = region.bounds();
  const Range rows = cellsBetween(cells_.yEdges, box.south, box.north);
  const Range columns = cellsBetween(cells_.xEdges, box.west, box.east);
  std::vector<ZonePart> parts;
  for (std::size_t row = rows.first; row < rows.last; ++row) {
    const Region strip = region.between(false, cells_.yEdges[row], cells_.yEdges[row + 1]);
    for (std::size_t column = columns.first; column < columns.last; ++column)
      parts.push_back({row * cells_.columns() + column,
                       strip.between(true, cells_.xEdges[column], cells_.xEdges[column + 1])});
  }
  return parts;
}

}  // namespace loft
