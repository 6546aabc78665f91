#include <gmock/gmock.h>

#include "methods/comparison.hpp"
#include "selection/validator.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

double errorBesideThinPlate(const Function& f, std::size_t count) {
  const CloudPtr cloud = makeCloud(scatter(count, f));
  const Places places = randomPlaces(800, kUnitSquare.grown(-0.03, -0.03));
  return rmsError(*fitSurface(cloud), f, places) / rmsError(*fitThinPlateSpline(cloud), f, places);
}

TEST(AutomaticSurface, BeatsTheThinPlateOnSmoothRoughAndGrainedGround) {
  EXPECT_LT(errorBesideThinPlate(hills, 200), 0.3);
  EXPECT_LT(errorBesideThinPlate(ground(0.7), 400), 0.97);
  EXPECT_LT(errorBesideThinPlate(ground(0, 6), 400), 0.85);
}

TEST(AutomaticSurface, StaysNearTheDataFarFromThem) {
  for (const std::size_t count : {20, 300}) {
    const std::vector<double> values =
        valuesAt(*fitSurface(makeCloud(scatter(count, hills))), gridOver({-30, -30, 30, 30}, 240));
    EXPECT_GT(*std::min_element(values.begin(), values.end()), -2.5) << count;
    EXPECT_LT(*std::max_element(values.begin(), values.end()), 3.5) << count;
  }
}

TEST(AutomaticSurface, KeepsAPlaneAndAConstant) {
  for (const Function& f : {Function([](Point p) { return 100 + 3 * p.x - 2 * p.y; }),
                            Function([](Point /*p*/) { return 7.0; })}) {
    for (const std::size_t count : {3, 12, 200}) {
      EXPECT_LT(largestError(*fitSurface(makeCloud(scatter(count, f))), f, gridOver({-3, -3, 4, 4}, 30)),
                1e-7)
          << count;
    }
  }
}

TEST(Validator, FindsAClearWinnerAndSpendsFewHoldoutsOnATie) {
  const CloudPtr cloud = makeCloud(scatter(3000, hills));
  const Validator validator(
      {cloud, std::make_shared<Domain>(*cloud, SurfaceOptions{}, Monitor{}), {}, {}, {}, {}}, {});
  const std::size_t all = validator.holdouts().size();
  std::size_t asked = 0;
  // The candidates' errors share most of their scatter, as those of two kernels do.
  const auto choiceAmong = [&](const std::vector<double>& sizes) {
    asked = 0;
    const auto errorOf = [&](std::size_t k, std::size_t i) {
      ++asked;
      return sizes[k] * (Random(i).normal() + 0.03 * Random(i + (k + 1) * all).normal());
    };
    return validator.choose(sizes.size(), errorOf, {1});
  };
  EXPECT_EQ(choiceAmong({1, 1.1, 0.97, 1.01}), 2);
  EXPECT_EQ(choiceAmong({1, 1, 1, 1}), 0);
  EXPECT_LT(asked, all);
}

TEST(Comparison, RanksMethods) {
  const CloudPtr cloud = makeCloud(withNoise(scatter(300, hills), 0.05));
  const FitPtr smooth = fitThinPlateSpline(cloud, {{Smoothing::CrossValidated}});
  const GapError gaps(*cloud, {});
  const std::vector<double> errors{gaps.of(*smooth, {}), gaps.of(*fitBicubicSpline(cloud), {})};
  EXPECT_NEAR(errors[0] / smooth->summary().cvRmse, 1, 0.1);
  EXPECT_GT(errors[1], 1.2 * errors[0]);
}

}  // namespace
}  // namespace loft::test
