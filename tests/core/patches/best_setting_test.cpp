#include "patches/best_setting.hpp"

#include <gtest/gtest.h>

#include "kernels/radial.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

/// Under much noise all the larger weights do about as well. So no smoothing comes again, after the best.
constexpr std::array kTriedWeights{0.0, 0.01, 0.1, 1.0, 10.0, 100.0, 1e4, 0.0};

/// Checks the scores against those from all folds, and returns how many rules were given up.
std::size_t hopelessAmongWeights(const Samples& samples) {
  const CloudPtr cloud = makeCloud(samples);
  const CrossValidation validation =
      Patching{}.validation(*cloud, singlePoints(*cloud, evenSample(cloud->size(), cloud->size())), {});
  const auto kernel = std::make_shared<RadialKernel>(simd::Radial{2}, 1);
  RuleScores scores(validation);
  std::size_t hopeless = 0;
  double best = kInfinity;
  for (const double weight : kTriedWeights) {
    const Rule rule = [&](const Neighbourhood& near, const Monitor& monitor) {
      return Element(near.design(kernel).smoothed(weight, cloud->spacing()), near.points, monitor);
    };
    const double plain = validation.score(rule, {});
    if (const double found = scores.of(rule, {}); std::isinf(found)) {
      ++hopeless;
      EXPECT_GT(plain, best) << weight;
    } else {
      EXPECT_EQ(found, plain) << weight;
    }
    best = std::min(best, plain);
  }
  return hopeless;
}

TEST(RuleScores, GiveUpOnlyRulesThatAllFoldsPutBehind) {
  for (const double noise : {0.0, 0.01, 0.2})
    EXPECT_GT(hopelessAmongWeights(withNoise(scatter(500, hills), noise)), 0U) << noise;
}

// Smoothing is worse in nearly every fold, and better in all together.
TEST(RuleScores, SeeTheFewFoldsAtCloseNeighboursThatDisagree) {
  for (const std::uint64_t seed : {1, 2, 3}) {
    Samples samples = scatter(500, hills, seed);
    append(samples, {samples.x[0] + 1e-4, samples.y[0]}, samples.z[0] + 0.2);
    EXPECT_GT(hopelessAmongWeights(samples), 0U) << seed;
  }
}

TEST(RuleScores, TryEveryRuleInAllOfFewFolds) { EXPECT_EQ(hopelessAmongWeights(scatter(100, hills)), 0U); }

}  // namespace
}  // namespace loft::test
