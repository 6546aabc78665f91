#include <gmock/gmock.h>

#include "covariates/regression.hpp"
#include "support/formula.hpp"
#include "support/plain.hpp"

namespace loft::test {
namespace {

/// Ridges far finer than the points' spacing, from about 0 to 2000.
double ridges(Point p) {
  return 1000 + 600 * std::sin(47 * p.x + 9 * p.y) * std::cos(31 * p.y) + 400 * std::sin(23 * p.x);
}
double air(Point p) { return 20 + 2 * hills(p); }
double temperature(Point p) { return air(p) - 0.0065 * ridges(p); }

Samples noisy(std::size_t count, const Function& f, double noise, std::uint64_t seed = 1) {
  Random random(seed + 1000);
  return scatter(
      count, [&](Point p) { return f(p) + noise * random.normal(); }, seed);
}

FitPtr guided(const Samples& samples, const std::vector<Function>& covariates, SurfaceOptions options = {}) {
  for (const Function& f : covariates) options.covariates.push_back({"c", formula(f)});
  return fitSurface(makeCloud(samples), options);
}

TEST(Covariates, RecoverAKnownSlopeFromFewPointsOrMany) {
  for (const std::size_t count : {60, 4000}) {
    const FitPtr fit = guided(noisy(count, temperature, 0.1), {ridges});
    const CovariateEffect& effect = fit->summary().effects.at(0);
    EXPECT_NEAR(effect.slope, -0.0065, 2e-4);
    EXPECT_LT(effect.errorWith, 0.5 * effect.errorWithout);
    EXPECT_LT(rmsError(*fit, temperature, randomPlaces(500)), count < 100 ? 0.3 : 0.05);
  }
}

TEST(Covariates, FindACurvedResponseAndAVaryingSlope) {
  const Function peaked = [](Point p) { return air(p) - square((ridges(p) - 1000) / 400); };
  const Function varying = [](Point p) { return air(p) - 0.006 * p.x * ridges(p); };
  const FitPtr curve = guided(noisy(250, peaked, 0.1), {ridges});
  const FitPtr slopes = guided(noisy(250, varying, 0.1), {ridges});
  EXPECT_TRUE(curve->summary().effects[0].curved && slopes->summary().effects[0].varying);
  EXPECT_LT(rmsError(*curve, peaked, randomPlaces(500)), 0.12);
  EXPECT_LT(rmsError(*slopes, varying, randomPlaces(500)), 0.15);
  for (const FitPtr& fit : {curve, slopes}) EXPECT_LT(derivativeError(*fit, randomPlaces(20), 2e-6), 2);

  const Places grid = gridOver({-0.1, -0.1, 1.1, 0.9}, 23);
  Places list;
  for (std::size_t i = 0; i < grid.size(); ++i) list.add(grid[i]);
  for (const FitPtr& fit : {curve, slopes})
    EXPECT_LT(largestDifference(valuesAt(*fit, grid), valuesAt(*fit, list)), 1e-9);
}

TEST(Covariates, AgreeWithAPlainDenseSolve) {
  const CloudPtr cloud = makeCloud(noisy(50, temperature, 0.01));
  const Samples& samples = cloud->samples();
  const Neighbourhood all = NeighbourSearch(*cloud, {}).around({0.5, 0.5}, samples.size(), -1);
  Eigen::MatrixXd column(50, 1);
  for (int i = 0; i < 50; ++i) column(i) = ridges({all.points.x[i], all.points.y[i]});
  const auto solution =
      Regression({&all, 1}, SplineModel{KernelChoice::Rough}, {}).solve(column, std::vector<std::size_t>{1});

  const PlainKernel kernel = [](Site a, Site b) { return -std::pow(std::hypot(a.x - b.x, a.y - b.y), 1.5L); };
  for (int i = 0; i < 50; i += 7) {
    const std::size_t id = all.ids[i];
    const Samples others = withoutPoints(cloud, {&id, 1}, {})->samples();
    const Function plain = plainSpline(others, kernel, [](Site s) {
      return std::vector<Real>{1, ridges({real(s.x), real(s.y)})};
    });
    // The slope's prior shrinks it by one over the square of its t value.
    EXPECT_NEAR(samples.z[id] - solution.errors(i), plain(samples.position(id)), 3e-3);
  }
}

TEST(Covariates, OfNoiseConstantsAndCopiesDoNoHarm) {
  double ratio = 0;
  constexpr int kDraws = 12;
  for (int seed = 1; seed <= kDraws; ++seed) {
    const auto noise = [seed](int k) -> Function {
      return [=](Point p) { return scramble(std::bit_cast<std::uint64_t>(p.x) + 97ULL * seed + k); };
    };
    const Samples samples = noisy(80, air, 0.3, seed);
    ratio +=
        rmsError(*guided(samples, {noise(1), noise(2), [](Point) { return 7; }}), air, randomPlaces(300)) /
        rmsError(*guided(samples, {}), air, randomPlaces(300)) / kDraws;
  }
  EXPECT_NEAR(ratio, 1, 0.02);
  const Samples samples = noisy(80, temperature, 0.1);
  EXPECT_LT(largestDifference(valuesAt(*guided(samples, {ridges, ridges}), randomPlaces(50)),
                              valuesAt(*guided(samples, {ridges}), randomPlaces(50))),
            1e-9);
}

TEST(Covariates, AreNotExtrapolatedWildlyAndSaySo) {
  const Function spiked = [](Point p) { return p.x > 1.01 ? 1e6 : p.x < -0.01 ? kNaN : ridges(p); };
  const FitPtr fit = guided(noisy(100, temperature, 0.1), {spiked});
  const CovariateEffect& effect = fit->summary().effects[0];
  EXPECT_NEAR(fit->valueAt({1.02, 0.5}), air({1.02, 0.5}) - 0.0065 * (2 * effect.highest - effect.lowest),
              0.5);
  EXPECT_GT(fit->evaluate({{1.02}, {0.5}}, Want::Error, {})[0], 100);
  for (const Want want : {Want::Value, Want::Derivatives, Want::Error})
    EXPECT_THAT(fit->evaluate({{-0.02}, {0.5}}, want, {}), testing::Each(testing::IsNan()));
  EXPECT_THAT(errorOf([&] {
                guided(scatter(20, air, 1, {-1, 0, 1, 1}), {spiked});
              }),
              testing::HasSubstr("no value at the point"));
}

TEST(Covariates, LeaveErrorsAndResidualsHonest) {
  double stated = 0, left = 0, actual = 0, covered = 0;
  for (int seed = 1; seed <= 6; ++seed) {
    const FitPtr fit = guided(noisy(100, temperature, 0.3, seed), {ridges});
    const Samples fresh = noisy(300, temperature, 0.3, seed + 50);
    const std::vector<double> errors = differences(valuesAt(*fit, placesOf(fresh)), fresh.z);
    const std::vector<double> expected = fit->evaluate(placesOf(fresh), Want::Error, {});
    for (std::size_t i = 0; i < errors.size(); ++i)
      covered += errors[i] < 1.96 * expected[i] ? 1.0 / 1800 : 0;
    actual += rootMeanSquare(errors);
    stated += fit->summary().cvRmse;
    left += rmsDifference(fit->residuals({}).predicted,
                          samplesOf(*makeCloud(noisy(100, temperature, 0.3, seed))).z);
  }
  EXPECT_NEAR(stated / actual, 1, 0.12);
  EXPECT_NEAR(left / stated, 1, 1e-9);
  EXPECT_NEAR(covered, 0.94, 0.04);
}

TEST(Covariates, TellASummitFromABlunderAndWorkUnderTransforms) {
  Samples samples = noisy(150, temperature, 0.05);
  samples.z[3] += 4;
  const FitPtr fit = guided(samples, {ridges}, {.leaveOutOutliers = true});
  ASSERT_EQ(fit->summary().outliers.size(), 1);
  EXPECT_NEAR(fit->summary().outliers[0].residual, 4, 0.3);

  const Function rain = [](Point p) { return std::exp(hills(p) / 4 + ridges(p) / 1000); };
  const FitPtr logarithms = guided(scatter(150, rain), {ridges}, {.transform = Transform::Logarithm});
  EXPECT_LT(rmsError(*logarithms, rain, randomPlaces(200)), 0.02);
  const Function wind = [](Point p) { return 100 + 0.03 * ridges(p); };
  EXPECT_NEAR(
      guided(scatter(150, wind), {ridges}, {.transform = Transform::Direction})->summary().effects[0].slope,
      0.03, 1e-3);
}

}  // namespace
}  // namespace loft::test
