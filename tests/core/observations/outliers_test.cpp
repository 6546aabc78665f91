#include "observations/outliers.hpp"

#include <gmock/gmock.h>

#include "support/plain.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

using testing::IsEmpty;

/// The indices that the outliers had in `samples`, in ascending order.
std::vector<double> outliersAmong(Samples samples) {
  for (std::size_t i = 0; i < samples.size(); ++i) samples.id.push_back(real(i));
  const CloudPtr cloud = makeCloud(samples);
  std::vector<double> ids;
  for (const auto& found : {lonePositions(*cloud), contradictedValues(*cloud, nullptr, {}).ids}) {
    for (const std::size_t i : found) ids.push_back(cloud->samples().id[i]);
  }
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

TEST(Outliers, BlundersAreFoundOnAnyLayout) {
  const Function f = ground(0, 1, 60);
  for (Samples samples :
       {scatter(2000, f, 2), surveyLines(12, 2000, f), clusters(200, f), withNoise(scatter(2000, f), 0.1)}) {
    EXPECT_THAT(outliersAmong(samples), IsEmpty());
    std::vector<double> planted;
    for (std::size_t i = 7; i < samples.size(); i += 101) {
      samples.z[i] += i % 2 == 0 ? 3 : -2;
      planted.push_back(real(i));
    }
    EXPECT_EQ(outliersAmong(samples), planted);
  }
}

TEST(Outliers, TheQuickScreenOfALargeCloudFindsNearlyAll) {
  Samples samples = withNoise(scatter(200000, hills), 0.01);
  std::vector<double> planted;
  for (std::size_t i = 7; i < samples.size(); i += 1001) {
    samples.z[i] += i % 2 == 0 ? 0.3 : -0.4;
    planted.push_back(real(i));
  }
  const std::vector<double> found = outliersAmong(samples);
  EXPECT_TRUE(std::ranges::includes(planted, found));
  EXPECT_GE(real(found.size()), 0.95 * real(planted.size()));
}

TEST(Outliers, NeighbouringBlundersDoNotMaskEachOther) {
  Samples samples = scatter(120, [](Point p) { return 300 + hills(p); });
  for (const Point p : {Point{0.5, 0.5}, Point{0.52, 0.5}, Point{0.5, 0.53}}) append(samples, p, 0);
  EXPECT_THAT(outliersAmong(samples), testing::ElementsAre(120, 121, 122));
}

TEST(Outliers, PeaksCliffsAndSpotHeightsAreNone) {
  const std::array<Function, 3> grounds{
      [](Point p) { return 50 * std::exp(-(square(p.x - 0.5) + square(p.y - 0.5)) / square(0.05)); },
      [](Point p) { return std::max(0.0, 50 - 700 * std::hypot(p.x - 0.5, p.y - 0.5)); },
      [](Point p) { return p.x + 0.3 * p.y > 0.6 ? 20.0 : 0.0; }};
  for (const Function& f : grounds) {
    Samples samples = scatter(1000, f);
    append(samples, {0.5, 0.5}, f({0.5, 0.5}));
    EXPECT_THAT(outliersAmong(withNoise(samples, 0.02)), IsEmpty());
  }
  Samples contours;
  for (int i = 0; i < 1000; ++i) {
    const double radius = 1 + i % 5;
    append(contours, {radius * std::cos(i), radius * std::sin(i)}, 60 - 10 * radius);
  }
  append(contours, {0, 0}, 57);
  EXPECT_THAT(outliersAmong(contours), IsEmpty());
}

TEST(Outliers, APointThatTheChosenMethodPredictsIsNone) {
  // One of these lies apart at the rim, where the test's rough spline misses it.
  const Samples samples = scatter(2000, ground(0, 1, 60), 75);
  ASSERT_THAT(outliersAmong(samples), testing::ElementsAre(1636));
  const FitPtr fit = fitSurface(makeCloud(samples), {.smoothing = {}, .leaveOutOutliers = true});
  EXPECT_THAT(fit->summary().outliers, IsEmpty());
  EXPECT_NEAR(fit->valueAt(samples.position(1636)), samples.z[1636], 1e-7);
}

TEST(Outliers, ALonePositionIsOneButASecondSiteIsNot) {
  Samples samples = scatter(400, hills);
  append(samples, {4, 5}, 0.3);
  EXPECT_THAT(outliersAmong(samples), testing::ElementsAre(400));
  for (int i = 1; i < 6; ++i) append(samples, {4 + 0.03 * i, 5 + 0.01 * i * i}, 0.3);
  EXPECT_THAT(outliersAmong(samples), IsEmpty());
}

TEST(Outliers, NeverSteerTheChoiceAndHarmOnlyTheirSurroundings) {
  const Samples clean = scatter(300, hills);
  Samples samples = clean;
  append(samples, {0.3, 0.3}, 100);
  append(samples, {-40, 70}, 9);
  const CloudPtr cloud = makeCloud(samples);
  const FitPtr without = fitSurface(makeCloud(clean));
  const FitPtr kept = fitSurface(cloud);
  const FitPtr leftOut = fitSurface(cloud, {.leaveOutOutliers = true});
  EXPECT_EQ(kept->summary().method, without->summary().method);
  EXPECT_EQ(valuesAt(*leftOut, gridOver(kUnitSquare, 30)), valuesAt(*without, gridOver(kUnitSquare, 30)));
  EXPECT_EQ(leftOut->summary().cvRmse, without->summary().cvRmse);

  const Places far = gridOver({0.55, 0, 1, 1}, 20);
  EXPECT_EQ(valuesAt(*kept, far), valuesAt(*without, far));
  EXPECT_LT(largestDifference(valuesAt(*kept, placesOf(samples)), samples.z), 1e-2);
  const Places near = gridOver({0.2, 0.2, 0.4, 0.4}, 9);
  EXPECT_LT(derivativeError(*kept, gridOver({0.21, 0.2, 0.4, 0.41}, 8), 5e-7), 2e-3);
  Places listed;
  for (std::size_t i = 0; i < near.size(); ++i) listed.add(near[i]);
  EXPECT_LT(largestDifference(valuesAt(*kept, near), valuesAt(*kept, listed)), 1e-8);

  const std::vector<Outlier>& outliers = kept->summary().outliers;
  ASSERT_EQ(outliers.size(), 2U);
  EXPECT_TRUE(outliers[0].lone);
  EXPECT_NEAR(outliers[1].residual, 100 - hills({0.3, 0.3}), 1e-2);
  EXPECT_NEAR(kept->summary().cvRmse, rmsDifference(kept->residuals({}).predicted, cloud->samples().z), 1e-9);
}

}  // namespace
}  // namespace loft::test
