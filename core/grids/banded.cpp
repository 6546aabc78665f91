#include "grids/banded.hpp"

#include "base/text.hpp"

namespace loft {

void BandedSystem::solve(Eigen::MatrixXd& x) && {
  using Eigen::Index;
  const Index size = band_.cols();
  const auto end = [&](Index j) { return std::min(size, j + band_.rows()); };
  auto& a = *this;

  for (Index j = 0; j < size; ++j) {
    for (Index i = j + 1; i < end(j); ++i) {
      if (given_[i] && !given_[j]) x.col(j) -= a(i, j) * x.col(i);
      if (given_[j] && !given_[i]) x.col(i) -= a(i, j) * x.col(j);
      if (given_[i] || given_[j]) a(i, j) = 0;
    }
  }
  // L D L', eliminating in x on the way.
  for (Index j = 0; j < size; ++j) {
    if (given_[j]) continue;
    require(a(j, j) > 0, "The grid's spacing is too uneven for a spline of this order. Use a lower order.");
    for (Index i = j + 1; i < end(j); ++i) {
      if (given_[i]) continue;
      const double factor = a(i, j) / a(j, j);
      for (Index k = i; k < end(j); ++k) a(k, i) -= factor * a(k, j);
      x.col(i) -= factor * x.col(j);
    }
  }
  for (Index j = size - 1; j >= 0; --j) {
    if (given_[j]) continue;
    for (Index i = j + 1; i < end(j); ++i) {
      if (!given_[i]) x.col(j) -= a(i, j) * x.col(i);
    }
    x.col(j) *= 1 / a(j, j);
  }
}

}  // namespace loft
