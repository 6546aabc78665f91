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
  EXPECT_LT((solver.solve(rightSide, {}) - full.partialPivLu().solve(rightSide)).norm(), 1e-9);
}

TEST(MultifrontalLdlt, GivesOneSolutionOnAnyNumberOfThreads) {
  // A grid has many branches. The last rows, which join cells all over it, make one large front.
  constexpr int kSide = 40;
  constexpr int kCells = kSide * kSide;
  constexpr int kAll = kCells + 520;
  std::vector<Eigen::Triplet<double>> entries;
  for (int i = 0; i < kAll; ++i) {
    entries.emplace_back(i, i, i < kCells ? 9 : -600);
    for (const int step : {1, kSide}) {
      if (i >= step && i < kCells) entries.emplace_back(i, i - step, scramble(i + step));
    }
    for (int j = kCells; j < i; ++j) entries.emplace_back(i, j, scramble(std::int64_t{i} * j));
    if (i >= kCells) entries.emplace_back(i, i * 37 % kCells, 1);
  }
  Eigen::SparseMatrix<double> lower(kAll, kAll);
  lower.setFromTriplets(entries.begin(), entries.end());
  const MultifrontalLdlt onOne(lower, {1});
  const MultifrontalLdlt onFour(lower, {4});
  for (const int zeros : {0, kCells / 2, kCells}) {
    Eigen::VectorXd rightSide = Eigen::VectorXd::LinSpaced(kAll, -1, 2);
    rightSide.head(zeros).setZero();
    const Eigen::VectorXd solution = onFour.solve(rightSide, {4});
    EXPECT_LT((lower.selfadjointView<Eigen::Lower>() * solution - rightSide).norm(), 1e-9);
    EXPECT_EQ(solution, onOne.solve(rightSide, {1}));
  }
}

}  // namespace
}  // namespace loft::test
