#include "boreholes/boreholes.hpp"

#include <gmock/gmock.h>

#include "boreholes/depth_fit.hpp"
#include "support/plain.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

double dippingBeds(Point p, double depth) { return std::sin((depth - 0.04 * p.x) / 4) + std::cos(p.y / 400); }

/// Forty holes in a square kilometre, with a sample every 2 m. `lean` is their step east for one down.
CloudPtr drilled(double lean) {
  const Samples collars = scatter(40, hills);
  Samples all;
  for (std::size_t i = 0; i < collars.size(); ++i) {
    for (int depth = 0; depth < 60; depth += 2) {
      const Point at{1000 * collars.x[i] + lean * depth, 1000 * collars.y[i]};
      append(all, at, dippingBeds(at, depth));
      all.level.push_back(depth);
    }
  }
  return makeCloud(std::move(all));
}

TEST(Boreholes, InclinedHolesAreFoundFromTheirSamples) {
  for (const double lean : {0.0, 0.6}) {
    const Boreholes holes(drilled(lean), {});
    ASSERT_EQ(holes.size(), 40);
    EXPECT_EQ(holes.samplesOf(7).size(), 30);
    EXPECT_EQ(holes.samples().level[holes.nearestTo(7, 20.9)], 20);
  }
}

TEST(Boreholes, TheRadialSplineFollowsDippingBedsAndHasItsOwnDerivatives) {
  const FitPtr fit = fitRadialLayers(drilled(0.6), {}, std::array{30.0}, {}).front();
  const Places places = randomPlaces(100, {250, 250, 750, 750});
  std::vector<double> errors = valuesAt(*fit, places);
  for (std::size_t i = 0; i < errors.size(); ++i) errors[i] -= dippingBeds(places[i], 30);
  EXPECT_LT(rootMeanSquare(errors), 0.05);
  EXPECT_THAT(fit->summary().method, testing::HasSubstr("towards 90 degrees"));
  EXPECT_LT(derivativeError(*fit, places, 0.1), 1e-5);
}

}  // namespace
}  // namespace loft::test
