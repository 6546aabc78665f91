// Ordinary surveys on which the automatic surface must not be confidently wrong.
#include <gmock/gmock.h>

#include "selection/choice.hpp"
#include "support/plain.hpp"
#include "support/surveys.hpp"
#include "surface/model_surface.hpp"

namespace loft::test {
namespace {

constexpr std::array<Channel, 3> kChannels{{{400, 50, 15, 0.4}, {250, 40, 11, 2}, {1e5, 80, 21, 0.8}}};

/// How far the surface leaves the data's range within 150 m of their box, as a share of that range.
double overshootAround(const Surface& surface, const Cloud& cloud) {
  const Function middle = [&](Point /*p*/) { return (cloud.lowest() + cloud.highest()) / 2; };
  return cloud.shareOfRange(largestError(surface, middle, gridOver(cloud.bounds().grown(150, 150), 90))) -
         0.5;
}

TEST(Trust, AChannelIsKeptBetweenItsCrossSections) {
  for (const Channel& channel : kChannels) {
    const Samples samples = channel.sections();
    const FitPtr fit = fitSurface(makeCloud(samples));
    EXPECT_LT(rmsDifference(valuesAt(*fit, placesOf(samples)), samples.z), 0.08) << channel.radius;
    EXPECT_LT(rmsError(*fit, channel, channel.bed()),
              0.7 * rmsError(*fitThinPlateSpline(makeCloud(samples)), channel, channel.bed()))
        << channel.radius;
    EXPECT_FALSE(fit->summary().missesPoints);
  }
}

TEST(Trust, BesideACorridorTheSurfaceStaysNearTheData) {
  for (const Channel& channel : kChannels) {
    const CloudPtr cloud = makeCloud(channel.sections());
    const FitPtr fit = fitSurface(cloud);
    EXPECT_LT(overshootAround(*fit, *cloud), 0.5) << channel.radius;
    EXPECT_LT(derivativeError(*fit, gridOver(cloud->bounds().grown(60, 60), 12), 1e-4), 2e-3);
  }
}

TEST(Trust, MoreNoisyPointsGiveABetterSurface) {
  const auto errorFrom = [](std::size_t count) {
    return rmsError(*fitSurface(makeCloud(withNoise(scatter(count, hills), 0.5))), hills, randomPlaces(1000));
  };
  // A mean's error falls with the root of the count; a surface also resolves more as it goes.
  const double few = errorFrom(2000);
  EXPECT_LT(few, 0.075);
  EXPECT_LT(errorFrom(50000), few / 3);
}

TEST(Trust, AnExactPointAmongNoisyOnesIsMet) {
  Samples samples = withNoise(scatter(2000, hills), 0.5);
  samples.sigma.assign(samples.size(), 0.5);
  samples.sigma[3] = 0;
  const FitPtr fit = fitSurface(makeCloud(samples));
  EXPECT_NEAR(fit->valueAt(samples.position(3)), samples.z[3], 1e-6);
  EXPECT_LT(rmsError(*fit, hills, randomPlaces(1000)), 0.1);
}

TEST(Trust, BesideANoisyCorridorTheSurfaceStaysNearTheData) {
  const Channel channel;
  Random random(4);
  Samples samples;
  while (samples.size() < 8000) {
    const double along = random.uniform(0, 550);
    const Point p = channel.at(along, random.uniform(-15, 15));
    append(samples, p, channel(p));
  }
  const CloudPtr cloud = makeCloud(withNoise(samples, 1));
  const FitPtr fit = fitSurface(cloud);
  EXPECT_LT(rmsError(*fit, channel, channel.bed()), 0.2);
  EXPECT_LT(overshootAround(*fit, *cloud), 0.25);
}

TEST(Trust, DetailUnderDenseNoiseGetsALevelOfItsOwn) {
  // Its waves are two blocks of the first coarse level long.
  const Function ripples = [](Point p) { return hills(p) + 0.5 * std::sin(60 * p.x) * std::cos(55 * p.y); };
  EXPECT_LT(
      rmsError(*fitSurface(makeCloud(withNoise(scatter(40000, ripples), 0.7))), ripples, randomPlaces(1000)),
      0.16);
}

TEST(Trust, PureNoiseGivesAFlatSurfaceOrNearly) {
  int flat = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const Function level = [](Point /*p*/) { return 5.0; };
    const FitPtr fit = fitSurface(makeCloud(withNoise(scatter(200, level, seed), 1, seed + 50)));
    EXPECT_LT(rmsError(*fit, level, randomPlaces(300)), 0.3) << seed;
    flat += fit->summary().flat ? 1 : 0;
  }
  EXPECT_GT(flat, 0);
}

TEST(Trust, AWideGapShowsNoPatches) {
  const Function f = ground(0.5);
  Samples samples;
  const Samples all = scatter(6000, f);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (std::hypot(all.x[i] - 0.5, all.y[i] - 0.5) > 0.3) append(samples, all.position(i), all.z[i]);
  }
  // Patches that disagree bend the surface at their edges. Deep in the gap it bends far less than near its
  // rim.
  const FitPtr fit = fitSurface(makeCloud(samples));
  const auto bending = [&](const Box& box) {
    const Places places = gridOver(box, 30);
    const std::vector<double> jets = fit->evaluate(places, Want::Derivatives, {});
    return rmsDifference(std::span(jets).subspan(kDxx * places.size()),
                         std::vector<double>(3 * places.size()));
  };
  EXPECT_LT(bending({0.4, 0.4, 0.6, 0.6}), 0.05 * bending({0.75, 0.4, 0.79, 0.6}));
}

TEST(Trust, TheStatedErrorOfTheMapHoldsOnAnyLayout) {
  const Function f = ground(0);
  for (const Samples& samples : {scatter(800, f), surveyLines(15, 3000, f), clusters(200, f)}) {
    const FitPtr fit = fitSurface(makeCloud(samples));
    const double ratio =
        fit->summary().mapRmse / rmsError(*fit, f, randomPlaces(2000, kUnitSquare.grown(-0.03, -0.03)));
    EXPECT_NEAR(std::log(ratio), 0, std::log(1.3)) << samples.size();
  }
}

TEST(Trust, AHoleTooWideToTestIsNotTakenForKnown) {
  const Function f = ground(0, 1, 30);
  Random random(7);
  Samples ring;
  while (ring.size() < 1000) {
    const Point p = random.in({-1, -1, 1, 1});
    if (std::abs(std::hypot(p.x, p.y) - 0.95) < 0.05) append(ring, p, f(p));
  }
  const FitPtr fit = fitSurface(makeCloud(ring));
  Places inside;
  while (inside.size() < 500) {
    if (const Point p = random.in({-1, -1, 1, 1}); std::hypot(p.x, p.y) < 1) inside.add(p);
  }
  const double truth = rmsError(*fit, f, inside);
  EXPECT_GT(fit->summary().mapRmse, truth / 3);
  EXPECT_GT(std::ranges::min(fit->evaluate({{0}, {0}}, Want::Error, {})), truth / 2);
}

TEST(Trust, ALoneShowerAmongDryGaugesIsNoSignOfErasedDetail) {
  Samples samples = scatter(100, [](Point /*p*/) { return 0.0; });
  samples.z[0] = 5;
  EXPECT_FALSE(fitSurface(makeCloud(samples))->summary().missesPoints);
}

TEST(Trust, SmoothnessAlongLinesDoesNotHideTheErrorBetweenThem) {
  // Along the lines it can be predicted almost exactly, even across holes. No holdout sees it quite as the
  // map does.
  const Function f = ground(0, 1, 75);
  const FitPtr fit = fitSurface(makeCloud(surveyLines(15, 3000, f)));
  EXPECT_NEAR(std::log(fit->summary().mapRmse / rmsError(*fit, f, randomPlaces(2000))), 0, std::log(1.6));
}

TEST(Trust, APredictionOwesNothingToItsPoint) {
  // One with anisotropy, and one with coarse levels. The change is too small to alter the choice.
  for (const Samples& samples : {scatter(400, ground(0, 6)), withNoise(scatter(1500, hills), 0.5)}) {
    const CloudPtr cloud = makeCloud(samples);
    const FitPtr fit = fitSurface(cloud);
    Samples changed = cloud->samples();
    constexpr std::size_t kPoint = 217;
    changed.z[kPoint] += 1e-3;
    const FitPtr other = fitSurface(makeCloud(changed));
    ASSERT_EQ(other->summary().method, fit->summary().method);
    EXPECT_THAT(fit->summary().method, testing::AnyOf(testing::HasSubstr("anisotropy"),
                                                      testing::HasSubstr("on the means of blocks")));
    const Residuals before = fit->residuals({});
    const Residuals after = other->residuals({});
    EXPECT_GT(after.fitted[kPoint] - before.fitted[kPoint], 1e-6);
    EXPECT_NEAR(after.predicted[kPoint], before.predicted[kPoint], 1e-9);
  }
}

TEST(Trust, PredictionsInClosedFormAreThoseOfAFitWithoutThePoint) {
  const CloudPtr cloud = makeCloud(scatter(3000, ground(0.5)));
  const SurfaceOptions options{.fixed = {.localAnisotropy = 0}};
  const Choice choice =
      chooseModel(cloud, std::make_shared<const Domain>(*cloud, options, Monitor{}), options, {});
  const ModelSurface surface(choice.observations, choice.model, ModelSurface::Use::Map, {});
  const std::vector<double> fast = surface.predictEachPoint({});
  std::vector<double> errors;
  std::vector<double> differences;
  for (std::size_t i = 0; i < fast.size(); i += 11) {
    const double plain = surface.predict({.at = cloud->samples().position(i)}, {});
    errors.push_back(cloud->samples().z[i] - plain);
    differences.push_back(fast[i] - plain);
  }
  // The one blends the patches, and the other centres one on the point.
  EXPECT_GT(rootMeanSquare(differences), 0);
  EXPECT_LT(rootMeanSquare(differences), 0.5 * rootMeanSquare(errors));
}

TEST(Trust, SmoothingThatErasesDetailIsOwnedUpTo) {
  const CloudPtr cloud = makeCloud(kChannels[0].sections());
  const Summary summary = fitSurface(cloud, {{Smoothing::Given, 1e6}})->summary();
  EXPECT_TRUE(summary.missesPoints);
  EXPECT_GT(summary.miss, 0.5);
  EXPECT_FALSE(fitSurface(makeCloud(withNoise(scatter(500, hills), 0.3)))->summary().missesPoints);
}

TEST(Trust, EveryLevelIsTheSameForAnyWindowOrderAndThreadCount) {
  Samples gappy = surveyLines(4, 900, ground(0.3));
  gappy.z[5] += 40;
  for (Samples samples : {gappy, withNoise(scatter(3000, hills), 0.5)}) {
    const Places grid = gridOver({-0.5, -0.5, 1.5, 1.5}, 40);
    const FitPtr first = fitSurface(makeCloud(samples), {}, {1});
    const std::vector<double> whole = valuesAt(*first, grid);
    for (auto* column : {&samples.x, &samples.y, &samples.z}) std::reverse(column->begin(), column->end());
    EXPECT_EQ(fitSurface(makeCloud(samples), {}, {3})->evaluate(grid, Want::Value, {3}), whole);
    const Places window{{grid.xs.begin() + 3, grid.xs.begin() + 23}, {grid.ys[21]}, true};
    EXPECT_EQ(largestDifference(valuesAt(*first, window), {&whole[21 * 40 + 3], 20}), 0);
  }
}

}  // namespace
}  // namespace loft::test
