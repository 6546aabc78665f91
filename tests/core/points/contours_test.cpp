#include "points/contours.hpp"

#include <gmock/gmock.h>

#include <set>

#include "support/surveys.hpp"

namespace loft::test {
namespace {

TEST(Contours, AreRecognisedWithJitteredValuesAndSpotHeights) {
  for (const double jitter : {0.0, 0.1}) {
    Samples samples = withNoise(ringContours(8, 3000), jitter);
    const Samples spots = scatter(60, [](Point p) { return 100 - 160 * std::hypot(p.x - 0.5, p.y - 0.5); });
    for (std::size_t i = 0; i < spots.size(); ++i) append(samples, spots.position(i), spots.z[i]);
    const CloudPtr cloud = makeCloud(samples);
    const Samples& found = cloud->samples();
    ASSERT_EQ(found.group.size(), found.size());
    std::set<double> groups;
    std::size_t grouped = 0;
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (std::isnan(found.group[i])) continue;
      EXPECT_NEAR(found.group[i], found.z[i], 15 * jitter);
      groups.insert(found.group[i]);
      ++grouped;
    }
    EXPECT_EQ(groups.size(), 8);
    EXPECT_GE(grouped, 2950);
  }
}

TEST(Contours, AreNotSeenInOtherSurveys) {
  const Function rain = [](Point p) { return std::max(0.0, std::round(5 * hills(p))); };
  const Function benches = [](Point p) { return std::floor(6 * p.x); };
  const Function skewed = [](Point p) { return std::exp(4 * hills(p)); };
  for (const Samples& samples :
       {scatter(3000, hills), surveyLines(5, 100000, hills), surveyLines(12, 3000, skewed),
        clusters(200, ground(0)), scatter(3000, rain), withNoise(scatter(3000, benches), 0.01)})
    EXPECT_THAT(makeCloud(samples)->samples().group, testing::IsEmpty());
}

}  // namespace
}  // namespace loft::test
