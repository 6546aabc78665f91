#include <gmock/gmock.h>

#include "support/surveys.hpp"

namespace loft::test {
namespace {

/// A smooth function of the unit vector, at a longitude and a latitude in degrees.
double harmonic(Point p) {
  const double x = std::cos(p.y * kDegree) * std::cos(p.x * kDegree);
  const double y = std::cos(p.y * kDegree) * std::sin(p.x * kDegree);
  return x + 2 * x * y + 3 * std::sin(p.y * kDegree);
}

Samples overTheGlobe(std::size_t count, const Function& f) {
  Random random(4);
  Samples samples;
  while (samples.size() < count) {
    const Point p{random.uniform(-180, 180), std::asin(random.uniform(-1, 1)) / kDegree};
    append(samples, p, f(p));
  }
  return samples;
}

FitPtr fitOnSphere(const Samples& samples, const Linework& lines = {}) {
  return fitSurface(makeCloudAmong(lines, samples),
                    {.linework = std::make_shared<const Linework>(lines), .sphere = Sphere{}});
}

TEST(Sphere, HasNoSeamAndOneValueAtEachPole) {
  const FitPtr fit = fitOnSphere(overTheGlobe(600, harmonic));
  EXPECT_LT(rmsError(*fit, harmonic, randomPlaces(300, {-180, -90, 180, 90})), 0.005);
  for (const double latitude : {-70.0, 0.0, 33.0})
    EXPECT_NEAR(fit->valueAt({-180, latitude}), fit->valueAt({180, latitude}), 1e-9);
  for (const double pole : {-90.0, 90.0})
    EXPECT_NEAR(fit->valueAt({-100, pole}), fit->valueAt({45, pole}), 1e-9);
}

TEST(Sphere, KeepsANegativeBreaklineAmongValuesThatPileUpAtZero) {
  const Function rain = [](Point p) { return std::max(0.0, harmonic(p)); };
  const FitPtr fit =
      fitOnSphere(overTheGlobe(500, rain), {.breaklines = {{{{0, -50}, {30, -50}}, {-2, -2}}}});
  EXPECT_NEAR(fit->valueAt({15, -50}), -2, 0.05);
}

TEST(Sphere, NamesTheOutliersOfEveryChart) {
  Samples samples = overTheGlobe(800, harmonic);
  for (const Point p : {Point{0, 5}, {179, -5}, {60, 85}}) append(samples, p, 40);
  EXPECT_THAT(fitOnSphere(samples)->summary().outliers, testing::SizeIs(3));
}

TEST(Sphere, JumpsAtABarrierRightUpToItsEnds) {
  // The jump dies out towards both ends of the barrier, as that of a fault does.
  const Function faulted = [](Point p) {
    const double along = std::max(0.0, 1 - square(p.y / 50));
    return harmonic(p) + std::copysign(along * std::exp(-square(p.x / 40)), p.x);
  };
  const FitPtr fit = fitOnSphere(overTheGlobe(1500, faulted), {.barriers = {{{0, -50}, {0, 50}}}});
  EXPECT_LT(rmsError(*fit, faulted, randomPlaces(300, {-3, -55, 3, 55})), 0.06);
}

}  // namespace
}  // namespace loft::test
