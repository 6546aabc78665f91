#include <gmock/gmock.h>

#include "lines/network.hpp"
#include "observations/blocks.hpp"
#include "patches/neighbourhood.hpp"
#include "support/formula.hpp"
#include "support/plain.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

FitPtr fitWithLines(const Samples& samples, const Linework& lines, SurfaceOptions options = {}) {
  options.linework = std::make_shared<const Linework>(lines);
  return fitSurface(makeCloudAmong(lines, samples), options);
}

LineNetwork networkOf(const Linework& lines) { return {lines.barriers, {}, {}, {}, scatter(100, hills), {}}; }

/// The distance to the right of the line from (0.35, -0.5) to (0.65, 1.5), up to a factor.
double acrossTheLine(Point p) { return p.x - 0.425 - 0.15 * p.y; }
Path straightLine() { return {{0.35, -0.5}, {0.65, 1.5}}; }

Path circleOf(double radius) {
  Path ring;
  for (int k = 0; k < 40; ++k)
    ring.push_back({0.5 + radius * std::cos(k * std::numbers::pi / 20),
                    0.5 + radius * std::sin(k * std::numbers::pi / 20)});
  return ring;
}
Linework enclosure(double radius) {
  Linework lines{.barriers = {circleOf(radius)}};
  lines.barriers[0].push_back(lines.barriers[0].front());
  return lines;
}

TEST(LineNetwork, CutsAPatchAsBeforeAfterACancelledTry) {
  const CloudPtr cloud = makeCloud(scatter(200, hills));
  const LineNetwork network({{{0.5, 0}, {0.5, 1}}}, {}, {}, {}, cloud->samples(), {});
  Neighbourhood near = NeighbourSearch(*cloud, {}).around({0.5, 0.5}, 30, -1);
  EXPECT_THROW(network.cut(near, {.cancelled = [] { return true; }}), Cancelled);
  network.cut(near);
  ASSERT_TRUE(near.cut);
  EXPECT_EQ(near.cut->barriers, 1);
}

TEST(Lines, APlaceDueSouthOfARingsWesternTipIsOutside) {
  const SegmentIndex diamond(std::vector<Path>{{{0, 0}, {1, -1}, {2, 0}, {1, 1}, {0, 0}}});
  EXPECT_FALSE(diamond.ringAround({0, -5}));
  EXPECT_FALSE(diamond.ringAround({1, -5}));
  EXPECT_TRUE(diamond.ringAround({1, 0}));
}

TEST(Lines, TwoPlanesOffsetByAFaultAreReproduced) {
  const Function faulted = [](Point p) { return acrossTheLine(p) > 0 ? 3 + p.x - p.y : 2 * p.y - p.x / 2; };
  const FitPtr fit = fitWithLines(scatter(200, faulted), {.barriers = {straightLine()}});
  // A thousandth of the throw, which is 2 or more.
  EXPECT_LT(largestError(*fit, faulted, randomPlaces(1000)), 2e-3);
  EXPECT_THAT(fit->summary().outliers, testing::IsEmpty());
  EXPECT_LT(fit->summary().cvRmse, 1e-3);
}

TEST(Lines, TwoPlanesThatMeetAtABreaklineAreReproduced) {
  const Function roof = [](Point p) { return p.y - 2 * std::abs(acrossTheLine(p)); };
  for (const std::vector<double>& values : {std::vector<double>{}, {-0.5, 1.5}}) {
    const FitPtr fit = fitWithLines(scatter(200, roof), {.breaklines = {{straightLine(), values}}});
    EXPECT_LT(largestError(*fit, roof, randomPlaces(1000)), 1e-3);
  }
}

TEST(Lines, SmoothingDoesNotMoveABreakline) {
  Random random(5);
  const FitPtr fit = fitWithLines(scatter(300, [&](Point) { return random.normal(); }),
                                  {.breaklines = {{straightLine(), {2, 2}}}});
  for (const double y : {0.1, 0.33, 0.5, 0.87}) EXPECT_NEAR(fit->valueAt({0.425 + 0.15 * y, y}), 2, 0.02);
}

TEST(Lines, SoundingsThatLookLikeNoiseAreNotPulledToTheShoresValue) {
  Random random(2);
  const Path shore = enclosure(0.49).barriers[0];
  const FitPtr fit =
      fitWithLines(scatter(60, [&](Point) { return 5 + random.normal(); }, 1, {0.25, 0.25, 0.75, 0.75}),
                   {.breaklines = {{shore, std::vector<double>(shore.size())}}});
  EXPECT_NEAR(fit->valueAt({0.5, 0.5}), 5, 1);
}

TEST(Lines, AConstantAddedInOneCompartmentLeavesTheOthersAlone) {
  const LineNetwork ring = networkOf(enclosure(0.3));
  const auto raised = [&](double by) {
    const Function f = [&](Point p) { return hills(p) + (ring.compartmentOf(p) == 1 ? by : 0); };
    return differences(valuesAt(*fitWithLines(scatter(300, f), enclosure(0.3)), randomPlaces(300)),
                       valuesAt(f, randomPlaces(300)));
  };
  EXPECT_LT(largestDifference(raised(0), raised(100)), 1e-6);
}

TEST(Lines, ACompartmentWithoutPointsIsEmptyAndOneWithTwoIsLevel) {
  Samples samples = scatter(60, hills, 1, {0, 0, 1, 0.3});
  EXPECT_TRUE(std::isnan(fitWithLines(samples, enclosure(0.1))->valueAt({0.5, 0.5})));
  append(samples, {0.48, 0.5}, 7);
  append(samples, {0.52, 0.5}, 8);
  EXPECT_EQ(fitWithLines(samples, enclosure(0.1))->valueAt({0.45, 0.55}), 7.5);
}

TEST(Lines, ClosePointsOnOppositeSidesAreNeitherDuplicatesNorOutliers) {
  const Function step = [](Point p) { return hills(p) + (acrossTheLine(p) > 0 ? 50 : 0); };
  Samples samples = scatter(200, step);
  for (const Point p : {Point{0.5 - 1e-7, 0.5}, Point{0.5 + 1e-7, 0.5}}) append(samples, p, step(p));
  const FitPtr fit = fitWithLines(samples, {.barriers = {straightLine()}});
  EXPECT_EQ(fit->residuals({}).fitted.size(), 202);
  EXPECT_THAT(fit->summary().outliers, testing::IsEmpty());
  EXPECT_NEAR(fit->valueAt({0.501, 0.5}) - fit->valueAt({0.499, 0.5}), 50, 0.05);
}

TEST(Lines, DerivativesAreThoseOfTheSurface) {
  const Function ground = [](Point p) {
    return hills(p) + std::abs(p.y - 0.1) + std::atan2(p.y - 0.5, p.x - 0.5) / 5;
  };
  Linework lines = enclosure(0.35);
  lines.barriers.push_back({{0.2, 0.5}, {0.5, 0.5}});
  lines.breaklines = {{{{0.1, 0.1}, {0.5, 0.11}, {0.9, 0.1}}}};
  EXPECT_LT(derivativeError(*fitWithLines(scatter(200, ground), lines), randomPlaces(60), 1e-5), 0.5);
}

TEST(Lines, CombineWithCovariates) {
  const Function ridge = [](Point p) { return std::sin(60 * p.x) * std::cos(45 * p.y); };
  const Function f = [&](Point p) { return hills(p) + 2 * ridge(p) + (acrossTheLine(p) > 0 ? 10 : 0); };
  const FitPtr fit = fitWithLines(scatter(250, f), {.barriers = {straightLine()}},
                                  {.covariates = {{"ridge", formula(ridge)}}});
  EXPECT_NEAR(fit->summary().effects.at(0).slope, 2, 0.02);
  EXPECT_LT(rmsError(*fit, f, randomPlaces(500)), 0.05);
}

TEST(Lines, AFixedAnisotropyStaysOnGroundOfPlanes) {
  const Function faulted = [](Point p) { return acrossTheLine(p) > 0 ? 3 + p.x - p.y : 2 * p.y; };
  const FitPtr fit = fitWithLines(scatter(100, faulted), {.barriers = {straightLine()}},
                                  {.fixed = {.kernel = KernelChoice::Rough, .localAnisotropy = 0.3}});
  EXPECT_EQ(fit->summary().chosen.kernel, KernelChoice::Rough);
  EXPECT_EQ(fit->summary().chosen.localAnisotropy, 0.3);
  EXPECT_LT(largestError(*fit, faulted, randomPlaces(300)), 0.01);
}

TEST(Lines, ManyNoisyPointsAreAveragedWidelyButNotAcrossAFault) {
  const Function faulted = [](Point p) { return hills(p) / 2 + (acrossTheLine(p) > 0 ? 2 : 0); };
  const FitPtr fit = fitWithLines(withNoise(scatter(10000, faulted), 0.5), {.barriers = {straightLine()}});
  // A mean of the 100 points of a patch would err by 0.05, and a plane through them by more.
  EXPECT_LT(rmsError(*fit, faulted, randomPlaces(1000)), 0.045);
  EXPECT_NEAR(fit->valueAt({0.501, 0.5}) - fit->valueAt({0.499, 0.5}), 2, 0.15);
  EXPECT_NEAR(fit->summary().cvRmse, 0.5, 0.015);
}

TEST(Lines, BlocksHaveAMeanOnEachSide) {
  const LineNetwork lines = networkOf({.barriers = {straightLine()}});
  const CloudPtr cloud = makeCloud(scatter(2000, [](Point p) { return acrossTheLine(p) > 0 ? 1 : 0; }));
  const Blocks blocks(*cloud, 0.15, Blocks::Use::Noise, {},
                      [&](Point a, Point b) { return lines.separates(a, b); });
  const Samples& means = blocks.means()->samples();
  for (std::size_t i = 0; i < means.size(); ++i)
    EXPECT_EQ(means.z[i], acrossTheLine(means.position(i)) > 0 ? 1 : 0);
  for (std::size_t i = 0; i < cloud->size(); ++i)
    EXPECT_EQ(acrossTheLine(blocks.meanWith(i)) > 0, cloud->samples().z[i] == 1);
}

TEST(Lines, AGridHasTheCompartmentsOfItsSinglePlaces) {
  Linework lines = enclosure(0.3);
  lines.barriers.push_back({{0.025, 0.025}, {0.175, 0.025}, {0.175, 0.125}, {0.025, 0.125}, {0.025, 0.025}});
  const LineNetwork linework = networkOf(lines);
  for (const Places& grid : {gridOver(kUnitSquare, 20), gridOver({0.4, 0.1, 0.75, 0.9}, 37)}) {
    const std::vector<std::uint32_t> found = linework.compartmentsOf(grid);
    for (std::size_t i = 0; i < grid.size(); ++i) EXPECT_EQ(found[i], linework.compartmentOf(grid[i]));
  }
}

TEST(Lines, BetweenBankLinesTheStatedErrorHoldsAndTheFloodplainStaysLevel) {
  const auto middle = [](double x) { return 0.5 + 0.12 * std::sin(x / 0.16); };
  const Function bed = [&](Point p) { return -3 * std::max(0.0, 1 - square((p.y - middle(p.x)) / 0.04)); };
  Samples sections;
  for (int section = 0; section <= 8; ++section) {
    for (int k = 0; k < 20; ++k) {
      const Point p{section / 8.0, middle(section / 8.0) + (k - 9.5) / 100};
      append(sections, p, bed(p));
    }
  }
  Linework lines{.breaklines = {{}, {}}};
  for (int k = 0; k <= 100; ++k) {
    for (const int bank : {0, 1})
      lines.breaklines[bank].path.push_back({k / 100.0, middle(k / 100.0) + 0.08 * bank - 0.04});
  }
  Places surveyed = randomPlaces(1000, {0, -0.095, 1, 0.095});
  Places beyond = randomPlaces(300, {0.1, 0.15, 0.9, 0.35});
  for (Places* places : {&surveyed, &beyond}) {
    for (std::size_t i = 0; i < places->size(); ++i) places->ys[i] += middle(places->xs[i]);
  }
  for (const bool valued : {false, true}) {
    for (Breakline& bank : lines.breaklines) bank.values.resize(valued ? bank.path.size() : 0);
    const FitPtr fit = fitWithLines(sections, lines);
    const double error = rmsError(*fit, bed, surveyed);
    EXPECT_LT(error, 0.2) << valued << fit->summary().method;
    EXPECT_GT(fit->summary().mapRmse, error / 2);
    EXPECT_LT(rmsError(*fit, bed, beyond), 0.18);
  }
}

}  // namespace
}  // namespace loft::test
