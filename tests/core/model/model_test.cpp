#include "model/patch_spline.hpp"

#include <gtest/gtest.h>

#include "model/budget.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

/// Beside a strip without points.
class NeighbourhoodAtAGap : public testing::Test {
 protected:
  static CloudPtr survey() {
    Samples samples;
    for (const Samples all = scatter(2000, hills); const std::size_t i : evenSample(all.size(), all.size())) {
      if (all.x[i] < 0.5 || all.x[i] > 0.7) append(samples, all.position(i), all.z[i]);
    }
    return makeCloud(samples);
  }

  [[nodiscard]] double radiiTo(std::size_t i) const {
    return distanceBetween({near.points.x[i], near.points.y[i]}, kPlace) / near.radius();
  }

  /// The outer points before point i in its octant.
  [[nodiscard]] std::vector<std::size_t> before(std::size_t i) const {
    const auto octantOf = [&](std::size_t k) {
      return std::floor(std::atan2(near.points.y[k] - kPlace.y, near.points.x[k] - kPlace.x) /
                        (45 * kDegree));
    };
    std::vector<std::size_t> found;
    for (std::size_t k = near.inner; k < i; ++k) {
      if (octantOf(k) == octantOf(i)) found.push_back(k);
    }
    return found;
  }

  void expectOnly(const Neighbourhood& thinned, const std::function<bool(std::size_t)>& keeps) const {
    std::vector<std::uint32_t> ids;
    for (std::size_t i = 0; i < near.ids.size(); ++i) {
      if (i < near.inner || keeps(i)) ids.push_back(near.ids[i]);
    }
    EXPECT_LT(ids.size(), near.ids.size());
    EXPECT_EQ(thinned.ids, ids);
    EXPECT_EQ(thinned.inner, near.inner);
    const Conditions points = search.of(ids, near.footprint).points;
    EXPECT_EQ(thinned.points.x, points.x);
    EXPECT_EQ(thinned.points.y, points.y);
    EXPECT_EQ(thinned.points.z, points.z);
  }

  static constexpr Point kPlace{0.48, 0.5};
  CloudPtr cloud = survey();
  NeighbourSearch search{*cloud, Budget(2000).patching.octants};
  Neighbourhood near = search.around(kPlace, 24, -1);
};

TEST_F(NeighbourhoodAtAGap, DropsFarPointsBehindNearOnesButNotAcrossTheGap) {
  const auto isClose = [&](std::size_t i) { return radiiTo(i) <= 1.5; };
  const Neighbourhood close = near.withoutScreened(1.5);
  expectOnly(close, [&](std::size_t i) { return isClose(i) || std::ranges::none_of(before(i), isClose); });
  EXPECT_GT(std::ranges::max(close.points.x), 0.7);
}

TEST_F(NeighbourhoodAtAGap, KeepsTheNearestOfEachOctant) {
  expectOnly(near.withNearestOuter(2), [&](std::size_t i) { return before(i).size() < 2; });
}

TEST(LocalAnisotropy, FromFewPointsPredictsAsThatFromAllDoes) {
  const Function truth = ground(1, 3);
  const CloudPtr cloud = makeCloud(scatter(2000, truth));
  const NeighbourSearch search(*cloud, Budget(2000).patching.octants);
  const SplineModel model{
      .kernel = KernelChoice::Cubic, .smoothing = 1, .lengths = {cloud->spacing()}, .localAnisotropy = 0.4};
  const Places places = randomPlaces(600);
  std::vector<double> thinned;
  std::vector<double> whole;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Neighbourhood near = search.around(places[i], Budget(2000).patching.usualInner(), -1);
    const Anisotropy fromAll = anisotropyOfSlopes(System(designOf(model, near), near.points, {}), near);
    whole.push_back(fitPatch(model, near, {}, fromAll).valueAt(places[i], {}));
    thinned.push_back(fitPatch(model, near, {}).valueAt(places[i], {}));
  }
  const double error = rmsDifference(whole, valuesAt(truth, places));
  EXPECT_GT(rmsDifference(thinned, whole), 0);
  EXPECT_LT(rmsDifference(thinned, whole), 0.1 * error);
  EXPECT_LT(rmsDifference(thinned, valuesAt(truth, places)), 1.01 * error);
}

TEST(PatchSpline, WithoutWhatIsScreenedOffPredictsAsWithIt) {
  const Function truth = ground(1, 3);
  const CloudPtr cloud = makeCloud(scatter(2000, truth));
  const NeighbourSearch search(*cloud, Budget(2000).patching.octants);
  const Places places = randomPlaces(200);
  for (const KernelChoice::Kernel kernel :
       {KernelChoice::Linear, KernelChoice::ThinPlate, KernelChoice::Cubic}) {
    const SplineModel model{.kernel = kernel, .range = 10 * cloud->spacing(), .lengths = {cloud->spacing()}};
    std::vector<double> without;
    std::vector<double> with;
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Neighbourhood near = search.around(places[i], Budget(2000).patching.usualInner(), -1);
      with.push_back(Element(designOf(model, near), near.points, {}).valueAt(places[i], {}));
      without.push_back(fitPatch(model, near, {}).valueAt(places[i], {}));
    }
    EXPECT_GT(rmsDifference(without, with), 0);
    const double error = rmsDifference(with, valuesAt(truth, places));
    EXPECT_LT(rmsDifference(without, with), 0.1 * error) << kernel;
    EXPECT_LT(rmsDifference(without, valuesAt(truth, places)), 1.01 * error) << kernel;
  }
}

}  // namespace
}  // namespace loft::test
