#include "model/patch_spline.hpp"

#include <gtest/gtest.h>

#include "model/budget.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

TEST(Neighbourhood, DropsFarPointsBehindNearOnesButNotAcrossAGap) {
  Samples samples;
  for (const Samples all = scatter(2000, hills); const std::size_t i : evenSample(all.size(), all.size())) {
    if (all.x[i] < 0.5 || all.x[i] > 0.7) append(samples, all.position(i), all.z[i]);
  }
  const CloudPtr cloud = makeCloud(samples);
  const Neighbourhood near =
      NeighbourSearch(*cloud, Budget(2000).patching.octants).around({0.48, 0.5}, 24, -1);
  Neighbourhood close = near;
  close.dropScreened(1.5);
  const auto acrossTheGap = [](double x) { return x > 0.7; };
  const auto farBehind = [&](double x) { return x < 0.48 - 1.5 * near.radius(); };
  EXPECT_GT(std::ranges::count_if(close.points.x, acrossTheGap), 0);
  EXPECT_EQ(std::ranges::count_if(close.points.x, farBehind), 0);
  EXPECT_LT(close.ids.size(), near.ids.size());
  EXPECT_EQ(close.inner, near.inner);
  ASSERT_EQ(close.points.size(), close.ids.size());
  for (std::size_t i = 0; i < close.ids.size(); ++i) {
    EXPECT_EQ(close.points.x[i], cloud->samples().x[close.ids[i]]);
    EXPECT_EQ(close.points.y[i], cloud->samples().y[close.ids[i]]);
    EXPECT_EQ(close.points.z[i], cloud->samples().z[close.ids[i]]);
  }
}

TEST(LocalAnisotropy, FromTheInnerPointsPredictsAsThatFromAllDoes) {
  const Function truth = ground(1, 3);
  const CloudPtr cloud = makeCloud(scatter(2000, truth));
  const NeighbourSearch search(*cloud, Budget(2000).patching.octants);
  const SplineModel model{
      .kernel = KernelChoice::ThinPlate, .lengths = {cloud->spacing()}, .localAnisotropy = 0.4};
  const Places places = randomPlaces(200);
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
