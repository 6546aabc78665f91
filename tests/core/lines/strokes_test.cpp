#include "lines/strokes.hpp"

#include <gmock/gmock.h>

#include "support/surveys.hpp"

namespace loft::test {
namespace {

TEST(Strokes, OnlyLinesThatShareAVertexGoToTheNoder) {
  const Path repeated{{0, 0}, {1, 0}, {2, 0}};
  const Path crossing{{0.5, -1}, {0.5, 1}};
  std::size_t given = 0;
  const Noder keepingTheFirst = [&](const std::vector<Path>& paths, bool /*barriers*/) {
    given = paths.size();
    return NodedLines{{paths.front()}};
  };
  const std::vector<Path> noded = nodedAtSharedVertices({repeated, crossing, repeated}, keepingTheFirst);
  EXPECT_EQ(given, 2U);
  EXPECT_THAT(noded, testing::UnorderedElementsAre(testing::SizeIs(2), testing::SizeIs(3)));
}

TEST(Strokes, TheIndexFindsTheSegmentThatAPlainSearchDoes) {
  const Places vertices = randomPlaces(600);
  std::vector<Path> paths(200);
  for (std::size_t i = 0; i < vertices.size(); ++i)
    paths[i / 3].push_back(between(vertices[i / 3 * 3], vertices[i], 0.1));
  const SegmentIndex index(paths);
  const Places places = gridOver(kUnitSquare, 15);
  for (std::size_t i = 0; i < places.size(); ++i) {
    double least = kInfinity;
    for (const Segment& s : index.segments())
      least = std::min(least, distanceBetween(places[i], between(s.from, s.to, s.shareNearest(places[i]))));
    EXPECT_NEAR(index.nearest(places[i]).distance, least, 1e-15);
    const Segment way{places[i], between(places[i], vertices[i], 0.2)};
    const auto crosses = [&](const Segment& s) { return way.crossing(s).has_value(); };
    EXPECT_EQ(index.separates(way.from, way.to), std::ranges::any_of(index.segments(), crosses));
  }
}

}  // namespace
}  // namespace loft::test
