#include <gtest/gtest.h>

#include "domain/centreline.hpp"
#include "loft/model.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

Path centreOf(const Channel& channel, double offset = 0) {
  Path path;
  for (int k = -2; k <= 57; ++k) path.push_back(channel.at(k * channel.step / 5, offset));
  return path;
}

TEST(Centreline, MeasuresAlongAndAcrossAnArcAndBack) {
  const Channel arc{.radius = 150};
  const Centreline line(centreOf(arc));
  const Places places = arc.bed();
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Point own = line.toChannel(places[i]);
    EXPECT_NEAR(own.y, arc.radius - std::hypot(places.xs[i], places.ys[i]), 0.1);
    EXPECT_NEAR(own.x,
                20 + arc.radius *
                         withinCircle((std::atan2(places.ys[i], places.xs[i]) - arc.heading) / kDegree) *
                         kDegree,
                0.3);
    EXPECT_LT(distanceBetween(line.toMap(own), places[i]), 0.02);
  }
}

TEST(Channels, CarryABedRoundABendWhicheverWayTheyAreDrawn) {
  const Channel channel{.radius = 110};
  const CloudPtr sections = makeCloud(channel.sections());
  Linework lines{.channels = {centreOf(channel)}};
  const auto fitted = [&](SurfaceOptions options) {
    options.linework = std::make_shared<const Linework>(lines);
    return fitSurface(sections, options);
  };
  const FitPtr fit = fitted({});
  EXPECT_GT(fit->summary().channelStretch, 1);
  EXPECT_LT(rmsError(*fit, channel, channel.bed()),
            std::min(0.08, rmsError(*fitSurface(sections), channel, channel.bed()) / 3));
  std::ranges::reverse(lines.channels[0]);
  const SurfaceOptions saved = withModel({}, loadModel(saveModel({fit->summary().model})).model);
  EXPECT_EQ(valuesAt(*fitted(saved), channel.bed()), valuesAt(*fit, channel.bed()));
  EXPECT_THROW(fitSurface(sections, saved), Error);
}

TEST(Channels, StateTheErrorBetweenSectionsThatJustShowThePools) {
  const Channel channel{.radius = 110};
  const Function bed = [&](Point p) {
    const double along =
        channel.radius * withinCircle((std::atan2(p.y, p.x) - channel.heading) / kDegree - 150) * kDegree;
    return (channel(p) - 20) * (1 + 0.2 * std::sin(2 * std::numbers::pi * along / (3.3 * channel.step)));
  };
  Samples sections = channel.sections();
  for (std::size_t i = 0; i < sections.size(); ++i) sections.z[i] = bed(sections.position(i));
  const FitPtr fit =
      fitSurface(makeCloud(withNoise(sections, 0.02)),
                 {.linework = std::make_shared<const Linework>(Linework{.channels = {centreOf(channel)}})});
  const double ratio =
      rootMeanSquare(fit->evaluate(channel.bed(), Want::Error, {})) / rmsError(*fit, bed, channel.bed());
  EXPECT_GT(ratio, 0.5);
  EXPECT_LT(ratio, 2.5);
}

TEST(Channels, LeaveNoStepInsideAHairpinOrAtAConfluence) {
  const Path hairpin{{0, 0}, {300, 0}, {300, 45}, {0, 45}};
  const Path tributary{{150, -200}, {150, 0}};
  const SegmentIndex index(std::vector{hairpin, tributary});
  Samples sections;
  for (const Path& path : {hairpin, tributary}) {
    const Centreline line(path);
    for (int along = 5; along < line.length(); along += 40) {
      for (int across = -18; across <= 18; across += 3) {
        const Point at = line.toMap({real(along), real(across)});
        append(sections, at, -3 * std::exp(-square(index.nearest(at).distance / 10)));
      }
    }
  }
  const FitPtr fit =
      fitSurface(makeCloud(sections),
                 {.linework = std::make_shared<const Linework>(Linework{.channels = {hairpin, tributary}})});
  EXPECT_GT(fit->summary().channelStretch, 1);
  // The tributary's banks do not dam the main channel, and its bed does not cut the far bank.
  EXPECT_LT(largestDifference(valuesAt(*fit, {{130, 150, 170, 150}, {0, 0, 0, 22}}),
                              std::vector{-3.0, -3.0, -3.0, 0.0}),
            0.1);
  constexpr double kStep = 0.02;
  const auto slopesAlong = [&](const Path& profile) {
    Places places;
    for (const Point at : withSteps(profile, kStep)) places.add(at);
    std::vector<double> slopes = valuesAt(*fit, places);
    for (std::size_t i = 1; i < slopes.size(); ++i)
      slopes[i - 1] = std::abs(slopes[i] - slopes[i - 1]) / kStep;
    slopes.pop_back();
    return slopes;
  };
  EXPECT_LT(std::ranges::max(slopesAlong({{100, 22}, {340, 24}})), 0.8);
  EXPECT_LT(std::ranges::max(slopesAlong({{275, -30}, {280, 75}})), 0.8);
  // A section of the main channel cuts steeply into the tributary's bank. A step would stand out even there.
  const std::vector<double> atMouth = slopesAlong({{110, -10}, {190, -14}});
  for (std::size_t i = 1; i + 1 < atMouth.size(); ++i)
    ASSERT_LT(atMouth[i], 0.1 + 1.5 * std::max(atMouth[i - 1], atMouth[i + 1])) << i;
}

TEST(ClosedBreaklines, KeepTheTwoSidesApart) {
  const Function mesa = [](Point p) {
    return p.x / 10 - 5 * std::max(0.0, std::max(std::abs(p.x - 0.5), std::abs(p.y - 0.5)) - 0.2);
  };
  Breakline crest{{{0.3, 0.3}, {0.7, 0.3}, {0.7, 0.7}, {0.3, 0.7}, {0.3, 0.3}}};
  for (const Point corner : crest.path) crest.values.push_back(mesa(corner));
  const FitPtr fit =
      fitSurface(makeCloud(scatter(150, mesa)),
                 {.linework = std::make_shared<const Linework>(Linework{.breaklines = {crest}})});
  EXPECT_LT(rmsError(*fit, mesa, randomPlaces(300, {0.3, 0.3, 0.7, 0.7})), 2e-4);
}

}  // namespace
}  // namespace loft::test
