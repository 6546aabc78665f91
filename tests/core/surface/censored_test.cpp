#include <gmock/gmock.h>

#include "base/normal.hpp"
#include "loft/model.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

/// Each value above its limit becomes "more than the limit".
Samples censoredAbove(Samples samples, const std::function<double()>& nextLimit) {
  samples.lower = samples.upper = samples.z;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double limit = nextLimit();
    if (samples.z[i] <= limit) continue;
    samples.z[i] = samples.lower[i] = limit;
    samples.upper[i] = kInfinity;
  }
  return samples;
}

TEST(Censored, TheTruncatedMeanIsThatOfTheClosedForms) {
  EXPECT_NEAR(truncatedMean(3, 2, 3, kInfinity), 3 + 2 * std::sqrt(2 / std::numbers::pi), 1e-12);
  // scipy.stats.truncnorm(-3, -1).mean()
  EXPECT_NEAR(truncatedMean(0, 1, -3, -1), -1.5100495132439839, 1e-12);
  EXPECT_NEAR(truncatedMean(0, 1, 20, kInfinity), 20 + 1 / 20.0, 1e-3);
  EXPECT_EQ(truncatedMean(0, 1, -kInfinity, -100), -100);
  EXPECT_EQ(truncatedMean(1, 0, 0, 2), 1);
  EXPECT_EQ(truncatedMean(1, 1, -kInfinity, kInfinity), 1);
}

TEST(Censored, BoundsBeatBothDroppingThemAndTakingThemForValues) {
  const Function truth = ground(0.2);
  Random random(1);
  const Samples bounded = censoredAbove(scatter(400, truth), [&] { return random.uniform(-0.5, 1.5); });
  Samples dropped;
  for (std::size_t i = 0; i < bounded.size(); ++i) {
    if (bounded.upper[i] < kInfinity) append(dropped, bounded.position(i), bounded.z[i]);
  }
  ASSERT_LT(dropped.size(), 330);
  const auto error = [&](const Samples& samples) {
    return rmsError(*fitSurface(makeCloud(samples)), truth, randomPlaces(1000));
  };
  EXPECT_LT(error(bounded), 0.97 * error(dropped));
  EXPECT_LT(error(bounded), 0.7 * error({bounded.x, bounded.y, bounded.z}));
}

TEST(Censored, AConcentrationStaysBetweenZeroAndItsLimitAndRepeatsFromItsFile) {
  Samples samples = scatter(200, [](Point p) { return std::exp(3 * hills(p)); });
  samples.lower = samples.upper = samples.z;
  Places below;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.z[i] >= 0.7) continue;
    std::tie(samples.lower[i], samples.z[i], samples.upper[i]) = std::tuple{0, 0.35, 0.7};
    below.add(samples.position(i));
  }
  const CloudPtr cloud = makeCloud(samples);
  for (const Transform transform : {Transform::None, Transform::SquareRoot, Transform::Logarithm}) {
    const FitPtr fit = fitSurface(cloud, {.smoothing = {}, .transform = transform});
    EXPECT_THAT(valuesAt(*fit, below), testing::Each(testing::AllOf(testing::Ge(0), testing::Le(0.7001))));
    const FitPtr again = fitSurface(cloud, withModel({}, fit->summary().model));
    EXPECT_EQ(valuesAt(*again, randomPlaces(50)), valuesAt(*fit, randomPlaces(50)));
  }
}

TEST(Censored, BoundsMustHoldTheirValue) {
  EXPECT_THAT(errorOf([] { makeCloud({.x = {0}, .y = {0}, .z = {1}, .lower = {2}, .upper = {3}}); }),
              testing::HasSubstr("outside its bounds"));
}

}  // namespace
}  // namespace loft::test
