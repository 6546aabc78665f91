#include <gmock/gmock.h>

#include <cmath>

#include "base/numbers.hpp"
#include "update/hole_filler.hpp"

namespace loft::test {
namespace {

TEST(HoleFinder, JoinsCellsThatShareSidesAndLeavesWhatReachesTheEdge) {
  HoleFinder finder;
  for (const std::string_view row : {"xx########", "#x#x#x##x#", "#x#x#x#x##", "###xxx##xx", "##########"}) {
    std::vector<double> values;
    for (const char cell : row) values.push_back(cell == 'x' ? kNaN : 1);
    finder.addRow(values);
  }
  std::vector<std::size_t> sizes;
  for (const Hole& hole : finder.holes()) sizes.push_back(hole.cells);
  EXPECT_THAT(sizes, testing::ElementsAre(7, 1, 1));
}

TEST(HoleFiller, CarriesSmoothGroundAcrossSmallAndLargeHoles) {
  for (const int side : {1, 12, 90}) {
    const auto heightAt = [side](int column, int row) {
      return std::sin(column / (side + 9.0)) * std::cos(row / (side + 12.0));
    };
    Hole hole{.cells = static_cast<std::size_t>(side) * side};
    for (int row = 20; row < 20 + side; ++row) hole.runs.push_back({row, 20, 20 + side});
    const auto read = [&](const CellRun& run) {
      std::vector<double> values;
      for (int column = run.first; column < run.last; ++column) values.push_back(heightAt(column, run.row));
      return values;
    };
    const NewCells filled =
        HoleFiller({150, 150, [](int /*row*/) { return 1.0; }, read}, {&hole, 1}, {}).fill(hole, true, {});
    ASSERT_EQ(filled.values.size(), hole.cells);
    for (int k = 0; k < side * side; ++k)
      ASSERT_NEAR(filled.values[k], heightAt(20 + k % side, 20 + k / side), 0.02) << side;
    EXPECT_THAT(filled.errors, testing::Each(testing::Ge(0)));
  }
}

TEST(HoleFiller, FillsALakeLevel) {
  Hole hole{.cells = 1600};
  for (int row = 20; row < 60; ++row) hole.runs.push_back({row, 20, 60});
  const auto banks = [](const CellRun& run) {
    std::vector<double> values;
    for (int column = run.first; column < run.last; ++column)
      values.push_back(50 + 0.5 * (std::max(std::abs(column - 39.5), std::abs(run.row - 39.5)) - 20.5));
    return values;
  };
  const HoleFiller filler({80, 80, [](int /*row*/) { return 1.0; }, banks}, {&hole, 1}, {});
  EXPECT_THAT(filler.fill(hole, false, {}).values, testing::Each(50));
}

}  // namespace
}  // namespace loft::test
