#include "patches/holdouts.hpp"

#include <gtest/gtest.h>

#include "patches/patching.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

/// From the holdouts to the nearest point that is left.
double medianGap(const Samples& samples, bool likeTheMap) {
  const CloudPtr cloud = makeCloud(samples);
  const std::vector<Holdout> holdouts = likeTheMap ? gapsLike(MapSample(*cloud, {}), *cloud, 1000)
                                                   : singlePoints(*cloud, evenSample(cloud->size(), 1000));
  const CrossValidation validation = Patching{}.validation(*cloud, holdouts, {});
  std::vector<double> gaps;
  for (const CrossValidation::Fold& fold : validation.folds())
    gaps.push_back(fold.near.distanceFrom(fold.holdout.at));
  return quantile(gaps, 0.5);
}

TEST(Holdouts, AreAsFarFromDataAsTheMapIs) {
  // Between lines 0.1 apart, the median place is 0.025 from one; the points are 0.005 apart. Holes in a
  // line are three times as wide.
  EXPECT_NEAR(medianGap(surveyLines(11, 2200, hills), true), 3 * 0.025, 0.008);
  EXPECT_NEAR(medianGap(surveyLines(11, 2200, [](Point p) { return p.x; }), true), 0.1, 0.001);
  EXPECT_NEAR(medianGap(scatter(1000, hills), true) / medianGap(scatter(1000, hills), false), 1, 0.1);
}

}  // namespace
}  // namespace loft::test
