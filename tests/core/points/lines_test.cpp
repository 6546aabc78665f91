#include "points/lines.hpp"

#include <gtest/gtest.h>

#include <map>

#include "lines/segments.hpp"
#include "support/samples.hpp"

namespace loft::test {
namespace {

/// Rectangles around the origin, each one higher than the last.
std::pair<Samples, std::vector<bool>> pondContours() {
  Samples samples;
  std::vector<bool> joined;
  for (const double level : {0, 1, 2, 3}) {
    for (const Point corner : {Point{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}}) {
      joined.push_back(samples.size() % 5 != 0);
      append(samples, {corner.x * (70 + 4 * level), corner.y * (20 + 2 * level)}, level);
    }
  }
  return {samples, joined};
}

TEST(Lines, HoldAlongTheirLength) {
  auto [samples, joined] = pondContours();
  EXPECT_LT(densifyLines(samples, joined, {100000}, {}), 2000);
  const FitPtr fit = fitSurface(makeCloud(samples));
  for (int x = -69; x < 70; ++x) {
    for (const double level : {0, 1, 2, 3}) EXPECT_NEAR(fit->valueAt({real(x), 20 + 2 * level}), level, 0.05);
  }
}

TEST(Lines, CarryEveryColumnAndKeepToTheirRoom) {
  Samples samples{.x = {0, 64, 0, 64}, .y = {0, 64, 64, 0}, .z = {0, 64, 0, 64}, .id = {1, 1, 2, 2}};
  densifyLines(samples, {false, true, false, true}, {40}, {});
  EXPECT_EQ(samples.size(), 34);
  EXPECT_EQ(samples.z, samples.x);
  for (std::size_t i = 0; i < samples.size(); ++i)
    EXPECT_EQ(samples.y[i], samples.id[i] == 1 ? samples.x[i] : 64 - samples.x[i]);
}

TEST(Lines, KeepNoPieceWithAVertexNearItsMiddle) {
  Samples samples;
  std::vector<bool> joined;
  Random random(3);
  for (int line = 0; line < 12; ++line) {
    for (const double x : {0, 1}) {
      append(samples, {x, random.uniform()}, line);
      joined.push_back(x > 0);
    }
  }
  densifyLines(samples, joined, {100000}, {});
  std::map<std::pair<double, double>, Point> alongLines;
  for (std::size_t i = 0; i < samples.size(); ++i)
    alongLines[{samples.z[i], samples.x[i]}] = samples.position(i);
  std::size_t checked = 0;
  for (auto to = alongLines.begin(), from = to++; to != alongLines.end(); from = to++) {
    const double length = distanceBetween(from->second, to->second);
    if (to->second.x == 0 || length <= 1e-3) continue;
    std::size_t near = 0;
    for (std::size_t i = 0; i < samples.size(); ++i)
      near +=
          distanceBetween(samples.position(i), between(from->second, to->second, 0.5)) < 0.9 * length ? 1 : 0;
    EXPECT_EQ(near, 2) << "its own ends";
    ++checked;
  }
  EXPECT_GT(checked, 500);
}

}  // namespace
}  // namespace loft::test
