#include "grids/mean_preserving.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "analysis/gauss.hpp"
#include "grids/grid_spline.hpp"
#include "support/cells.hpp"
#include "support/plain.hpp"

namespace loft::test {
namespace {

constexpr std::array kBoundaries{MeanBoundary::Natural, MeanBoundary::MeansAndCorners,
                                 MeanBoundary::MeansAndSlopes, MeanBoundary::ValuesAndSlopes};

/// Kobza and Mlčák's Table 2.
Cells exampleOne() {
  return Cells::of({0, 2, 3, 4, 6, 9}, {0, 1, 2, 4, 5, 7, 10},
                   {1, 2,   2.5, 1.5, 1,   1.5, 2,   4, 3, 2,   1,   2, 3,   2, 3,
                    2, 1.5, 1.5, 2,   2.5, 1,   1.5, 2, 2, 1.5, 0.5, 1, 1.5, 2, 1});
}

/// By quadrature; the box may be a line.
double meanOver(const Function& f, const Box& box) {
  double sum = 0;
  for (std::size_t k = 0; k < kGaussCount * kGaussCount; ++k) {
    const std::size_t i = k % kGaussCount;
    const std::size_t j = k / kGaussCount;
    sum +=
        kGaussWeights[i] * kGaussWeights[j] *
        f({std::lerp(box.west, box.east, kGaussNodes[i]), std::lerp(box.south, box.north, kGaussNodes[j])});
  }
  return sum;
}

Function planeOf(const SurfacePtr& surface, Plane plane = kValue) {
  return [=](Point p) { return jetAt(*surface, p)[plane]; };
}

Cells meansOf(const Function& f, const std::vector<double>& xs, const std::vector<double>& ys) {
  return cellsFrom(xs, ys, [&](const Box& cell) { return meanOver(f, cell); });
}

void expectMeansAndC1(const Cells& cells, const SurfacePtr& surface) {
  forEachCell(cells, [&](const Box& cell, double mean) {
    EXPECT_NEAR(meanOver(planeOf(surface), cell), mean, 1e-12 * std::abs(mean));
    for (const Point p : {Point{cell.west, cell.centre().y}, Point{cell.centre().x, cell.south},
                          Point{cell.west, cell.south}}) {
      if (cell.west == cells.xEdges[0] || cell.south == cells.yEdges[0]) continue;
      for (const Plane plane : {kValue, kDx, kDy, kDxy}) {
        EXPECT_NEAR(planeOf(surface, plane)({p.x - 1e-10, p.y - 1e-10}),
                    planeOf(surface, plane)({p.x + 1e-10, p.y + 1e-10}), 1e-6);
      }
    }
  });
}

TEST(MeanPreserving, ExampleOneTakesItsBoundaryFromTheOutermostCells) {
  const SurfacePtr surface = fitMeanPreserving(exampleOne(), {.boundary = MeanBoundary::MeansAndCorners});
  expectMeansAndC1(exampleOne(), surface);
  const Function s = planeOf(surface);
  EXPECT_NEAR(meanOver(s, {3, 0, 4, 0}), 2.5, 1e-13);
  EXPECT_NEAR(meanOver(s, {4, 10, 6, 10}), 2, 1e-13);
  EXPECT_NEAR(meanOver(s, {0, 4, 0, 5}), 2, 1e-13);
  EXPECT_NEAR(meanOver(s, {9, 2, 9, 4}), 3, 1e-13);
  EXPECT_LT(largestDifference(valuesAt(*surface, {{0, 9, 0, 9}, {0, 0, 10, 10}}),
                              std::vector<double>{1, 1, 0.5, 1}),
            1e-13);
}

TEST(MeanPreserving, ExampleTwoApproximatesItsFunction) {
  const Function f = [](Point p) { return 50 * p.x * p.y * square(1 - p.x) * square(1 - p.y); };
  const auto errorWith = [&](std::size_t count) {
    const Cells cells = meansOf(f, evenEdges(count, 1 / real(count)), evenEdges(count, 1 / real(count)));
    const SurfacePtr surface =
        fitMeanPreserving(cells, {.boundary = MeanBoundary::MeansAndCorners, .boundaryValue = 0});
    expectMeansAndC1(cells, surface);
    EXPECT_NEAR(surface->valueAt({0, 0.37}), 0, 1e-14);
    return largestError(*surface, f, randomPlaces(500));
  };
  EXPECT_LT(errorWith(5), 0.006);
  EXPECT_LT(errorWith(10), errorWith(5) / 6);
}

TEST(MeanPreserving, ExampleThreeIsLevelAtItsEdgeAndHasTheLeastTwist) {
  const SurfacePtr natural = fitMeanPreserving(exampleOne(), {});
  expectMeansAndC1(exampleOne(), natural);
  for (const double t : {0.0, 0.37, 1.0}) {
    for (const double x : {0.0, 9.0}) EXPECT_NEAR(jetAt(*natural, {x, 10 * t})[kDx], 0, 1e-13);
    for (const double y : {0.0, 10.0}) EXPECT_NEAR(jetAt(*natural, {9 * t, y})[kDy], 0, 1e-13);
  }
  const auto energy = [](const Function& twist) {
    double sum = 0;
    forEachCell(exampleOne(), [&](const Box& c, double /*mean*/) {
      sum += c.width() * c.height() * meanOver([&](Point p) { return square(twist(p)); }, c);
    });
    return sum;
  };
  const Function s = planeOf(natural, kDxy);
  const Function other = planeOf(
      fitMeanPreserving(exampleOne(), {.boundary = MeanBoundary::MeansAndCorners, .boundaryValue = 4}), kDxy);
  EXPECT_LT(energy(s), energy(other));
  EXPECT_NEAR(energy(s) + energy([&](Point p) { return other(p) - s(p); }), energy(other), 1e-9);
}

TEST(MeanPreserving, EveryFamilyReproducesABiquadraticFromItsBoundary) {
  const Function f = [](Point p) { return (1 + p.x - 0.2 * p.x * p.x) * (2 + 0.1 * p.y * p.y) + p.y; };
  const Cells cells = meansOf(f, exampleOne().xEdges, exampleOne().yEdges);
  const SurfacePtr rim = fitGridSpline(latticeOf({0, 4, 9}, {0, 5, 10}, f), {3, 3});
  for (const MeanBoundary boundary : std::span(kBoundaries).subspan(1)) {
    EXPECT_LT(largestError(*fitMeanPreserving(cells, {.boundary = boundary, .boundarySurface = rim}), f,
                           randomPlaces(200, cells.bounds())),
              1e-10);
  }
}

/// Skewed values with zeros, a lake and a ragged coast, on more cells than one window takes.
Cells country(double pixel) {
  Random random(6);
  return cellsFrom(evenEdges(340, pixel), evenEdges(24, pixel), [&](const Box& cell) {
    const Point p{cell.west / pixel, cell.south / pixel};
    if (std::hypot(p.x - 100, p.y - 12) < 5 || p.y > 20 + 3 * std::sin(p.x) || random.below(40) == 0)
      return kNaN;
    return random.below(3) == 0 ? 0 : std::exp(2 * random.normal());
  });
}

TEST(MeanPreserving, PixelsKeepEveryMeanAndTotalBesideHolesAndOnTheGlobe) {
  for (int k = 0; k < 16; ++k) {
    const MeanPreservingOptions options{.totals = k % 2 == 1,
                                        .boundary = kBoundaries[k / 2 % 4],
                                        .nonNegative = k / 4 % 2 == 1,
                                        .degrees = k >= 8};
    const Cells cells = country(options.degrees ? 1 : 30);
    const Places pixels = gridOver(cells.bounds(), 3 * cells.columns());
    const std::vector<double> values = valuesAt(*fitMeanPreserving(cells, options), pixels);
    forEachCell(cells, [&](const Box& cell, double expected) {
      double sum = 0;
      double area = 0;
      for (std::size_t part = 0; part < 9; ++part) {
        const std::size_t row =
            static_cast<std::size_t>(std::lround((cells.bounds().north - cell.north) / pixels.pixel)) +
            part / 3;
        const double value =
            values[row * pixels.xs.size() + std::lround(cell.west / pixels.pixel) + part % 3];
        const double weight =
            options.degrees && !options.totals ? std::cos(pixels.ys[row] * std::numbers::pi / 180) : 1;
        ASSERT_EQ(std::isnan(value), std::isnan(expected));
        ASSERT_FALSE(options.nonNegative && value < 0);
        sum += weight * value;
        area += weight;
      }
      if (std::isnan(expected)) return;
      ASSERT_NEAR(options.totals ? sum : sum / area, expected, 1e-12 * (expected + 10)) << k;
    });
  }
}

TEST(MeanPreserving, PixelsOfAnySizeAndOffsetAreExactMeansAndKeepTheMass) {
  const SurfacePtr surface = fitMeanPreserving(exampleOne(), {});
  const double straddling = valuesAt(*surface, {{2.1}, {2.9}, true, 0.6})[0];
  EXPECT_NEAR(
      straddling,
      (meanOver(planeOf(surface), {1.8, 2.6, 2, 3.2}) + 2 * meanOver(planeOf(surface), {2, 2.6, 2.4, 3.2})) /
          3,
      1e-13);
  EXPECT_NEAR(valuesAt(*fitMeanPreserving(exampleOne(), {.atCentres = true}), {{2.1}, {2.9}, true, 0.6})[0],
              surface->valueAt({2.1, 2.9}), 1e-14);

  double expected = 0;
  forEachCell(country(1),
              [&](const Box& /*cell*/, double total) { expected += std::isnan(total) ? 0 : total; });
  for (const std::size_t count : {1, 77, 901}) {
    const std::vector<double> totals =
        valuesAt(*fitMeanPreserving(country(1), {.totals = true}), gridOver({-3.3, -300.7, 345, 27}, count));
    EXPECT_NEAR(std::accumulate(totals.begin(), totals.end(), 0.0,
                                [](double sum, double v) { return std::isnan(v) ? sum : sum + v; }),
                expected, 1e-9 * expected);
  }
}

TEST(MeanPreserving, AWindowEqualsTheWhole) {
  const SurfacePtr surface =
      fitMeanPreserving(meansOf(hills, evenEdges(200, 0.2), evenEdges(150, 0.2)),
                        {.boundary = MeanBoundary::MeansAndCorners, .atCentres = true});
  const Places pixels = gridOver({0, 0, 40, 30}, 67);
  const std::vector<double> whole = valuesAt(*surface, pixels);
  for (std::size_t i = 0; i < whole.size(); i += 97)
    EXPECT_NEAR(surface->valueAt(pixels[i]), whole[i], 1e-11);
}

TEST(MeanPreserving, AHoleDoesNotRing) {
  const Function plane = [](Point p) { return 500 + 3 * p.x - 2 * p.y; };
  const Cells cells = cellsFrom(evenEdges(60, 1), evenEdges(60, 1), [&](const Box& c) {
    return Box{27, 28, 33, 31}.contains(c) ? kNaN : plane(c.centre());
  });
  for (const SurfacePtr& surface : {fitMeanPreserving(cells, {}), resample(cells, {})}) {
    EXPECT_LT(largestError(*surface, plane, gridOver({22, 31, 38, 35}, 64)), 1e-9);
    EXPECT_TRUE(std::isnan(surface->valueAt({30, 30})));
  }
}

TEST(MeanPreserving, NonNegativeIsContinuousAndRefusesNegativeCells) {
  const Cells spike = Cells::of(evenEdges(4, 1), evenEdges(1, 1), {0, 100, 1, 0});
  const SurfacePtr surface = fitMeanPreserving(spike, {.nonNegative = true});
  for (const double x : {1.0, 2.0, 3.0})
    EXPECT_NEAR(surface->valueAt({x - 1e-10, 0.3}), surface->valueAt({x + 1e-10, 0.3}), 1e-6);
  EXPECT_LT(fitMeanPreserving(spike, {})->valueAt({3, 0.3}), 0);
  EXPECT_THAT(
      errorOf([] {
        static_cast<void>(
            fitMeanPreserving(Cells::of({0, 1}, {0, 1}, {-1}), {.nonNegative = true})->valueAt({0.5, 0.5}));
      }),
      testing::HasSubstr("negative"));
}

TEST(MeanPreserving, HasAnalyticDerivativesAlsoInDegrees) {
  for (const bool degrees : {false, true}) {
    EXPECT_LT(derivativeError(*fitMeanPreserving(exampleOne(), {.degrees = degrees}),
                              randomPlaces(50, {0, 0, 9, 10}), 1e-6),
              1e-6);
  }
}

}  // namespace
}  // namespace loft::test
