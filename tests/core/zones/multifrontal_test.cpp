#include "dense/multifrontal.hpp"

#include <gtest/gtest.h>

#include <Eigen/LU>

#include "base/numbers.hpp"

namespace loft::test {
namespace {

TEST(MultifrontalLdlt, SolvesAQuasiDefiniteSystemAsEliminationWithPivotingDoes) {
  constexpr int kCells = 400;
  constexpr int kAll = 430;
  Eigen::MatrixXd lower = Eigen::MatrixXd::Zero(kAll, kAll);
  for (int i = 0; i < kAll; ++i) {
    lower(i, i) = i < kCells ? 9 : -0.1;
    for (const int step : {1, 20, 21, 47}) {
      // The first cells are joined to nothing, so that the tree has several roots.
      if (i >= step + 3)
        lower(i < kCells ? i : kCells + i * step % 30, i < kCells ? i - step : i * step % 397 + 3) =
            scramble(i + step);
    }
  }
  const Eigen::VectorXd rightSide = Eigen::VectorXd::LinSpaced(kAll, -1, 2);
  const MultifrontalLdlt solver(lower.sparseView(), {});
  ASSERT_TRUE(solver.succeeded());
  const Eigen::MatrixXd full = lower.selfadjointView<Eigen::Lower>();
  EXPECT_LT((solver.solve(rightSide) - full.partialPivLu().solve(rightSide)).norm(), 1e-9);
}

}  // namespace
}  // namespace loft::test
