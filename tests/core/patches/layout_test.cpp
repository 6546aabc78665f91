#include <gtest/gtest.h>

#include "model/budget.hpp"
#include "model/patch_spline.hpp"
#include "patches/partition.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

const Patching kLargeSurveyPatches = Budget(1000000).patching;

constexpr Box kHole{0.3, 0.3, 0.7, 0.7};

CloudPtr cloudWithAHole() {
  const Samples all = scatter(4000, hills);
  Samples kept;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!kHole.contains(all.position(i))) append(kept, all.position(i), all.z[i]);
  }
  return makeCloud(kept);
}

std::vector<Patch> leavesOf(const Layout& layout) {
  std::vector<Patch> leaves;
  for (std::vector<Patch> pending = layout.roots(); !pending.empty();) {
    const Patch patch = pending.back();
    pending.pop_back();
    if (const std::optional<Patch> narrow = layout.narrowed(patch); narrow || !layout.splits(patch)) {
      leaves.push_back(narrow.value_or(patch));
    } else {
      for (const Patch& quarter : layout.quarters(patch)) pending.push_back(quarter);
    }
  }
  return leaves;
}

double overlapOf(const Patch& patch) { return (patch.cell.west - patch.footprint.west) / patch.cell.width(); }

TEST(Layout, OverlapsMoreInAHoleThanAmongThePoints) {
  const CloudPtr cloud = cloudWithAHole();
  std::vector<double> inHole;
  std::vector<double> amongPoints;
  for (const Patch& leaf : leavesOf(kLargeSurveyPatches.layout(*cloud))) {
    EXPECT_FALSE(cloud->index().holdsMoreThan(leaf.support, kLargeSurveyPatches.capacity));
    if (kHole.contains(leaf.cell)) inHole.push_back(overlapOf(leaf));
    if (kUnitSquare.contains(leaf.footprint) && !kHole.touches(leaf.footprint))
      amongPoints.push_back(overlapOf(leaf));
  }
  EXPECT_NEAR(quantile(inHole, 0), kLargeSurveyPatches.overlapAtGaps, 1e-9);
  EXPECT_NEAR(quantile(amongPoints, 0.8), kLargeSurveyPatches.overlap, 1e-9);
}

TEST(Layout, OverlapsMoreAllAlongSurveyLines) {
  Samples samples;
  for (const double y : {0.0, 0.3, 1.0}) {
    for (int i = 0; i < 1000; ++i) append(samples, {i / 1000.0, y + i / 9000.0}, 0);
  }
  const CloudPtr cloud = makeCloud(samples);
  for (const Patch& leaf : leavesOf(kLargeSurveyPatches.layout(*cloud)))
    EXPECT_NEAR(overlapOf(leaf), kLargeSurveyPatches.overlapAtGaps, 1e-9);
}

TEST(Layout, OverlapsMoreBetweenTwoLinesThatPassThroughAPatchsCorners) {
  // Of these numbers of lines, some make the patches just wider than the gaps.
  for (const std::size_t lines : {12, 14, 16, 18, 20, 24}) {
    const CloudPtr cloud = makeCloud(surveyLines(lines, 12 * lines * lines, hills));
    for (const Patch& leaf : leavesOf(kLargeSurveyPatches.layout(*cloud))) {
      const Point middle = leaf.cell.centre();
      if (cloud->index().nearest(middle, 1).front().distance < leaf.footprint.width() / 3) continue;
      EXPECT_NEAR(overlapOf(leaf), kLargeSurveyPatches.overlapAtGaps, 1e-9);
    }
  }
}

TEST(Layout, TakesNoEmptySquareForAGapThatIsNarrowerThanItIsTold) {
  const CloudPtr cloud = cloudWithAHole();
  Layout layout = kLargeSurveyPatches.layout(*cloud);
  layout.setNarrowestGap(2 * kHole.width());
  for (const Patch& leaf : leavesOf(layout)) {
    if (!kUnitSquare.contains(leaf.footprint)) continue;
    EXPECT_NEAR(overlapOf(leaf), kLargeSurveyPatches.overlap, 1e-9);
  }
}

TEST(Layout, ChangesByDegreesWithTheNumberOfPoints) {
  Patching before = Budget(1).patching;
  EXPECT_EQ(before.overlap, 0.55);
  for (std::size_t points = 1000; points < 10000000; points += points / 50) {
    const Patching patching = Budget(points).patching;
    EXPECT_LE(patching.capacity - before.capacity, 1U) << points;
    EXPECT_NEAR(patching.overlap, before.overlap, 0.005) << points;
    EXPECT_NEAR(patching.overlapAtGaps, before.overlapAtGaps, 0.005) << points;
    before = patching;
  }
  EXPECT_EQ(before.overlap, kLargeSurveyPatches.overlap);
  EXPECT_EQ(before.overlapAtGaps, kLargeSurveyPatches.overlapAtGaps);
}

TEST(Layout, WithTwoOverlapsBlendsLikeThePlainSumOverItsLeaves) {
  const CloudPtr cloud = cloudWithAHole();
  const NeighbourSearch search(*cloud, kLargeSurveyPatches.octants);
  const Layout layout = kLargeSurveyPatches.layout(*cloud);
  const Rule model = [](const Neighbourhood& near, const Monitor& monitor) {
    return fitPatch({}, near, monitor);
  };
  const Partition partition(search, layout, model);
  for (const Places& places : {gridOver(kUnitSquare, 30), randomPlaces(300)}) {
    std::vector<double> sums(places.size());
    std::vector<double> weights(places.size());
    for (const Patch& leaf : leavesOf(layout)) {
      const Element element = model(search.of(leaf), {});
      for (std::size_t i = 0; i < places.size(); ++i) {
        if (!leaf.support.contains(places[i])) continue;
        const double weight = leaf.bump(true, places[i].x)[0] * leaf.bump(false, places[i].y)[0];
        sums[i] += weight * element.valueAt(places[i], {});
        weights[i] += weight;
      }
    }
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] /= weights[i];
    EXPECT_LT(largestDifference(partition.evaluate(places, 1, {}), sums), 1e-10);
  }
}

}  // namespace
}  // namespace loft::test
