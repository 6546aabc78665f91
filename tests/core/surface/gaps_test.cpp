#include <gmock/gmock.h>

#include "points/outline.hpp"
#include "support/plain.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

double fromTheMiddle(Point p) { return std::hypot(p.x - 0.5, p.y - 0.5); }

/// Noisy points all over the unit square, but for a disc of radius 0.25.
Samples aroundAGap(const Function& f, double noise) {
  const Samples all = scatter(6000, f);
  Samples kept;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (fromTheMiddle(all.position(i)) > 0.25) append(kept, all.position(i), all.z[i]);
  }
  return withNoise(kept, noise);
}

TEST(Gaps, OneWithALevelRimIsALakeAndOneOnASlopeIsNot) {
  const Function banks = [](Point p) { return 20 + 30 * std::max(0.0, fromTheMiddle(p) - 0.25); };
  const FitPtr lake = fitSurface(makeCloud(aroundAGap(banks, 0.02)));
  EXPECT_EQ(lake->summary().lakes, 1U);
  EXPECT_LT(largestError(*lake, banks, gridOver({0.35, 0.35, 0.65, 0.65}, 20)), 0.15);

  const Function tilted = [&](Point p) { return banks(p) + 10 * p.x; };
  EXPECT_EQ(fitSurface(makeCloud(aroundAGap(tilted, 0.02)))->summary().lakes, 0U);
}

TEST(Gaps, ThePartitionOfUnityStaysNearTheValuesAndKeepsItsResiduals) {
  const CloudPtr cloud = makeCloud(aroundAGap(hills, 0.05));
  const FitPtr fit = fitPuSpline(cloud);
  const auto [low, high] = std::ranges::minmax(valuesAt(*fit, gridOver({0.35, 0.35, 0.65, 0.65}, 30)));
  EXPECT_GT(low, cloud->lowest());
  EXPECT_LT(high, cloud->highest());
  EXPECT_TRUE(std::isfinite(rootMeanSquare(fit->residuals({}).predicted)));
}

TEST(Gaps, GroundThatIsSampledAtRandomKeepsTheSpline) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    for (const std::size_t count : {40, 300})
      EXPECT_LT(fitSurface(makeCloud(scatter(count, hills, seed)))->summary().ruledShare, 0.02) << seed;
  }
}

TEST(Gaps, TheFloorOfAPitIsLevelBetweenItsFourCorners) {
  Samples shots;
  for (int k = 0; k < 5; ++k) {
    for (const double side : {-1, 1}) {
      for (const Point p : {Point{side * (8 * k - 20), side * 15}, Point{side * 20, side * (6 * k - 15)}})
        append(shots, p, p.x / 20);
    }
  }
  for (const Point p : {Point{-8, -5}, Point{8, -5}, Point{8, 5}, Point{-8, 5}}) append(shots, p, -5);
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const FitPtr fit = fitSurface(makeCloud(withNoise(shots, 0.01, seed)));
    EXPECT_THAT(fit->summary().outliers, testing::IsEmpty());
    EXPECT_NEAR(fit->valueAt({1, 1}), -5, 0.05);
  }
}

TEST(Gaps, AFewControlPointsDoNotStretchTheOutline) {
  Samples samples = scatter(400, hills);
  for (const Point p : {Point{2.5, 0.2}, Point{2.4, 1.9}, Point{-1.2, 1.5}}) append(samples, p, 0);
  const Outline outline(*makeCloud(samples), 1000, {});
  ASSERT_FALSE(outline.rings().empty());
  for (const std::vector<Point>& ring : outline.rings()) {
    for (const Point corner : ring) EXPECT_TRUE(kUnitSquare.contains(corner));
  }
}

}  // namespace
}  // namespace loft::test
