#include "patches/taper.hpp"

#include <gtest/gtest.h>

#include "support/plain.hpp"

namespace loft::test {
namespace {

TEST(Taper, IsThatOfThePlainSumOverAllPoints) {
  constexpr double kStart = 0.1;
  constexpr double kEnd = 0.35;
  const Samples points = scatter(20, hills);
  const Taper taper({points.x, points.y, points.z}, {}, kStart, kEnd);
  Places grid{.grid = true};
  for (int i = -50; i < 150; ++i) grid.xs.push_back(i / 100.0), grid.ys.push_back(1 - i / 100.0);
  const std::vector<double> weights = taper.evaluate(grid, 1, {});
  const double width = std::log(kEnd / kStart);
  for (std::size_t i = 0; i < grid.size(); ++i) {
    double sum = 0;
    for (std::size_t k = 0; k < points.size(); ++k)
      sum += std::pow(std::hypot(grid[i].x - points.x[k], grid[i].y - points.y[k]) / kStart, -8);
    const double t = std::clamp(1 + std::log(sum) / 8 / width, 0.0, 1.0);
    ASSERT_NEAR(weights[i], t * t * t * (10 - 15 * t + 6 * t * t), 1e-12);
  }
}

}  // namespace
}  // namespace loft::test
