#include "surface/calibration.hpp"

#include <gtest/gtest.h>

#include "support/samples.hpp"

namespace loft::test {
namespace {

TEST(Calibration, FindsTheFactorAndThePowerOfTheTrueErrors) {
  for (const double power : {1.0, 0.5}) {
    Random random(4);
    std::vector<double> errors;
    std::vector<double> expected;
    while (errors.size() < 4000) {
      expected.push_back(std::exp(random.normal()));
      errors.push_back(3 * std::pow(expected.back(), power) * random.normal());
    }
    const Calibration calibration(errors, expected, 16);
    EXPECT_NEAR(calibration.usual(1), 3, 0.2);
    EXPECT_NEAR(calibration.usual(4) / calibration.usual(1), std::pow(4, power), 0.15);
    EXPECT_NEAR(calibration(1), 5, 0.15);
  }
}

}  // namespace
}  // namespace loft::test
