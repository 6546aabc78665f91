#include "triangles/tin.hpp"

#include <gmock/gmock.h>

#include "lines/curves.hpp"
#include "support/samples.hpp"

namespace loft::test {
namespace {

double heightOn(const Tin& tin, Point place) {
  const Triangulation& mesh = tin.mesh();
  const Tin::Index triangle = mesh.locate(mesh.rounded(place), 0);
  const auto weights = mesh.linearWeights(mesh.rounded(place), triangle, Want::Value);
  double height = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    const Tin::Index corner = mesh.triangles()[triangle].corners.at(k);
    if (mesh.isPoint(corner)) height += weights.at(k)[kValue] * tin.value(corner);
  }
  return height;
}

TEST(Tin, HasEveryStringAsSidesAndNoFoldedTriangle) {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    // The strings cross, and lie on one plane that is far above the points.
    const Function above = [](Point p) { return 10 + p.x - 2 * p.y; };
    std::vector<Breakline> strings(4);
    for (Breakline& string : strings) {
      for (int k = 0; k < 3; ++k) {
        string.path.push_back(random.in({0.1, 0.1, 0.9, 0.9}));
        string.values.push_back(above(string.path.back()));
      }
    }
    const Tin tin(scatter(200, hills, seed), strings, 1e-3, {});
    for (const Breakline& string : strings) {
      for (int k = 1; k < 20; ++k) {
        const Point place = between(string.path[k / 10], string.path[k / 10 + 1], k % 10 / 10.0);
        ASSERT_NEAR(heightOn(tin, place), above(place), 1e-2) << seed;
      }
    }
    for (const Triangulation::Triangle& triangle : tin.mesh().triangles()) {
      if (!tin.mesh().isInside(triangle)) continue;
      const auto [a, b, c] = std::array{tin.position(triangle.corners[0]), tin.position(triangle.corners[1]),
                                        tin.position(triangle.corners[2])};
      ASSERT_GT((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x), -1e-7) << seed;
    }
  }
}

Breakline surveyedRing(int vertices) {
  Breakline ring;
  for (int k = 0; k <= vertices; ++k) {
    const double angle = 2 * std::numbers::pi * (k % vertices) / vertices;
    ring.path.push_back({std::cos(angle), std::sin(angle)});
    ring.values.push_back(0.01 * ring.path.back().x);
  }
  return ring;
}

TEST(Curves, FollowTheCircleThroughARingOfShots) {
  const Breakline ring = curved({surveyedRing(10)}, {}).front();
  ASSERT_EQ(ring.path.size(), 41U);
  for (const Point vertex : ring.path) EXPECT_NEAR(std::hypot(vertex.x, vertex.y), 1, 2e-3);
}

TEST(Curves, LeaveCornersAndDrawnStringsAlone) {
  EXPECT_EQ(curved({surveyedRing(4)}, {}).front().path.size(), 5U);
  EXPECT_EQ(curved({surveyedRing(8)}, {}).front().path.size(), 9U);
  Breakline level = surveyedRing(10);
  std::ranges::fill(level.values, 3);
  EXPECT_EQ(curved({level}, {}).front().path.size(), 11U);
}

}  // namespace
}  // namespace loft::test
