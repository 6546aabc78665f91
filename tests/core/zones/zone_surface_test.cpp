#include <gmock/gmock.h>

#include <numeric>

#include "facade/zones.hpp"
#include "support/formula.hpp"
#include "support/plain.hpp"
#include "zones/knot_grid.hpp"

namespace loft::test {
namespace {

/// Two triangles in each of count x count jittered squares, which fill the unit square.
std::vector<Region> triangles(std::size_t count) {
  const auto node = [&](std::size_t i, std::size_t j) {
    const auto along = [&](std::size_t k, std::size_t seed) {
      return (real(k) + (k % count == 0 ? 0 : 0.4 * scramble(seed) - 0.2)) / real(count);
    };
    return Point{along(i, 100 * i + j), along(j, 100 * j + i + 7)};
  };
  std::vector<Region> regions;
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < count; ++i) {
      regions.push_back({{{node(i, j), node(i + 1, j), node(i + 1, j + 1)}}});
      regions.push_back({{{node(i, j), node(i + 1, j + 1), node(i, j + 1)}}});
    }
  }
  return regions;
}

std::vector<double> meansOver(const std::vector<Region>& regions, const Function& f) {
  std::vector<double> means;
  for (const Region& region : regions) {
    const Volume volume = volumeOver(*formula(f), region, -100, {});
    means.push_back(volume.above / volume.area - 100);
  }
  return means;
}

ZoneSurface surfaceOfZones(const std::vector<Region>& regions, const std::vector<double>& values,
                           ZoneOptions options, double pixel = 1.0 / 64) {
  options.pixels = {{0, 1}, pixel};
  return {std::make_shared<PolygonZoning>(regions, false), values, options, {}};
}

TEST(Zones, CoverageEqualsClippingPixelByPixel) {
  Random random(1);
  const Places grid = gridOver(kUnitSquare, 16);
  for (int draw = 0; draw < 30; ++draw) {
    Region star{{{}, {{0.5, 0.5}, {0.5, 0.53}, {0.53, 0.5}}}};
    for (int k = 0; k < 12; ++k) {
      const double radius = random.uniform(0.1, 0.8);
      star.rings[0].push_back({0.5 + radius * std::cos(0.52 * k), 0.5 + radius * std::sin(0.52 * k)});
    }
    std::vector<Piece> pieces;
    addCoverage(star, star.area(), 0, grid, pieces);
    std::vector<double> fast(grid.size());
    for (const Piece& piece : pieces) fast[piece.pixel] = piece.share;
    const Function plain = [&](Point p) {
      return 256 * star.between(true, p.x - 1.0 / 32, p.x + 1.0 / 32)
                       .between(false, p.y - 1.0 / 32, p.y + 1.0 / 32)
                       .area();
    };
    EXPECT_LT(largestDifference(fast, valuesAt(plain, grid)), 1e-8);
  }
}

TEST(Zones, TheSplineOnAGridEqualsThatAtSinglePlaces) {
  KnotGrid knots(kUnitSquare, {0.05, 0.07});
  Random random(2);
  for (double& c : knots.coefficients) c = random.uniform() < 0.03 ? kNaN : random.normal();
  const Places grid = gridOver(kUnitSquare.grown(0.4, 0.4), 70);
  const std::vector<double> fast = knots.valuesAt(grid);
  for (std::size_t i = 0; i < grid.size(); ++i)
    EXPECT_THAT(fast[i], testing::NanSensitiveDoubleNear(knots.valueAt(grid[i]), 1e-12));
}

TEST(Zones, RecoverASmoothFunctionFromItsMeansAtAnyPixelSize) {
  const std::vector<Region> regions = triangles(6);
  const std::vector<double> means = meansOver(regions, hills);
  const ZoneSurface coarse = surfaceOfZones(regions, means, {});
  const ZoneSurface fine = surfaceOfZones(regions, means, {}, 1.0 / 400);
  const Places inland = randomPlaces(300, {0.15, 0.15, 0.85, 0.85});
  EXPECT_LT(rmsError(coarse, hills, inland), 0.01);
  EXPECT_LT(largestDifference(valuesAt(coarse, inland), valuesAt(fine, inland)), 1e-3);
  EXPECT_LT(derivativeError(fine, randomPlaces(20), 1e-6), 0.1);
  EXPECT_TRUE(std::isnan(fine.valueAt({1.01, 0.5})));
}

TEST(Zones, KeepTotalsWithWeightsAndLeaveEmptyZonesEmpty) {
  const std::vector<Region> regions = triangles(3);
  std::vector<double> totals(regions.size());
  for (std::size_t k = 0; k < totals.size(); ++k) totals[k] = k % 5 == 0 ? 0 : std::exp(8 * scramble(k));
  const Function houses = [](Point p) { return p.x < 0.45 ? 0 : 1 + std::floor(4 * p.y); };
  const ZoneSurface surface = surfaceOfZones(regions, totals, {.totals = true, .weights = formula(houses)});
  const std::vector<double> pixels = valuesAt(surface, gridOver(kUnitSquare, 64));
  EXPECT_NEAR(std::reduce(pixels.begin(), pixels.end()), std::reduce(totals.begin(), totals.end()), 1e-8);
  EXPECT_GE(std::ranges::min(pixels), 0);
  EXPECT_THAT(surface.summary().unweighted, testing::IsSupersetOf({1, 6, 7, 12, 13}));
  for (std::size_t k = 0; k < totals.size(); ++k)
    EXPECT_NEAR(surface.volumeOver({{k, regions[k]}}, {}, {}).above, totals[k], 1e-12 * totals[k]);
}

TEST(Zones, LearnTheSlopeOfACovariateAndIgnoreAUselessOne) {
  const Function ridge = [](Point p) { return std::sin(37 * p.x + 9 * p.y) * std::cos(29 * p.y); };
  const Function other = [](Point p) { return std::sin(21 * p.x * p.y + 40 * p.y); };
  const Function f = [&](Point p) { return p.x + square(p.y) / 4 - 3 * ridge(p); };
  const std::vector<Region> regions = triangles(5);
  const ZoneSurface surface = surfaceOfZones(
      regions, meansOver(regions, f),
      {.covariates = {{"other", formula(other)}, {"ridge", formula(ridge)}, {"copy", formula(ridge)}}});
  const std::vector<CovariateEffect>& effects = surface.summary().effects;
  EXPECT_FALSE(effects[0].used || effects[2].used);
  EXPECT_NEAR(effects[1].slope, -3, 0.02);
  EXPECT_LT(rmsError(surface, f, randomPlaces(300)), 0.03);
}

}  // namespace
}  // namespace loft::test
