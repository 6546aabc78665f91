// What all methods for scattered points promise.
#include <gmock/gmock.h>

#include <atomic>

#include "support/methods.hpp"
#include "support/plain.hpp"

namespace loft::test {
namespace {

using testing::HasSubstr;

class EveryMethod : public testing::TestWithParam<Method> {
 protected:
  static FitPtr fit(const Samples& samples, Smoothing smoothing = {}, const Monitor& monitor = {}) {
    return GetParam().fit(makeCloud(samples, Duplicates::Mean, monitor), smoothing, monitor);
  }
  static Samples noisy(std::size_t count, double sigma, std::uint64_t seed = 1) {
    Random random(seed + 100);
    return scatter(
        count, [&](Point p) { return hills(p) + sigma * random.normal(); }, seed);
  }
};

TEST_P(EveryMethod, PassesThroughThePoints) {
  const Samples samples = noisy(200, 0.02);
  EXPECT_LT(largestDifference(valuesAt(*fit(samples), placesOf(samples)), samples.z), 1e-6);
}

TEST_P(EveryMethod, HasAnalyticDerivatives) {
  const FitPtr surface = fit(scatter(120, hills));
  EXPECT_LT(derivativeError(*surface, randomPlaces(40), 2e-6), 2e-3);
  EXPECT_LT(derivativeError(*surface, gridOver({-0.1, -0.1, 1.1, 1.1}, 7), 2e-6), 2e-3);
}

TEST_P(EveryMethod, GivesOneSurfaceForAnyWindowOrderAndThreadCount) {
  Samples samples = noisy(220, 0.02);
  const Places grid = gridOver({-0.2, -0.2, 1.2, 1.2}, 40);
  const Smoothing validated{Smoothing::CrossValidated};
  const FitPtr first = fit(samples, validated, {1});
  const std::vector<double> whole = valuesAt(*first, grid);
  for (auto* column : {&samples.x, &samples.y, &samples.z}) std::reverse(column->begin(), column->end());
  EXPECT_EQ(fit(samples, validated, {3})->evaluate(grid, Want::Value, {3}), whole);

  const Places window{{grid.xs.begin() + 13, grid.xs.begin() + 18}, {grid.ys[21]}, true};
  const std::span<const double> same(&whole[21 * 40 + 13], 5);
  EXPECT_EQ(largestDifference(valuesAt(*first, window), same), 0);
  EXPECT_LT(largestDifference(valuesAt(*first, {window.xs, std::vector(5, grid.ys[21])}), same), 1e-9);
}

TEST_P(EveryMethod, IsTheSameAtUtmCoordinates) {
  Samples samples = scatter(150, hills);
  Places places = randomPlaces(100);
  const std::vector<double> expected = valuesAt(*fit(samples), places);
  for (auto* column : {&samples.x, &places.xs})
    std::for_each(column->begin(), column->end(), [](double& x) { x = 612345 + 1000 * x; });
  for (auto* column : {&samples.y, &places.ys})
    std::for_each(column->begin(), column->end(), [](double& y) { y = 5123456 + 1000 * y; });
  EXPECT_LT(largestDifference(valuesAt(*fit(samples), places), expected), 1e-6);
}

TEST_P(EveryMethod, SmoothsNoiseAwayAndKnowsItsError) {
  const Samples samples = noisy(400, 0.1);
  const FitPtr smooth = fit(samples, {Smoothing::CrossValidated});
  EXPECT_GT(smooth->summary().smoothingWeight, 0);
  EXPECT_LT(rmsError(*smooth, hills, randomPlaces(500)), 0.06);
  EXPECT_NEAR(smooth->summary().cvRmse, 0.11, 0.02);

  const Residuals residuals = smooth->residuals({});
  const CloudPtr cloud = makeCloud(samples);
  EXPECT_LT(largestDifference(residuals.fitted, valuesAt(*smooth, placesOf(samplesOf(*cloud)))), 1e-8);
  EXPECT_NEAR(rmsDifference(residuals.predicted, samplesOf(*cloud).z), smooth->summary().cvRmse, 1e-12);

  const Samples fresh = noisy(1000, 0.1, 2);
  const std::vector<double> errors = differences(valuesAt(*smooth, placesOf(fresh)), fresh.z);
  const std::vector<double> expected = smooth->evaluate(placesOf(fresh), Want::Error, {});
  double covered = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) covered += errors[i] <= 1.96 * expected[i] ? 1e-3 : 0;
  EXPECT_NEAR(covered, 0.945, 0.035);
}

TEST_P(EveryMethod, TrustsAPointByItsSigma) {
  Samples samples = scatter(150, hills);
  samples.z[0] += 5;
  samples.sigma.assign(150, 0.01);
  samples.sigma[0] = 100;
  EXPECT_NEAR(fit(samples, {Smoothing::Given, 0.1})->valueAt(samples.position(0)), hills(samples.position(0)),
              0.1);
  samples.sigma[0] = 0;
  EXPECT_NEAR(fit(samples, {Smoothing::Given, 0.1})->valueAt(samples.position(0)), samples.z[0], 1e-6);
}

TEST_P(EveryMethod, StopsWhenCancelled) {
  std::atomic<int> asked = 0;
  const Monitor monitor{2, [&] { return ++asked > 12; }};
  EXPECT_THROW(static_cast<void>(fit(noisy(700, 0.1), {Smoothing::CrossValidated}, monitor)
                                     ->evaluate(gridOver(kUnitSquare, 200), Want::Value, monitor)),
               Cancelled);
}

/// Lines, clusters, lattices, twins and strays, at extreme sizes and values.
Samples awkward(std::uint64_t seed) {
  Random random(seed);
  const double size = std::pow(10.0, random.uniform(-6, 8));
  const double offset = random.below(2) == 0 ? 0 : size * std::pow(10.0, random.uniform(0, 6));
  const double height = std::pow(10.0, random.uniform(-30, 30));
  const std::size_t count = 1 + random.below(random.below(3) == 0 ? 8 : 130);
  const double jitter = std::pow(10.0, random.uniform(-15, -1));
  const std::size_t values = random.below(3);
  Samples samples;
  for (std::size_t i = 0; i < count; ++i) {
    const double t = random.uniform();
    const std::array<Point, 8> layouts{{{t, 2 * t},
                                        {t, real(i % 3)},
                                        {real(i % 3), real(i % 2)},
                                        {real(i % 9), std::floor(real(i) / 9)},
                                        {std::cos(7 * t), std::sin(7 * t)},
                                        i % 2 == 0 ? Point{t, 0} : Point{0, t},
                                        {i == 0 ? 1e7 : t, random.uniform()},
                                        {std::pow(t, 30), std::pow(random.uniform(), 30)}}};
    const Point p = layouts[seed % layouts.size()];
    append(
        samples,
        {offset + size * (p.x + jitter * random.normal()), offset + size * (p.y + jitter * random.normal())},
        height * (values == 0   ? 1
                  : values == 1 ? hills(p)
                                : random.normal()));
  }
  return samples;
}

TEST_P(EveryMethod, EndsInAFiniteSurfaceOrANamedError) {
  int surfaces = 0;
  for (std::uint64_t seed = 0; seed < 64; ++seed) {
    const Samples samples = awkward(seed);
    Box box;
    for (std::size_t i = 0; i < samples.size(); ++i) box.add(samples.position(i));
    const double side = std::max(box.longerSide(), 1e-9 * std::abs(box.east) + 1e-12);
    try {
      const FitPtr surface = fit(samples, {seed % 3 == 0 ? Smoothing::CrossValidated : Smoothing::None});
      for (const Places& places : {gridOver(box.grown(side, side), 9), placesOf(samples)}) {
        for (const double v : surface->evaluate(places, Want::Derivatives, {}))
          ASSERT_TRUE(std::isfinite(v)) << "seed " << seed;
      }
      ++surfaces;
      if (seed % 3 == 0) continue;
      // What it misses, it must own up to.
      const CloudPtr cloud = makeCloud(samples);
      const std::vector<double>& z = samplesOf(*cloud).z;
      const auto [low, high] = std::minmax_element(z.begin(), z.end());
      EXPECT_LE(largestDifference(valuesAt(*surface, placesOf(samplesOf(*cloud))), z),
                (1e-4 + 30 * surface->misfit()) * (*high - *low) + 1e-7 * std::abs(*high))
          << "seed " << seed;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), testing::AnyOf(HasSubstr("Too few"), HasSubstr("collinear"),
                                               HasSubstr("poised"), HasSubstr("conditioned"),
                                               HasSubstr("cannot be solved"), HasSubstr("impossible number")))
          << "seed " << seed;
    }
  }
  EXPECT_GE(surfaces, 20);
}

INSTANTIATE_TEST_SUITE_P(Methods, EveryMethod, testing::ValuesIn(allMethods()),
                         [](const auto& method) { return method.param.name; });

TEST(GlobalMethods, RefuseTooManyPointsAndNameTheToolToUse) {
  const CloudPtr cloud = makeCloud(scatter(kGlobalLimit + 1, hills));
  EXPECT_THAT(errorOf([&] { fitBicubicSpline(cloud); }), testing::HasSubstr("loft:puspline"));
  EXPECT_THAT(errorOf([&] {
                fitThinPlateSpline(cloud, {{}, ThinPlateOptions::Global});
              }),
              testing::HasSubstr("partition of unity"));
}

TEST(GlobalMethods, LocalErrorsOfALargeSplineAreCloseToExactOnes) {
  Random random(8);
  const Function rough = [&](Point p) { return hills(p) + 0.1 * random.normal(); };
  const Smoothing smoothing{Smoothing::Given, 20};
  const auto usualError = [&](std::size_t count) {
    return quantile(fitThinPlateSpline(makeCloud(scatter(count, rough)), {smoothing})
                        ->evaluate(randomPlaces(200), Want::Error, {}),
                    0.5);
  };
  EXPECT_NEAR(usualError(620) / usualError(590), 1, 0.15);
}

}  // namespace
}  // namespace loft::test
