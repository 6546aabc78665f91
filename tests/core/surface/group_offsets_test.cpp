#include <gtest/gtest.h>

#include "loft/model.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

constexpr std::size_t kPasses = 24;

double offsetOfPass(std::size_t pass) { return 0.6 * scramble(pass) - 0.3; }

/// Parallel passes over hills that lie 5 above zero, each off by a multiple of its offset.
Samples passes(double multiple, bool grouped) {
  Samples samples = withNoise(surveyLines(kPasses, 2400, [](Point p) { return 5 + hills(p); }), 0.01);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    samples.z[i] += multiple * offsetOfPass(i % kPasses);
    if (grouped) samples.group.push_back(real(i % kPasses));
  }
  return samples;
}

double errorOfPasses(const Fit& fit) {
  return rmsError(
      fit, [](Point p) { return 5 + hills(p); }, randomPlaces(500, kUnitSquare));
}

TEST(GroupOffsets, TakeOutStripesAndRepeatFromTheirFile) {
  const FitPtr striped = fitSurface(makeCloud(passes(1, false)));
  EXPECT_TRUE(striped->summary().striped);
  for (const Transform transform : {Transform::None, Transform::Logarithm}) {
    const FitPtr fit = fitSurface(makeCloud(passes(1, true)), {.transform = transform});
    EXPECT_EQ(fit->summary().groupOffsets.size(), kPasses);
    // What changes smoothly from pass to pass cannot be told from the ground.
    EXPECT_LT(errorOfPasses(*fit), 0.7 * errorOfPasses(*striped));
    const FitPtr again = fitSurface(makeCloud(passes(1, true)),
                                    withModel({}, loadModel(saveModel({fit->summary().model})).model));
    EXPECT_EQ(errorOfPasses(*again), errorOfPasses(*fit));
  }
}

TEST(GroupOffsets, AreFoundWhereTieLinesCross) {
  Samples samples = passes(1, true);
  const Samples ties = withNoise(surveyLines(4, 400, [](Point p) { return 5 + hills({p.y, p.x}); }), 0.01);
  for (std::size_t i = 0; i < ties.size(); ++i) {
    append(samples, {ties.y[i], ties.x[i]}, ties.z[i]);
    samples.group.push_back(kNaN);
  }
  const FitPtr fit = fitSurface(makeCloud(samples));
  ASSERT_EQ(fit->summary().groupOffsets.size(), kPasses);
  for (const auto& [pass, offset] : fit->summary().groupOffsets)
    EXPECT_NEAR(offset, offsetOfPass(static_cast<std::size_t>(pass)), 0.03);
}

TEST(GroupOffsets, AreNotGivenToLinesThatAgreeOrToContours) {
  EXPECT_FALSE(fitSurface(makeCloud(passes(0, false)))->summary().striped);
  EXPECT_TRUE(fitSurface(makeCloud(passes(0, true)))->summary().groupOffsets.empty());
  Samples contours = ringContours(7, 700);
  contours.group = contours.z;
  EXPECT_TRUE(fitSurface(makeCloud(contours))->summary().groupOffsets.empty());
}

}  // namespace
}  // namespace loft::test
