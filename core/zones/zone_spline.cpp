#include "zones/zone_spline.hpp"

#include <numeric>

#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "dense/multifrontal.hpp"
#include "zones/knot_grid.hpp"

namespace loft {
namespace {

/// Knots within the zones: enough for any map to look smooth, and as many as are solved for in a few seconds.
/// The zones' box may hold more, most of them unused.
constexpr double kFewestKnots = 2e4;
constexpr double kMostKnots = 1.2e5;
constexpr double kMostKnotsInBox = 4e6;
/// Between those, nine zones in ten get so many knots across.
constexpr double kKnotsAcross = 4;
constexpr double kSmallZones = 0.1;
/// Islets and strips take more knots than their area. Above this many, the spacing grows.
constexpr double kMostUnknowns = 2 * kMostKnots;
constexpr double kSpacingGrowth = 1.5;
/// Means are taken over so many places along each side of a cell.
constexpr double kPlacesPerCell = 3;

/// Stretching outweighs bending beyond this share of a zone's width, which keeps the spline from swinging.
constexpr double kTensionLength = 0.5;
/// The variance allowed in the mean of a zone of one cell, in units in which the spline varies by about 0.05
/// from cell to cell. It falls with the square of the area.
constexpr double kSlackOfOneCell = 0.2;
/// Of the tension: a pull towards 0 that only keeps the pivots from vanishing.
constexpr double kFaintPull = 1e-7;
/// Each pass corrects the means that the solver is given by what the spline still misses, until that is this
/// share of the means' spread. No map shows the steps that make up the rest.
constexpr int kCorrectionPasses = 10;
constexpr double kNegligibleMiss = 1e-4;
/// In logarithms, an empty zone would pull its neighbours down without end. It counts as this quantile of the
/// others, and none counts for less than a share of their median.
constexpr double kEmptyZoneQuantile = 0.05;
constexpr double kDensityFloor = 1e-4;

using Triplets = std::vector<Eigen::Triplet<double>>;

Jet fromZoneScale(ZoneScale scale, const Jet& jet) {
  if (scale == ZoneScale::NonNegative && jet[kValue] < 0) return {};
  if (scale != ZoneScale::Logarithmic) return jet;
  const double power = std::exp(jet[kValue]);
  return chained({power, power, power}, jet);
}

class ZoneSpline final : public Surface {
 public:
  ZoneSpline(KnotGrid grid, ZoneScale scale) : grid_(std::move(grid)), scale_(scale) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& /*monitor*/) const override {
    if (want == Want::Value) {
      std::vector<double> values = grid_.valuesAt(places);
      for (double& value : values) value = fromZoneScale(scale_, {value})[kValue];
      return values;
    }
    std::vector<double> result(kPlanes * places.size());
    for (std::size_t i = 0; i < places.size(); ++i)
      setJet(result, places.size(), i, fromZoneScale(scale_, grid_.jetAt(places[i])));
    return result;
  }
  [[nodiscard]] double spacing() const override { return grid_.cell.y; }

 private:
  KnotGrid grid_;
  ZoneScale scale_;
};

/// The zones as places with weights, and the cells that are solved for.
struct ZoneLayout {
  struct Place {
    Point at;
    std::size_t zone = 0;
    /// Its share of the zone's true area.
    double weight = 0;
  };

  ZoneLayout(const Zoning& zoning, std::span<const double> means, Point cell, const Monitor& monitor)
      : grid(zoning.bounds(), cell), cellsInZone(means.size()), unknownOf(grid.coefficients.size(), -1) {
    const Tiling fine{grid.corner, cell.y / kPlacesPerCell};
    std::vector<double> areas(means.size());
    for (std::size_t w = 0; w < fine.windowsIn(zoning.bounds()); ++w) {
      monitor.check();
      const Places window = fine.window(zoning.bounds(), w);
      for (const auto& [zone, pixel, share] : zoning.cover(window)) {
        if (std::isnan(means[zone])) continue;
        places.push_back({window[pixel], zone, share * zoning.unitArea(window[pixel].y)});
        areas[zone] += places.back().weight;
        cellsInZone[zone] += share * square(fine.side) / (cell.x * cell.y);
      }
    }
    std::vector<bool> covered(unknownOf.size());
    for (Place& place : places) {
      place.weight /= areas[place.zone];
      covered[grid.cellAt(place.at)] = true;
    }
    for (std::size_t c = 0; c < covered.size(); ++c) {
      if (covered[c]) addUnknownsAround(c);
    }
  }

  void addUnknownsAround(std::size_t cell) {
    const std::size_t first = cell - KnotGrid::kReach * (grid.columns + 1);
    for (std::size_t j = 0; j <= 2 * KnotGrid::kReach; ++j) {
      for (std::size_t i = 0; i <= 2 * KnotGrid::kReach; ++i) {
        if (int& unknown = unknownOf[first + j * grid.columns + i]; unknown < 0) unknown = unknowns++;
      }
    }
  }

  /// Adds the square of a finite difference, wherever all its cells are unknowns, to the lower triangle.
  void addSquares(std::initializer_list<std::pair<std::size_t, double>> stencil, double weight,
                  Triplets& entries) const {
    for (std::size_t c = 0; c + std::rbegin(stencil)->first < unknownOf.size(); ++c) {
      if (std::ranges::any_of(stencil, [&](const auto& tap) { return unknownOf[c + tap.first] < 0; }))
        continue;
      for (const auto& [one, a] : stencil) {
        for (const auto& [other, b] : stencil) {
          if (unknownOf[c + one] >= unknownOf[c + other])
            entries.emplace_back(unknownOf[c + one], unknownOf[c + other], weight * a * b);
        }
      }
    }
  }

  /// [energy, means'; means, -slack], with each place counted for its own cell. It is quasi-definite, so it
  /// can be factorised in any order.
  [[nodiscard]] Eigen::SparseMatrix<double> system(bool bends) const {
    const std::size_t up = grid.columns;
    const double tension = bends ? real(cellsInZone.size()) / unknowns / square(kTensionLength) : 1;
    // The stencils below give each unknown so many entries.
    constexpr std::size_t kEntriesOfStencils = 29;
    Triplets entries;
    reserveLarge(entries, kEntriesOfStencils * unknowns + places.size() + cellsInZone.size());
    addSquares({{0, 1}}, kFaintPull * tension, entries);
    for (const std::size_t step : {std::size_t{1}, up}) {
      addSquares({{0, -1}, {step, 1}}, tension, entries);
      if (bends) addSquares({{0, 1}, {step, -2}, {2 * step, 1}}, 1, entries);
    }
    if (bends) addSquares({{0, 1}, {1, -1}, {up, -1}, {up + 1, 1}}, 2, entries);
    for (const Place& place : places)
      entries.emplace_back(unknowns + static_cast<int>(place.zone), unknownOf[grid.cellAt(place.at)],
                           place.weight);
    int row = unknowns;
    for (const double cells : cellsInZone)
      entries.emplace_back(row, row, cells > 0 ? -kSlackOfOneCell / square(cells) : -1), ++row;
    Eigen::SparseMatrix<double> matrix(row, row);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
  }

  [[nodiscard]] std::vector<double> meansOfSpline(ZoneScale scale, const Monitor& monitor) const {
    constexpr std::size_t kPlacesAtOnce = 16384;
    std::vector<double> values(places.size());
    parallelRanges(places.size(), kPlacesAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i)
        values[i] = fromZoneScale(scale, {grid.valueAt(places[i].at)})[kValue];
    });
    std::vector<double> sums(cellsInZone.size());
    for (std::size_t i = 0; i < places.size(); ++i) sums[places[i].zone] += places[i].weight * values[i];
    return sums;
  }

  KnotGrid grid;
  std::vector<Place> places;
  std::vector<double> cellsInZone;
  /// For each cell of the grid, or -1.
  std::vector<int> unknownOf;
  int unknowns = 0;
};

ZoneLayout layOutZones(const Zoning& zoning, std::span<const double> means, const Monitor& monitor) {
  // Cells are square on the ground, at the middle latitude.
  const double widening =
      std::min(zoning.unitArea(0) / zoning.unitArea(zoning.bounds().centre().y), kKnotsAcross);
  for (double side = zoning.resolution() / std::sqrt(widening);; side *= kSpacingGrowth) {
    ZoneLayout layout(zoning, means, {side * widening, side}, monitor);
    if (layout.unknowns <= kMostUnknowns) return layout;
  }
}

}  // namespace

double knotSpacingFor(const std::vector<double>& areas, const Box& bounds) {
  const double total = std::accumulate(areas.begin(), areas.end(), 0.0);
  const double wanted = std::sqrt(quantile(areas, kSmallZones)) / kKnotsAcross;
  return std::max({std::clamp(wanted, std::sqrt(total / kMostKnots), std::sqrt(total / kFewestKnots)),
                   std::sqrt(bounds.width() * bounds.height() / kMostKnotsInBox),
                   bounds.longerSide() / kFewestKnots});
}

SurfacePtr fitZoneSpline(const Zoning& zoning, std::span<const double> means, ZoneScale scale,
                         const Monitor& monitor) {
  std::vector<double> known;
  std::ranges::copy_if(means, std::back_inserter(known), [&](double mean) {
    return scale == ZoneScale::Logarithmic ? mean > 0 : !std::isnan(mean);
  });
  if (known.empty()) scale = ZoneScale::Linear;
  const bool logarithms = scale == ZoneScale::Logarithmic;
  const double median = known.empty() ? 0 : quantile(known, 0.5);
  const double empty = quantile(known, kEmptyZoneQuantile);
  const auto fitted = [&](double mean) {
    return logarithms ? std::log(std::max(mean > 0 ? mean : empty, kDensityFloor * median)) : mean;
  };

  ZoneLayout layout = layOutZones(zoning, means, monitor);
  monitor.report(0.2);
  const MultifrontalLdlt solver(layout.system(!logarithms), monitor);
  require(solver.succeeded(), "The zones' equations cannot be solved. Check their geometries.");
  Eigen::VectorXd targets = Eigen::VectorXd::Zero(layout.unknowns + indexOf(means.size()));
  std::vector<double> reached(means.size(), median);
  double spread = 0;
  for (int pass = 0; pass < kCorrectionPasses; ++pass) {
    monitor.report(0.7 + 0.3 * pass / kCorrectionPasses);
    if (pass > 0) reached = layout.meansOfSpline(scale, monitor);
    Eigen::VectorXd misses = Eigen::VectorXd::Zero(indexOf(means.size()));
    for (std::size_t k = 0; k < means.size(); ++k) {
      if (layout.cellsInZone[k] > 0)
        misses(indexOf(k)) = fitted(means[k]) - (logarithms ? std::log(reached[k]) : reached[k]);
    }
    if (pass == 0) spread = misses.norm();
    if (pass > 0 && misses.norm() <= kNegligibleMiss * spread) break;
    targets.tail(misses.size()) += misses;
    const Eigen::VectorXd solution = solver.solve(targets, monitor);
    for (std::size_t c = 0; c < layout.unknownOf.size(); ++c) {
      if (layout.unknownOf[c] >= 0)
        layout.grid.coefficients[c] = fitted(median) + solution(layout.unknownOf[c]);
    }
  }
  return std::make_shared<ZoneSpline>(std::move(layout.grid), scale);
}

}  // namespace loft
