#include "grids/grid_spline.hpp"

#include <gmock/gmock.h>

#include "grids/lattice.hpp"
#include "support/cells.hpp"
#include "support/plain.hpp"

namespace loft::test {
namespace {

using testing::HasSubstr;

Samples unevenLattice(const Function& f) {
  return latticeOf({0, 0.1, 0.35, 0.5, 0.8, 1}, {0, 0.3, 0.4, 0.75, 1}, f);
}

TEST(GridSpline, EqualsArthursKernelFormInsideAndBeyond) {
  const Samples samples = unevenLattice(hills);
  const std::vector<Real> xs{0, 1, 0.5, 0.8};
  const std::vector<Real> ys{0, 1, 0.4, 0.75};
  for (int k = 0; k < 16; ++k) {
    const int m = 1 + k % 4;
    const int n = 1 + k / 4;
    const auto kernel = [&](Site i, Site p) {
      return arthurKernel({xs.begin(), xs.begin() + m}, p.x, i.x) *
             arthurKernel({ys.begin(), ys.begin() + n}, p.y, i.y);
    };
    const Function expected = plainSpline(samples, kernel, tensorBasis(0, 0));
    const SurfacePtr surface = fitGridSpline(samples, {m, n});
    EXPECT_LT(largestError(*surface, expected, gridOver({-0.2, -0.2, 1.2, 1.2}, 12)), 1e-6) << m << n;
    EXPECT_LT(derivativeError(*surface, randomPlaces(20, {-0.2, -0.2, 1.2, 1.2}), 1e-6), 1e-5);
  }
}

TEST(GridSpline, OfOrderedValuesEqualsThatOfTheirPoints) {
  const Places nodes{{0, 0.1, 0.35, 0.5, 0.8, 1}, {0, 0.3, 0.4, 0.75, 1}, true};
  const Places places = randomPlaces(50, {-0.2, -0.2, 1.2, 1.2});
  EXPECT_LT(largestDifference(valuesAt(*bicubicThrough(nodes.xs, nodes.ys, valuesAt(hills, nodes)), places),
                              valuesAt(*fitGridSpline(unevenLattice(hills), {}), places)),
            1e-12);
}

TEST(GridSpline, SlopesOnTheRimClampIt) {
  const Function f = [](Point p) { return std::pow(p.x, 3) * std::pow(p.y + 1, 3); };
  Samples samples = unevenLattice(f);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point p = samples.position(i);
    samples.dx.push_back(p.x == 0 || p.x == 1 ? 3 * square(p.x) * std::pow(p.y + 1, 3) : kNaN);
    samples.dy.push_back(p.y == 0 || p.y == 1 ? 3 * std::pow(p.x, 3) * square(p.y + 1) : kNaN);
    samples.dxy.push_back(9 * square(p.x * (p.y + 1)) + 0 * (samples.dx[i] + samples.dy[i]));
  }
  EXPECT_LT(largestError(*fitGridSpline(samples, {}), f, randomPlaces(100)), 1e-12);

  samples.dxy.clear();
  for (const int order : {2, 3, 4}) {
    const std::vector<double> jet = jetAt(*fitGridSpline(samples, {order, order}), {1, 1});
    EXPECT_NEAR(jet[kDx], 24, 1e-9);
    EXPECT_NEAR(jet[kDy], 12, 1e-9);
  }
  samples.dx[1] = kNaN;
  EXPECT_THAT(errorOf([&] { fitGridSpline(samples, {}); }), HasSubstr("column at x = 0"));
}

TEST(GridSpline, TensionFollowsTheClosedFormFromCubicToLinear) {
  // Through (0, 0), (1, 1), (2, 0) it is x + c (sinh(p x) / sinh(p) - x) on [0, 1], level at 1.
  const Samples tent = latticeOf({0, 1, 2}, {0, 1}, [](Point p) { return p.x == 1 ? 1 : 0; });
  for (const double p : {0.01, 0.7, 5.0, 300.0}) {
    const Function expected = [&](Point q) {
      return q.x + (std::sinh(p * q.x) / std::sinh(p) - q.x) / (1 - p / std::tanh(p));
    };
    EXPECT_LT(largestError(*fitGridSpline(tent, {2, 2, p}), expected, randomPlaces(50)), 1e-8) << p;
  }
  const Samples samples = unevenLattice(hills);
  const auto gap = [&](double tension, int order) {
    return largestDifference(valuesAt(*fitGridSpline(samples, {2, 2, tension}), randomPlaces(50)),
                             valuesAt(*fitGridSpline(samples, {order, order}), randomPlaces(50)));
  };
  EXPECT_LT(gap(2e-3, 2), 1e-6);
  EXPECT_LT(gap(1e6, 1), 1e-5);
  EXPECT_LT(derivativeError(*fitGridSpline(samples, {2, 2, 4}), randomPlaces(20), 1e-6), 1e-5);
}

TEST(Resample, InWindowsEqualsTheLatticeSolvedWhole) {
  Random random(1);
  Samples centres;
  const Cells cells = cellsFrom(evenEdges(400, 1), evenEdges(140, 2), [&](const Box& cell) {
    append(centres, cell.centre(), random.normal());
    return centres.z.back();
  });
  for (int order = 1; order <= 4; ++order) {
    const SurfacePtr whole = fitGridSpline(centres, {order, order});
    for (const Places& places :
         {gridOver(cells.bounds(), 90), gridOver({200, 130, 203, 133}, 9), randomPlaces(9, cells.bounds())}) {
      EXPECT_LT(
          largestDifference(valuesAt(*resample(cells, {order, order}), places), valuesAt(*whole, places)),
          1e-11)
          << order;
    }
  }
}

TEST(Resample, TakesASingleRowOrCell) {
  EXPECT_NEAR(resample(Cells::of({0, 1, 2, 3}, {0, 1}, {1, 3, 5}), {})->valueAt({1.25, 0.9}), 2.5, 1e-14);
  EXPECT_EQ(valuesAt(*resample(Cells::of({0, 1}, {0, 1}, {7}), {4, 4}), gridOver(kUnitSquare, 2)),
            std::vector<double>(4, 7));
  EXPECT_TRUE(std::isnan(resample(Cells::of({0, 1}, {0, 1}, {7}), {})->valueAt({1.1, 0.5})));
}

TEST(Lattice, IsRecognisedThroughRoundingAndVeryUnevenSteps) {
  Samples samples = latticeOf({0, 1, 2, 500, 501}, {0, 1 / 3.0, 2 / 3.0, 1}, hills);
  Random random(2);
  for (auto* column : {&samples.x, &samples.y})
    std::for_each(column->begin(), column->end(), [&](double& v) { v += random.uniform(-1e-3, 1e-3); });
  const Lattice lattice = recogniseLattice(samples, 1, {});
  EXPECT_LT(largestDifference(lattice.xs, std::vector<double>{0, 1, 2, 500, 501}), 1e-3);
  EXPECT_EQ(lattice.ys.size(), 4U);
}

TEST(Lattice, SaysWhereItIsIncomplete) {
  Samples samples = unevenLattice(hills);
  for (auto* column : {&samples.x, &samples.y, &samples.z}) column->erase(column->begin() + 12);
  EXPECT_THAT(errorOf([&] { fitGridSpline(samples, {}); }),
              testing::AllOf(HasSubstr("(0.35, 0.4)"), HasSubstr("loft:surface")));
  EXPECT_THAT(errorOf([] { cellsAround(scatter(60, hills), {}); }), HasSubstr("lattice"));
}

TEST(Lattice, FindsUnequalCellsFromRectanglesOrCentres) {
  EXPECT_LT(largestDifference(cellsAround(latticeOf({1, 2.5, 3.5, 5, 7.5}, {0.5, 1.5}, hills), {}).xEdges,
                              std::vector<double>{0, 2, 3, 4, 6, 9}),
            1e-12);
  const Cells cells = cellsOf({{0, 0, 2, 1}, {2.0001, 0, 3, 1}, {0, 1, 2, 4}}, {1, 2, 3});
  EXPECT_EQ(cells.yEdges, (std::vector<double>{0, 1, 4}));
  std::vector<double> values(4);
  cells.read({0, 2}, {0, 2}, values.data());
  EXPECT_THAT(values, testing::ElementsAre(1, 2, 3, testing::IsNan()));
  EXPECT_THAT(errorOf([] { cellsOf({{0, 0, 2, 1}, {0, 1, 1, 2}}, {1, 2}); }), HasSubstr("cut through"));
  EXPECT_THAT(errorOf([] { cellsOf({{0, 0, 2, 1}, {0, 0, 2, 1}}, {1, 2}); }), HasSubstr("overlap"));
}

}  // namespace
}  // namespace loft::test
