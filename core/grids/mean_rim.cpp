#include "grids/mean_rim.hpp"

#include "analysis/gauss.hpp"
#include "analysis/globe.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

/// One side of the grid, and the boundary's surface along it.
struct Side {
  const Surface& surface;
  bool alongX = true;
  double across = 0;
  AreaAxis axis;

  [[nodiscard]] std::vector<double> at(const std::vector<double>& positions, Plane plane = kValue) const {
    Places places;
    for (const double along : positions) places.add(alongX ? Point{along, across} : Point{across, along});
    const std::vector<double> planes = surface.evaluate(places, Want::Derivatives, {});
    for (std::size_t i = 0; i < places.size(); ++i) {
      require(!std::isnan(planes[i]), "The boundary raster (BOUNDARY_RASTER) has no value at ", places[i],
              ". It must cover the whole edge of the input.");
    }
    return {planes.data() + plane * places.size(), planes.data() + (plane + 1) * places.size()};
  }

  [[nodiscard]] std::vector<double> means(const std::vector<double>& edges) const {
    std::vector<double> positions;
    for (std::size_t k = 0; k + 1 < edges.size(); ++k) {
      for (const double t : kGaussNodes)
        positions.push_back(axis.inverse(std::lerp(axis(edges[k]), axis(edges[k + 1]), t)));
    }
    const std::vector<double> values = at(positions);
    std::vector<double> result(edges.size() - 1);
    for (std::size_t i = 0; i < values.size(); ++i)
      result[i / kGaussCount] += kGaussWeights[i % kGaussCount] * values[i];
    return result;
  }

  /// The means of the quadratic spline through the values at the knots, with the slope at the first: the
  /// paper's (4) and (10). Nothing damps an error in that slope, so rough data make this spline wave.
  [[nodiscard]] std::vector<double> meansThroughKnots(const std::vector<double>& edges) const {
    const std::vector<double> values = at(edges);
    double slope = at({edges[0]}, alongX ? kDx : kDy)[0] / std::max(axis(edges[0], 1), 1e-9);
    std::vector<double> result;
    for (std::size_t k = 0; k + 1 < edges.size(); ++k) {
      const double h = axis(edges[k + 1]) - axis(edges[k]);
      result.push_back((2 * values[k] + values[k + 1] + h * slope / 2) / 3);
      slope = 2 * (values[k + 1] - values[k]) / h - slope;
    }
    return result;
  }
};

}  // namespace

double AreaAxis::operator()(double at, int derivative) const {
  if (!latitude) return powerDerivative(at, 1, derivative);
  const double angle = std::clamp(at, -90.0, 90.0) * kDegree;
  return derivative == 0   ? std::sin(angle) / kDegree
         : derivative == 1 ? std::cos(angle)
                           : -std::sin(angle) * kDegree;
}

double AreaAxis::inverse(double coordinate) const {
  return latitude ? std::asin(coordinate * kDegree) / kDegree : coordinate;
}

MeanRim::MeanRim(const Cells& cells, const MeanPreservingOptions& options, double scale) {
  const bool throughKnots = options.boundary == MeanBoundary::ValuesAndSlopes;
  if (!options.boundarySurface) {
    // A constant or a cell is flat, so its slope is zero and the last two families agree.
    const double value = scale * options.boundaryValue.value_or(kNaN);
    west = east = std::vector(cells.rows(), value);
    south = north = std::vector(cells.columns(), value);
    cornerValues = options.boundary == MeanBoundary::MeansAndCorners;
    if (cornerValues) corners = {{{value, value}, {value, value}}};
    return;
  }
  const Box box = cells.bounds();
  const auto sideOf = [&](bool alongX, double across) {
    return Side{*options.boundarySurface, alongX, across, {options.degrees && !alongX}};
  };
  const auto meansOf = [&](bool alongX, double across) {
    const std::vector<double>& edges = alongX ? cells.xEdges : cells.yEdges;
    std::vector<double> means =
        throughKnots ? sideOf(alongX, across).meansThroughKnots(edges) : sideOf(alongX, across).means(edges);
    for (double& mean : means) mean *= scale;
    return means;
  };
  west = meansOf(false, box.west);
  east = meansOf(false, box.east);
  south = meansOf(true, box.south);
  north = meansOf(true, box.north);
  cornerValues = options.boundary != MeanBoundary::MeansAndSlopes;
  for (const std::size_t top : {0, 1}) {
    const auto ends =
        sideOf(true, top == 1 ? box.north : box.south).at({box.west, box.east}, cornerValues ? kValue : kDx);
    corners[top] = {scale * ends[0], scale * ends[1]};
  }
}

}  // namespace loft
