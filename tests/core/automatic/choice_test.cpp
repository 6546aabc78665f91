#include <gmock/gmock.h>

#include "automatic/comparison.hpp"
#include "patches/trials.hpp"
#include "support/samples.hpp"

namespace loft::test {
namespace {

/// Ground with detail at all scales; `stretch` draws it out along a diagonal.
Function ground(double roughness, double stretch = 1) {
  return [=](Point p) {
    Random random(11);
    const Point q{(p.x + p.y) / stretch, p.x - p.y};
    double height = 0;
    for (int wave = 0; wave < 90; ++wave) {
      const double frequency = 3 * std::exp2(wave / 15.0);
      const double angle = random.uniform(0, 3.1416);
      height +=
          std::pow(frequency, roughness - 1) *
          std::sin(frequency * (q.x * std::cos(angle) + q.y * std::sin(angle)) + random.uniform(0, 6.28));
    }
    return height;
  };
}

double errorBesideThinPlate(const Function& f, std::size_t count) {
  const CloudPtr cloud = makeCloud(scatter(count, f));
  const Places places = randomPlaces(800, kUnitSquare.grown(-0.03, -0.03));
  return rmsError(*fitSurface(cloud), f, places) / rmsError(*fitThinPlateSpline(cloud), f, places);
}

TEST(AutomaticSurface, BeatsTheThinPlateOnSmoothRoughAndGrainedGround) {
  EXPECT_LT(errorBesideThinPlate(hills, 200), 0.3);
  EXPECT_LT(errorBesideThinPlate(ground(0.7), 400), 0.97);
  EXPECT_LT(errorBesideThinPlate(ground(0, 6), 400), 0.85);
}

TEST(AutomaticSurface, StaysNearTheDataFarFromThem) {
  for (const std::size_t count : {20, 300}) {
    const std::vector<double> values =
        valuesAt(*fitSurface(makeCloud(scatter(count, hills))), gridOver({-30, -30, 30, 30}, 240));
    EXPECT_GT(*std::min_element(values.begin(), values.end()), -2.5) << count;
    EXPECT_LT(*std::max_element(values.begin(), values.end()), 3.5) << count;
  }
}

TEST(AutomaticSurface, KeepsAPlaneAndAConstant) {
  for (const Function& f : {Function([](Point p) { return 100 + 3 * p.x - 2 * p.y; }),
                            Function([](Point /*p*/) { return 7.0; })}) {
    for (const std::size_t count : {3, 12, 200}) {
      EXPECT_LT(largestError(*fitSurface(makeCloud(scatter(count, f))), f, gridOver({-3, -3, 4, 4}, 30)),
                1e-7)
          << count;
    }
  }
}

TEST(Trials, AreAsFarFromDataAsTheMapIs) {
  Samples lines;
  Samples contours;
  for (int i = 0; i < 2200; ++i) {
    const Point p{real(i) / 2200, (i % 11) / 10.0};
    append(lines, p, hills(p));
    append(contours, p, p.y);
  }
  // Between lines 0.1 apart, the median place is 0.025 from one; the points are 0.005 apart.
  EXPECT_NEAR(Trials(*makeCloud(lines), {500}, {}).gapQuantile(0.5), 0.025, 0.008);
  EXPECT_NEAR(Trials(*makeCloud(contours), {500}, {}).gapQuantile(0.5), 0.1, 0.001);
  const CloudPtr even = makeCloud(scatter(1000, hills));
  EXPECT_NEAR(
      Trials(*even, {1000}, {}).gapQuantile(0.5) / Trials(*even, {.likeGaps = false}, {}).gapQuantile(0.5), 1,
      0.1);
}

TEST(Comparison, RanksMethodsAndFindsTheBlunder) {
  Random random(1);
  Samples samples = scatter(300, [&](Point p) { return hills(p) + 0.05 * random.normal(); });
  samples.z[17] += 1.5;
  const CloudPtr cloud = makeCloud(samples);
  const FitPtr smooth = fitThinPlateSpline(cloud, {{Smoothing::CrossValidated}});
  const std::vector<double> errors = gapErrors(*cloud, {smooth, fitBicubicSpline(cloud)}, {});
  EXPECT_NEAR(errors[0] / smooth->summary().cvRmse, 1, 0.1);
  EXPECT_GT(errors[1], 1.2 * errors[0]);
  EXPECT_EQ(samplesOf(*cloud).x[suspects(samplesOf(*cloud), smooth->residuals({}), 5).at(0)], samples.x[17]);
}

}  // namespace
}  // namespace loft::test
