#include "spline/system.hpp"

#include <gtest/gtest.h>

#include "kernels/radial.hpp"
#include "support/plain.hpp"

namespace loft::test {
namespace {

constexpr double kNugget = 1e-3;

Design cubicDesign() {
  return {std::make_shared<RadialKernel>(simd::Radial{3}, 1), {}, {0.5, 0.5}, 1, kNugget};
}

Real cubed(Site a, Site b) { return std::pow(std::hypot(a.x - b.x, a.y - b.y), 3); }

Function plainCubic(const Samples& samples, std::vector<double> noise) {
  for (double& variance : noise) variance *= kNugget;
  return plainSpline(
      samples, cubed,
      [](Site s) {
        return std::vector<Real>{1, s.x, s.y};
      },
      noise);
}

TEST(System, SmoothsAndLeavesOutAsPlainSolvesDo) {
  const Samples samples = scatter(25, hills);
  const std::vector<double> noise = scatter(25, hills, 7, {0, 0, 5, 5}).x;
  const System system(cubicDesign(), {samples.x, samples.y, samples.z, noise}, {});
  const Function whole = plainCubic(samples, noise);
  const System::LeftOut leftOut = system.leaveOneOut({});
  for (std::size_t i = 0; i < samples.size(); ++i) {
    EXPECT_NEAR(system.smoothedAway()[i], samples.z[i] - whole(samples.position(i)), 1e-11);
    Samples others = samples;
    std::vector<double> otherNoise = noise;
    for (auto* column : {&others.x, &others.y, &others.z, &otherNoise})
      column->erase(column->begin() + static_cast<std::ptrdiff_t>(i));
    EXPECT_NEAR(leftOut.errors[i], samples.z[i] - plainCubic(others, otherNoise)(samples.position(i)), 1e-10);
  }
}

TEST(Factorisation, ServesManyRightHandSidesAsPlainSolvesDo) {
  Samples samples = scatter(25, hills);
  const std::vector<double> noise = scatter(25, hills, 7, {0, 0, 5, 5}).x;
  const Factorisation factorisation(cubicDesign(), {.x = samples.x, .y = samples.y, .noise = noise}, {});
  const Places places = randomPlaces(50);
  for (const std::uint64_t seed : {2, 3, 4}) {
    samples.z = scatter(25, hills, seed).z;
    std::vector<double> values(places.size());
    factorisation.solve(samples.z, {}).spline.addTo(values, places, 1, {});
    EXPECT_LT(largestDifference(values, valuesAt(plainCubic(samples, noise), places)), 1e-10);
  }
}

TEST(System, SlopesAtTheConditionsAreThoseOfItsSpline) {
  const Samples samples = scatter(25, hills);
  Design design = cubicDesign();
  design.frame = {{0.4, 0.6}, 2, 1, -0.3, 0.6};
  const System system(design, {samples.x, samples.y, samples.z}, {});
  std::vector<double> jets(kPlanes * samples.size());
  system.spline().addTo(jets, {samples.x, samples.y}, kPlanes, {});
  const std::vector<Point> slopes = system.slopes();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    EXPECT_NEAR(slopes[i].x, jets[kDx * samples.size() + i], 1e-10);
    EXPECT_NEAR(slopes[i].y, jets[kDy * samples.size() + i], 1e-10);
  }
}

TEST(System, VarianceIsThePowerFunction) {
  // The error of sum_i u_i z_i has the variance K(p, p) - 2 u'k + u'(A + D) u, for the cardinal functions u.
  Samples samples = scatter(12, hills);
  const System system(cubicDesign(), {samples.x, samples.y, samples.z}, {});
  const Places places = randomPlaces(11);
  const std::vector<double> found = system.variances(places, {});
  std::vector<Function> cardinals;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    std::fill(samples.z.begin(), samples.z.end(), 0);
    samples.z[i] = 1;
    cardinals.push_back(plainCubic(samples, std::vector<double>(samples.size(), 1)));
  }
  for (std::size_t k = 0; k < places.size(); ++k) {
    Real variance = kNugget;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const double u = cardinals[i](places[k]);
      variance += kNugget * u * u - 2 * u * cubed({samples.x[i], samples.y[i]}, {places.xs[k], places.ys[k]});
      for (std::size_t j = 0; j < samples.size(); ++j)
        variance +=
            u * cardinals[j](places[k]) * cubed({samples.x[i], samples.y[i]}, {samples.x[j], samples.y[j]});
    }
    EXPECT_NEAR(found[k], static_cast<double>(variance), 1e-11);
  }
}

TEST(System, TheVarianceOfAPointLeftOutIsThatOfTheOthersSplineThere) {
  const Samples samples = scatter(30, hills);
  const System all(cubicDesign(), {samples.x, samples.y, samples.z}, {});
  const System others(cubicDesign(),
                      {{samples.x.begin() + 1, samples.x.end()},
                       {samples.y.begin() + 1, samples.y.end()},
                       {samples.z.begin() + 1, samples.z.end()}},
                      {});
  EXPECT_NEAR(others.variances({{samples.x[0]}, {samples.y[0]}}, {})[0], all.leaveOneOut({}).variances[0],
              1e-10);
}

TEST(System, LikelihoodDoesNotDependOnThePivots) {
  const Samples samples = scatter(30, hills);
  Design elsewhere = cubicDesign();
  elsewhere.focus = {0.1, 0.9};
  elsewhere.radius = 0.1;
  const Conditions conditions{samples.x, samples.y, samples.z};
  const System one(cubicDesign(), conditions, {});
  const System other(elsewhere, conditions, {});
  EXPECT_NEAR(one.logDeterminant(), other.logDeterminant(), 1e-7);
  EXPECT_NEAR(one.scale() / other.scale(), 1, 1e-8);
}

TEST(System, MeasuresWhatItCannotMeet) {
  Samples samples = scatter(20, hills);
  append(samples, samples.position(0), samples.z[0] + 1);
  Design exact = cubicDesign();
  exact.nugget = 0;
  EXPECT_GT(System(exact, {samples.x, samples.y, samples.z}, {}).misfit(), 0.4);
}

}  // namespace
}  // namespace loft::test
