#include "observations/transform.hpp"

#include <gmock/gmock.h>

#include "analysis/volume.hpp"
#include "support/plain.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

double showers(Point p) { return std::max(0.0, 10 * hills(p) - 2); }
double plume(Point p) { return std::exp(1 + 6 * p.x - 3 * p.y); }

double lowestOf(const Surface& surface) {
  return std::ranges::min(valuesAt(surface, gridOver(kUnitSquare, 60)));
}

TEST(Floor, ValuesThatPileUpAtZeroGiveNoNegativeOnes) {
  const CloudPtr cloud = makeCloud(scatter(150, showers));
  const FitPtr fit = fitSurface(cloud);
  EXPECT_TRUE(fit->summary().nonNegative);
  EXPECT_EQ(lowestOf(*fit), 0);
  EXPECT_GE(std::ranges::min(fit->residuals({}).predicted), 0);
  EXPECT_LT(lowestOf(*fitSurface(cloud, {.nonNegative = false})), 0);
}

TEST(Floor, OtherValuesAreLeftAlone) {
  EXPECT_FALSE(pilesUpAtZero(*makeCloud(scatter(500, [](Point p) { return 30 * p.x; }))));
  EXPECT_FALSE(pilesUpAtZero(*makeCloud(scatter(500, [](Point p) { return showers(p) - 0.01; }))));
  EXPECT_FALSE(suitsLogarithms(*makeCloud(scatter(500, [](Point p) { return 30 * p.x * p.y; }))));
  EXPECT_TRUE(suitsLogarithms(*makeCloud(scatter(500, plume))));
}

TEST(Transform, ResultsAreInTheValuesOwnUnits) {
  // Both are planes once transformed, so the results are exact.
  const FitPtr logarithms = fitSurface(makeCloud(scatter(60, plume)), {.transform = Transform::Logarithm});
  EXPECT_LT(largestError(*logarithms, plume, randomPlaces(100)), 1e-7);
  const double value = plume({0.4, 0.7});
  EXPECT_LT(largestDifference(jetAt(*logarithms, {0.4, 0.7}),
                              std::array{value, 6 * value, -3 * value, 36 * value, -18 * value, 9 * value}),
            1e-6);
  const Region whole{{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}};
  EXPECT_NEAR(volumeOver(*logarithms, whole, 0, {}).above,
              std::exp(1) * std::expm1(6) / 6 * -std::expm1(-3) / 3, 1e-3);

  const Function bowl = [](Point p) { return square(1 + p.x + 2 * p.y); };
  const FitPtr roots = fitSurface(makeCloud(scatter(60, bowl)), {.transform = Transform::SquareRoot});
  EXPECT_LT(largestDifference(jetAt(*roots, {0.5, 0.25}), std::array{4.0, 4.0, 8.0, 2.0, 4.0, 8.0}), 1e-7);
}

TEST(Transform, ErrorsAreInTheValuesOwnUnits) {
  const auto measured = [](std::size_t count, std::uint64_t seed) {
    Samples samples = withNoise(scatter(count, hills, seed), 0.1, seed + 9);
    for (double& z : samples.z) z = 1000 * std::exp(2 * z);
    return samples;
  };
  const FitPtr fit = fitSurface(makeCloud(measured(600, 1)), {.transform = Transform::Logarithm});
  const Samples fresh = measured(2000, 2);
  const std::vector<double> found = valuesAt(*fit, placesOf(fresh));
  EXPECT_NEAR(fit->summary().mapRmse / rmsDifference(found, fresh.z), 1, 0.25);
  const std::vector<double> expected = fit->evaluate(placesOf(fresh), Want::Error, {});
  for (const bool high : {false, true}) {
    double count = 0;
    double covered = 0;
    for (std::size_t i = 0; i < found.size(); ++i) {
      if ((found[i] > 1500) != high) continue;
      ++count;
      covered += std::abs(found[i] - fresh.z[i]) <= 1.96 * expected[i] ? 1 : 0;
    }
    EXPECT_NEAR(covered / count, 0.945, 0.035) << high;
  }
}

TEST(Transform, StandardDeviationsAreThoseOfTheValuesNotOfTheirLogarithms) {
  // A fixed share of each value is the same error in each logarithm.
  Samples samples = withNoise(scatter(300, hills), 0.1);
  for (double& z : samples.z) z = std::exp(3 * z);
  const FitPtr without = fitSurface(makeCloud(samples), {.transform = Transform::Logarithm});
  for (const double z : samples.z) samples.sigma.push_back(0.3 * z);
  const FitPtr with = fitSurface(makeCloud(samples), {.transform = Transform::Logarithm});
  EXPECT_LT(largestDifference(valuesAt(*with, randomPlaces(100)), valuesAt(*without, randomPlaces(100))),
            1e-6);
}

TEST(Transform, DirectionsGoTheShortWayRound) {
  const Function wind = [](Point p) { return std::fmod(360 + 40 * hills(p), 360); };
  const FitPtr fit = fitSurface(makeCloud(scatter(200, wind)), {.transform = Transform::Direction});
  const Places places = randomPlaces(300, kUnitSquare.grown(-0.05, -0.05));
  const std::vector<double> found = valuesAt(*fit, places);
  for (std::size_t i = 0; i < places.size(); ++i) {
    ASSERT_TRUE(found[i] >= 0 && found[i] < 360);
    ASSERT_NEAR(std::remainder(found[i] - wind(places[i]), 360), 0, 0.5);
  }
  EXPECT_LT(fit->summary().cvRmse, 0.5);
  EXPECT_LT(std::ranges::max(fit->evaluate(places, Want::Error, {})), 5);
  EXPECT_LT(derivativeError(*fit, {{0.3, 0.9}, {0.1, 0.2}}, 1e-5), 2e-3);
}

TEST(Transform, NamesValuesThatItCannotTake) {
  EXPECT_THAT(
      errorOf([] { fitSurface(makeCloud(scatter(50, showers)), {.transform = Transform::Logarithm}); }),
      testing::HasSubstr("no logarithm; the lowest is 0. Fit square roots"));
  EXPECT_THAT(
      errorOf([] { fitSurface(makeCloud(scatter(50, hills)), {.transform = Transform::SquareRoot}); }),
      testing::HasSubstr("no square root"));
}

}  // namespace
}  // namespace loft::test
