#include "analysis/ground_scale.hpp"

#include <gtest/gtest.h>

#include "analysis/globe.hpp"
#include "support/samples.hpp"

namespace loft::test {
namespace {

constexpr double kEquatorRadius = 6378137;

TEST(GroundScale, OfMercatorIsTheCosineOfTheLatitude) {
  const auto toDegrees = [](Point p) {
    return Point{p.x / kEquatorRadius / kDegree, std::atan(std::sinh(p.y / kEquatorRadius)) / kDegree};
  };
  EXPECT_EQ(GroundScale::ifDistorted({0, 0, 1e5, 1e5}, toDegrees, 1), nullptr);
  const GroundScalePtr scale = GroundScale::ifDistorted({-2e7, -2e7, 2e7, 2e7}, toDegrees, 1);
  for (const double y : {-1.234e7, 8.4e6, 2.1e7}) {
    const double latitude = toDegrees({0, y}).y;
    const double east = metresPerDegree(latitude).x / kDegree / kEquatorRadius;
    EXPECT_NEAR(scale->at({1e6, y}).xx / east, 1, 1e-3);
    EXPECT_NEAR(scale->at({1e6, y}).yy / std::cos(latitude * kDegree), 1, 0.007);
  }
}

TEST(GroundScale, GivesTheTrueSlopeAndCurvatureOnAShearedMap) {
  // At the equator, a step (x, y) on this map is (2 x + y, y) metres on the ground.
  const Point metres = metresPerDegree(0);
  const GroundScale scale(
      {-9, -9, 9, 9},
      [=](Point p) {
        return Point{(2 * p.x + p.y) / metres.x, p.y / metres.y};
      },
      1);
  EXPECT_NEAR(scale.at({1, 1}).area(), 2, 1e-6);
  // 0.3 e + 0.4 n + e^2 / 2, with e and n on the ground.
  std::vector<double> jets{0, 0.6, 0.7, 4, 2, 1};
  scale.toGround(jets, {{0}, {0}});
  EXPECT_NEAR(std::hypot(jets[kDx], jets[kDy]), 0.5, 1e-6);
  EXPECT_NEAR(jets[kDxx] + jets[kDyy], 1, 1e-6);
  EXPECT_NEAR(jets[kDxx] * jets[kDyy] - square(jets[kDxy]), 0, 1e-6);
}

}  // namespace
}  // namespace loft::test
