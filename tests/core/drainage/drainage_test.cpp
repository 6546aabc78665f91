#include <gtest/gtest.h>

#include "lines/segments.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

TEST(Streams, NeverRiseDownstreamAndLeaveTheRestAlone) {
  const CloudPtr cloud =
      makeCloud(scatter(400, [rough = ground(0.3)](Point p) { return 6 * p.y + rough(p); }));
  // Two branches join, and flow south.
  const std::vector<Path> downstream{
      {{0.2, 0.95}, {0.3, 0.5}}, {{0.45, 0.9}, {0.3, 0.5}}, {{0.3, 0.5}, {0.25, 0.05}}};
  Linework lines{.streams = downstream};
  std::ranges::reverse(lines.streams[1]);
  const FitPtr plain = fitSurface(cloud);
  const FitPtr drained = fitSurface(cloud, {.linework = std::make_shared<const Linework>(lines)});
  const auto greatestRise = [&](const Fit& fit) {
    double most = -kInfinity;
    for (const Path& stream : downstream) {
      Places places;
      for (const Point at : withSteps(stream, 0.02)) places.add(at);
      const std::vector<double> heights = valuesAt(fit, places);
      for (std::size_t i = 1; i < heights.size(); ++i) most = std::max(most, heights[i] - heights[i - 1]);
    }
    return most;
  };
  EXPECT_GT(greatestRise(*plain), 0.2);
  EXPECT_LT(greatestRise(*drained), 0.01);
  const Places far = randomPlaces(100, {0.8, 0, 1, 1});
  EXPECT_LT(rmsDifference(valuesAt(*plain, far), valuesAt(*drained, far)), 1e-9);
}

TEST(Streams, DeepenABedOfDepthsAsTheyLowerOneOfHeights) {
  const Function bed = [rough = ground(0.3)](Point p) {
    return 2 * p.y + 30 * std::abs(p.x - 0.5) + rough(p);
  };
  const auto fitted = [&](double upwards, bool depths) {
    const Linework lines{.streams = {{{0.5, 0.9}, {0.5, 0.1}}}, .depths = depths};
    return fitSurface(makeCloud(scatter(200, [&](Point p) { return upwards * bed(p); })),
                      {.linework = std::make_shared<const Linework>(lines)});
  };
  const FitPtr heights = fitted(1, false);
  const Function turnedOver = [&](Point p) { return -heights->valueAt(p); };
  for (const bool declared : {true, false})
    EXPECT_LT(largestError(*fitted(-1, declared), turnedOver, randomPlaces(50, {0.45, 0.1, 0.55, 0.9})),
              1e-6);
}

TEST(Contours, KeepTheSurfaceBetweenTheirValues) {
  // A cliff above a plain, at whose foot a spline dips.
  const std::array eastings{0.0, 0.02, 0.04, 0.06, 0.5, 0.52, 0.54};
  Samples contours;
  for (std::size_t i = 0; i < 200 * eastings.size(); ++i)
    append(contours, {eastings.at(i % eastings.size()), scramble(i)}, 10 * real(i % eastings.size()));
  const FitPtr fit = fitSurface(makeCloud(contours), {.fixed = {KernelChoice::Cubic}});
  const auto [low, high] = std::ranges::minmax(valuesAt(*fit, randomPlaces(500, {0.07, 0.1, 0.49, 0.9})));
  EXPECT_GT(low, 29);
  EXPECT_LT(high, 41);
}

}  // namespace
}  // namespace loft::test
