#include "points/outline.hpp"

#include <gtest/gtest.h>

#include "analysis/region.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

double areaOf(const Samples& samples, std::size_t most = 10000) {
  return Region{Outline(*makeCloud(samples), most, {}).rings()}.area();
}

Samples scatterWhere(std::size_t count, const std::function<bool(Point)>& inside) {
  const Samples all = scatter(count, hills);
  Samples samples;
  for (std::size_t i = 0; i < count; ++i) {
    if (inside(all.position(i))) append(samples, all.position(i), 0);
  }
  return samples;
}

TEST(Outline, SpansLinesClustersLatticesHolesAndSparsePoints) {
  EXPECT_NEAR(areaOf(scatter(2000, hills)), 0.97, 0.03);
  EXPECT_NEAR(areaOf(surveyLines(6, 3000, hills)), 0.98, 0.02);
  EXPECT_NEAR(areaOf(clusters(300, hills)), 0.9, 0.1);
  EXPECT_NEAR(areaOf(scatterWhere(4000, [](Point p) { return std::hypot(p.x - 0.5, p.y - 0.5) > 0.2; })),
              0.97, 0.03);
  Samples lattice;
  for (int i = 0; i < 100; ++i) append(lattice, {real(i % 10), std::floor(i / 10.0)}, 0);
  EXPECT_EQ(areaOf(lattice), 81);
  Samples uneven = scatter(3000, hills, 1, {0, 0, 0.5, 1});
  const Samples sparse = scatter(60, hills, 2, {0.5, 0, 1, 1});
  for (std::size_t i = 0; i < sparse.size(); ++i) append(uneven, sparse.position(i), 0);
  EXPECT_GT(areaOf(uneven), 0.85);
}

TEST(Outline, HasAHoleInsideARingButNoneBetweenLines) {
  const auto withHoles = [](const Samples& samples) {
    return Region{Outline(*makeCloud(samples), 10000, {}, 0.01).rings()}.area();
  };
  const auto road = [](Point p) { return std::abs(std::hypot(p.x - 0.5, p.y - 0.5) - 0.45) < 0.03; };
  EXPECT_NEAR(withHoles(scatterWhere(10000, road)), 2 * std::numbers::pi * 0.45 * 0.06, 0.02);
  for (const Samples& samples : {surveyLines(6, 3000, hills), ringContours(7, 1400), scatter(2000, hills)})
    EXPECT_NEAR(withHoles(samples), areaOf(samples), 0.02);
}

TEST(Outline, FollowsBaysAndCorridors) {
  const auto corner = [](Point p) { return p.x < 0.1 || p.y < 0.1; };
  EXPECT_NEAR(areaOf(scatterWhere(10000, corner)), 0.19, 0.015);
  EXPECT_NEAR(areaOf(scatterWhere(100000, corner), 3000), 0.19, 0.025);
  EXPECT_NEAR(areaOf(scatterWhere(5000, [](Point p) { return std::abs(p.x - 0.5) > 0.15 || p.y < 0.3; })),
              0.79, 0.04);
  const Channel channel{.radius = 250};
  EXPECT_NEAR(areaOf(channel.sections()) / (11 * channel.step * 38), 1, 0.15);
  for (const Point p : Outline(*makeCloud(scatterWhere(10000, corner)), 10000, {}).places(500))
    EXPECT_LT(std::min(p.x, p.y), 0.13);
}

}  // namespace
}  // namespace loft::test
