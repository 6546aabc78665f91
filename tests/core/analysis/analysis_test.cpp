#include <gmock/gmock.h>

#include "analysis/bounds.hpp"
#include "analysis/globe.hpp"
#include "analysis/terrain.hpp"
#include "analysis/volume.hpp"
#include "grids/grid_spline.hpp"
#include "grids/mean_preserving.hpp"
#include "support/cells.hpp"

namespace loft::test {
namespace {

using std::numbers::pi;

std::vector<Point> ringOf(const Box& b) {
  return {{b.west, b.south}, {b.east, b.south}, {b.east, b.north}, {b.west, b.north}};
}

/// Exact for a function of degree two along each axis.
SurfacePtr biquadratic(const Function& f) {
  return fitNaturalSpline(makeCloud(latticeOf({-2, 0, 2}, {-2, 0, 2}, f)), {{}, 3, 3});
}

TEST(Volume, OverATriangleWithAHoleMatchesTheClosedForm) {
  const SurfacePtr surface = fitPuSpline(makeCloud(scatter(300, [](Point p) { return p.x * p.y; })));
  std::vector<Point> hole = ringOf({0.1, 0.1, 0.3, 0.4});
  std::reverse(hole.begin(), hole.end());
  const Volume volume = volumeOver(*surface, {{{{0, 0}, {1, 0}, {0, 1}}, hole}}, 0, {});
  EXPECT_NEAR(volume.area, 0.5 - 0.06, 1e-13);
  EXPECT_NEAR(volume.above - volume.below, 1.0 / 24 - 0.04 * 0.075, 1e-12);
}

TEST(Volume, SplitsAtTheBaseLevel) {
  // A paraboloid stands pi / 2 above its unit circle.
  const Volume dome = volumeOver(*biquadratic([](Point p) { return 11 - p.x * p.x - p.y * p.y; }),
                                 {{ringOf({-2, -2, 2, 2})}}, 10, {});
  EXPECT_NEAR(dome.above, pi / 2, 2e-6);
  EXPECT_NEAR(dome.above - dome.below, 16 - 128.0 / 3, 1e-10);
  const Volume ramp = volumeOver(*biquadratic([](Point p) { return p.x; }), {{ringOf(kUnitSquare)}}, 0.3, {});
  EXPECT_NEAR(ramp.above, 0.245, 1e-6);
  EXPECT_NEAR(ramp.below, 0.045, 1e-6);
}

TEST(Volume, OfARoughSplineMatchesAFineSum) {
  Random random(3);
  const SurfacePtr surface =
      fitThinPlateSpline(makeCloud(scatter(60, [&](Point /*p*/) { return 5 + random.normal(); })));
  double sum = 0;
  for (const double v : valuesAt(*surface, gridOver(kUnitSquare, 600))) sum += v / 360000;
  EXPECT_NEAR(volumeOver(*surface, {{ringOf(kUnitSquare)}}, 0, {}).above, sum, 2e-5);
}

TEST(Volume, OfCellsIsTheirMassAndSkipsNoData) {
  Random random(3);
  double mass = 0;
  double area = 0;
  const Cells cells = cellsFrom(evenEdges(130, 0.1), evenEdges(60, 0.1), [&](const Box& /*cell*/) {
    if (random.below(9) == 0) return kNaN;
    const double total = random.uniform(5, 6);
    mass += total;
    area += 0.01;
    return total;
  });
  const Region all{{ringOf({-1, -1, 14, 7})}};
  EXPECT_NEAR(volumeOver(*fitMeanPreserving(cells, {.totals = true}), all, 0, {}).above, mass, 1e-10 * mass);
  EXPECT_NEAR(volumeOver(*fitMeanPreserving(cells, {.totals = true, .degrees = true}), all, 0,
                         std::bind_front(&Graticule::areaOfUnit, Graticule{}))
                  .above,
              mass, 1e-9 * mass);
  EXPECT_NEAR(volumeOver(*resample(cells, {}), all, 0, {}).area, area, 1e-10);
}

TEST(Volume, InDegreesIsOnTheEllipsoid) {
  // An eighth of WGS 84's 510,065,621.7 km2.
  EXPECT_NEAR(volumeOver(*biquadratic([](Point /*p*/) { return 1; }), {{ringOf({0, 0, 90, 90})}}, 0,
                         std::bind_front(&Graticule::areaOfUnit, Graticule{}))
                      .area /
                  1e6,
              510065621.7 / 8, 0.1);
}

TEST(Terrain, FollowsTheConventionsOfQgis) {
  const auto bandsAt = [](const Function& f, Point p) {
    return terrainBands(jetAt(*biquadratic(f), p), 1, {});
  };
  const Function dome = [](Point p) { return -(p.x * p.x + p.y * p.y) / 2; };
  const std::vector<double> east = bandsAt(dome, {1, 0});
  EXPECT_LT(largestDifference(east, std::vector<double>{-1, 0, -1, 0, -1, 45, 90, std::pow(2, -1.5), 1}),
            1e-10);
  EXPECT_NEAR(bandsAt(dome, {0, -1})[6], 180, 1e-9);
  EXPECT_NEAR(bandsAt(dome, {-1, 1})[6], 315, 1e-9);
  EXPECT_TRUE(std::isnan(bandsAt([](Point /*p*/) { return 40; }, {1, 1})[6]));
  EXPECT_GT(hillshade(0.5, -0.5, 1), hillshade(-0.5, 0.5, 1));
}

TEST(Bounds, CutTheSurfaceFlat) {
  const SurfacePtr surface = bounded(biquadratic([](Point p) { return p.x; }), {0, 1});
  EXPECT_LT(largestDifference(valuesAt(*surface, {{-1, 0.5, 2}, {0, 0, 0}}), std::vector<double>{0, 0.5, 1}),
            1e-12);
  EXPECT_EQ(jetAt(*surface, {2, 0})[kDx], 0);
}

TEST(Globe, JoinsDataAcrossTheAntimeridianAndGivesSlopesPerMetre) {
  Samples samples = scatter(100, [](Point p) { return p.x; }, 1, {175, 58, 185, 62});
  for (double& x : samples.x) x = std::remainder(x, 360);
  const Globe globe = Globe::around(samples);
  EXPECT_NEAR(globe.shrink, 0.5, 0.01);
  globe.toPlane(samples);
  const SurfacePtr surface = globe.toMap(fitPuSpline(makeCloud(samples)));
  EXPECT_LT(largestDifference(valuesAt(*surface, {{-179, 179, 181}, {60}, true}),
                              std::vector<double>{181, 179, 181}),
            1e-9);
  // A degree of longitude is 55,800 m at 60 degrees.
  EXPECT_NEAR(1 / jetAt(*surface, {180, 60})[kDx], 55800, 1);
}

TEST(Globe, KeepsTheConventionOfDataThatNeedNoJoin) {
  EXPECT_EQ(Globe::around(scatter(50, hills, 1, {250, 0, 270, 10})).unwrap(260), 260);
  EXPECT_EQ(Globe::around(scatter(900, hills, 1, {-180, 0, 180, 10})).unwrap(-170), -170);
  EXPECT_EQ(Globe::around({{358, 359, 1, 2}, {0, 1, 2, 3}}).unwrap(359), -1);
  EXPECT_THAT(errorOf([] { Globe::around({{5e5}, {5e6}}); }), testing::HasSubstr("cannot be a longitude"));
}

}  // namespace
}  // namespace loft::test
