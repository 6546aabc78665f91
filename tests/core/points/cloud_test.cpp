#include "points/cloud.hpp"

#include <gmock/gmock.h>

#include "points/hull.hpp"
#include "points/sort.hpp"
#include "support/samples.hpp"

namespace loft::test {
namespace {

using testing::HasSubstr;

TEST(SortSamples, OrdersAsAPlainSortDoes) {
  // A far point leaves the others only the lower half of the key to differ in, or little more.
  for (const double far : {2.0, 3e3, 1e6}) {
    Samples samples = scatter(3000, hills);
    for (int i = 0; i < 40; ++i) append(samples, {0.3, 0.4}, i * 7 % 40);
    append(samples, {far, far}, 0);
    const MortonCurve curve({0, 0, far, far});
    const auto rows = [&] {
      std::vector<std::tuple<std::uint64_t, double, double, double>> all(samples.size());
      for (std::size_t i = 0; i < samples.size(); ++i)
        all[i] = {curve.key(samples.position(i)), samples.x[i], samples.y[i], samples.z[i]};
      return all;
    };
    auto expected = rows();
    std::ranges::sort(expected);
    sortSamples(samples, curve, {});
    EXPECT_EQ(rows(), expected);
  }
}

TEST(PointIndex, AnswersAsABruteSearchDoes) {
  Samples mixed = scatter(900, hills);
  for (int i = 0; i < 300; ++i) append(mixed, {0.3 + 1e-5 * i, 0.4 + 1e-5 * (i % 7)}, hills({0.3, 0.4}));
  const CloudPtr cloud = makeCloud(mixed);
  const Samples& samples = cloud->samples();
  Random random(5);
  for (int round = 0; round < 50; ++round) {
    const Point p = random.in(kUnitSquare);
    const Box inner = Box{p.x, p.y, p.x, p.y}.grown(random.uniform(0, 0.1), 0.05);
    const Box outer = inner.grown(0.1, 0.2);
    std::vector<std::uint32_t> expected;
    std::vector<double> distances;
    std::size_t inside = 0;
    for (std::uint32_t i = 0; i < samples.size(); ++i) {
      if (outer.contains(samples.position(i)) && !inner.contains(samples.position(i))) expected.push_back(i);
      inside += outer.contains(samples.position(i)) ? 1 : 0;
      if (const double d = std::hypot(samples.x[i] - p.x, samples.y[i] - p.y); d > 0.05)
        distances.push_back(d);
    }
    std::vector<std::uint32_t> found;
    cloud->index().collect(outer, inner, 0, found);
    EXPECT_EQ(found, expected);
    EXPECT_TRUE(cloud->index().holdsMoreThan(outer, inside - 1));
    EXPECT_FALSE(cloud->index().holdsMoreThan(outer, inside));
    std::size_t asked = 0;
    EXPECT_FALSE(cloud->index().holdsAny(outer, [&](Point /*p*/) { return ++asked == 0; }));
    EXPECT_EQ(asked, inside);
    EXPECT_TRUE(cloud->index().holdsAny(outer, [&](Point q) { return q.x == samples.x[expected.back()]; }));
    std::sort(distances.begin(), distances.end());
    EXPECT_NEAR(cloud->index().nearest(p, 9, 0.05).back().distance, distances[8], 1e-15);
  }
}

TEST(Hull, IsTheDiamondAroundItsPoints) {
  Samples samples = scatter(200, hills, 1, {-0.45, -0.45, 0.45, 0.45});
  for (const Point corner : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}})
    append(samples, corner, 0);
  const Hull hull(makeCloud(samples)->index());
  EXPECT_EQ(hull.corners().size(), 4U);
  const Places places = randomPlaces(500, {-1.2, -1.2, 1.2, 1.2});
  for (std::size_t i = 0; i < places.size(); ++i)
    EXPECT_EQ(hull.contains(places[i]), std::abs(places.xs[i]) + std::abs(places.ys[i]) <= 1);
  EXPECT_TRUE(hull.contains({0.5, 0.5}));
}

TEST(Cloud, WeightsDuplicatesByTheirVariances) {
  const CloudPtr cloud =
      makeCloud({.x = {0, 0, 5, 5}, .y = {1, 1, 5, 5}, .z = {10, 20, 7, 9}, .sigma = {1, 2, 0, 1}});
  EXPECT_THAT(cloud->samples().z, testing::ElementsAre(12, 7));
  EXPECT_THAT(cloud->samples().sigma, testing::ElementsAre(testing::DoubleEq(std::sqrt(0.8)), 0));
}

TEST(Cloud, CombinesDirectionsTheShortWayRound) {
  const Samples samples{.x = {0, 0, 0, 5}, .y = {1, 1, 1, 5}, .z = {350, 2, 5, 180}, .directions = true};
  for (const auto& [rule, expected] : {std::pair{Duplicates::Mean, 359},
                                       {Duplicates::Median, 2},
                                       {Duplicates::Minimum, 350},
                                       {Duplicates::Maximum, 5}}) {
    EXPECT_THAT(makeCloud(samples, rule)->samples().z, testing::ElementsAre(expected, 180));
  }
}

TEST(Cloud, CombinesDuplicatesByTheRule) {
  const Samples samples{{0, 0, 0, 0, 5}, {1, 1, 1, 1, 5}, {9, 1, 2, 4, 7}};
  for (const auto& [rule, expected] : {std::pair{Duplicates::Mean, 4},
                                       {Duplicates::Median, 3},
                                       {Duplicates::Minimum, 1},
                                       {Duplicates::Maximum, 9}}) {
    EXPECT_THAT(makeCloud(samples, rule)->samples().z, testing::ElementsAre(expected, 7));
  }
  EXPECT_THAT(errorOf([&] { makeCloud(samples, Duplicates::Stop); }),
              HasSubstr("duplicate points at (0, 1)"));
}

TEST(Cloud, CombinesNearPointsOnlyIfTheyDisagree) {
  Samples samples = scatter(200, hills);
  append(samples, {samples.x[0] + 1e-6, samples.y[0]}, hills({samples.x[0] + 1e-6, samples.y[0]}));
  EXPECT_EQ(makeCloud(samples)->size(), 201U);
  samples.z.back() += 0.5;
  EXPECT_EQ(makeCloud(samples)->size(), 200U);
  EXPECT_EQ(makeCloud(samples)->merged().clashing, 1U);
}

TEST(Cloud, NamesAStrayAndIsNotMisledByIt) {
  Samples samples = scatter(400, hills);
  EXPECT_TRUE(makeCloud(samples)->strays().empty());
  append(samples, {50, 0.5}, 0);
  const CloudPtr cloud = makeCloud(samples);
  ASSERT_EQ(cloud->strays().size(), 1U);
  EXPECT_EQ(cloud->strays()[0].x, 50);
  EXPECT_NEAR(cloud->spacing(), 0.05, 0.005);
}

TEST(Cloud, RefusesWhatIsNoNumber) {
  EXPECT_THAT(errorOf([] { makeCloud({}); }), HasSubstr("no points"));
  EXPECT_THAT(errorOf([] { makeCloud({{1}, {2}, {kNaN}}); }), HasSubstr("(1, 2)"));
  EXPECT_THAT(errorOf([] { makeCloud({{1}, {2}, {3}, {-1}}); }), HasSubstr("standard deviation"));
}

}  // namespace
}  // namespace loft::test
