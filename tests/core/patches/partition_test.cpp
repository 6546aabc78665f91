#include <gmock/gmock.h>

#include "patches/layout.hpp"
#include "support/xu.hpp"

namespace loft::test {
namespace {

/// Even points, survey lines, clusters, and a stray, all around the unit square.
std::vector<Samples> layouts(const Function& f) {
  Random random(4);
  std::vector<Samples> all{scatter(1500, f), {}, {}, scatter(300, f)};
  for (int i = 0; i < 3000; ++i) {
    const Point onLine{random.uniform(), (i % 4) / 3.0};
    const Point inCluster{(i % 3) / 2.0 + 1e-3 * random.normal(),
                          (i % 3 == 1 ? 1 : 0) + 1e-3 * random.normal()};
    append(all[1], onLine, f(onLine));
    append(all[2], inCluster, f(inCluster));
  }
  append(all[3], {300, -200}, f({300, -200}));
  return all;
}

TEST(Partition, ReproducesBilinearFunctionsOnAnyLayoutAndFarBeyond) {
  const Function f = [](Point p) { return 3 + 2 * p.x - p.y + 0.5 * p.x * p.y; };
  for (const Samples& samples : layouts(f)) {
    for (const PuSplineOptions& options : {PuSplineOptions{}, PuSplineOptions{.element = BoundaryType::III},
                                           PuSplineOptions{.regular = true, .patchesX = 5, .patchesY = 4}}) {
      const FitPtr fit = fitPuSpline(makeCloud(samples), options);
      EXPECT_LT(largestError(*fit, f, gridOver(kUnitSquare, 50)), 1e-5)
          << samples.size() << fit->summary().method;
      EXPECT_LT(largestError(*fit, f, gridOver({-20, -20, 20, 20}, 10)), 1e-2)
          << samples.size() << fit->summary().method;
    }
  }
}

TEST(Partition, PassesThroughThePointsOfAnyLayout) {
  for (const Samples& samples : layouts(hills)) {
    const CloudPtr cloud = makeCloud(samples);
    for (const FitPtr& fit :
         {fitPuSpline(cloud), fitThinPlateSpline(cloud, {{}, ThinPlateOptions::Partition})}) {
      EXPECT_LT(largestDifference(valuesAt(*fit, placesOf(samples)), samples.z),
                1e-6 + 1e-8 * std::abs(samples.z.back()))
          << samples.size() << fit->summary().method;
    }
  }
}

TEST(Partition, HasNoJumpInValueSlopeOrCurvatureAtAnyPatchsEdge) {
  Random random(2);
  const CloudPtr cloud = makeCloud(scatter(400, [&](Point p) { return hills(p) + 0.01 * random.normal(); }));
  const FitPtr fit = fitPuSpline(cloud);
  const Layout layout = Layout::adaptive(*cloud, PuSplineOptions().patchPoints, 0.3);
  Places before;
  Places after;
  for (std::vector<Patch> pending = layout.roots(); !pending.empty();) {
    const Patch patch = pending.back();
    pending.pop_back();
    if (layout.splits(patch)) {
      for (const Patch& quarter : layout.quarters(patch)) pending.push_back(quarter);
    }
    const Point middle = patch.cell.centre();
    for (const Point edge : {Point{patch.footprint.west, middle.y}, Point{middle.x, patch.footprint.north},
                             Point{patch.cell.east, middle.y}}) {
      before.add({edge.x - 1e-11, edge.y - 1e-11});
      after.add({edge.x + 1e-11, edge.y + 1e-11});
    }
  }
  ASSERT_GT(before.size(), 50U);
  EXPECT_LT(largestDifference(valuesAt(*fit, before), valuesAt(*fit, after)), 1e-8);
  EXPECT_LT(largestDifference(fit->evaluate(before, Want::Derivatives, {}),
                              fit->evaluate(after, Want::Derivatives, {})),
            1e-4);
}

TEST(Partition, OfThinPlatesIsCloseToTheGlobalOne) {
  const CloudPtr cloud = makeCloud(scatter(600, hills));
  const Places places = randomPlaces(1000);
  const FitPtr global = fitThinPlateSpline(cloud, {{}, ThinPlateOptions::Global});
  const FitPtr patched = fitThinPlateSpline(cloud, {{}, ThinPlateOptions::Partition});
  EXPECT_LT(rmsDifference(valuesAt(*global, places), valuesAt(*patched, places)),
            0.3 * rmsError(*global, hills, places));
}

TEST(Partition, BeatsTheThinPlateOnXusTablesSixAndEight) {
  for (const XuTable& table : {kXuTables[5], kXuTables[7]}) {
    const double limit = 0.7 * table.ofThinPlate().mean;
    EXPECT_LE(table.ofPartition(false).mean, limit) << table.number;
    EXPECT_LE(table.ofPartition(true).mean, limit) << table.number;
  }
}

TEST(Partition, ThePapersLayoutBeatsEverySingleType) {
  const double blended = kXuTables[5].ofPartition(true).mean;
  for (int type = 0; type < 4; ++type) EXPECT_LT(blended, kXuTables[5].ofType(type).mean) << type;
}

TEST(Partition, NamesTooFewAndCollinearPoints) {
  EXPECT_THAT(errorOf([] { fitPuSpline(makeCloud(scatter(3, hills))); }), testing::HasSubstr("at least 4"));
  Samples line;
  for (int i = 0; i < 50; ++i) append(line, {5e5 + 20 * i, std::round(5e9 + 20e3 * i / 3) / 1e3}, i);
  EXPECT_THAT(errorOf([&] { fitPuSpline(makeCloud(line)); }), testing::HasSubstr("collinear"));
}

}  // namespace
}  // namespace loft::test
