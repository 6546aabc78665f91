#include "kernels/spatial.hpp"

namespace loft {

void SpatialKernel::squaredDistances(const Sites& places, std::size_t first, const Sites& sites,
                                     std::size_t j, double* out) const {
  const double x = sites.x.at[j], y = sites.y.at[j], t = sites.t.at[j];
  const Point dip = dip_;
  for (std::size_t i = first, end = roundUp(places.size(), kRowStep); i < end; ++i) {
    const double dx = places.x.at[i] - x;
    const double dy = places.y.at[i] - y;
    out[i] = square(dx) + square(dy) + square(places.t.at[i] - t - dip.x * dx - dip.y * dy);
  }
}

void SpatialKernel::table(const Sites& rows, const Sites& columns, bool lower, Block out) const {
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const std::size_t first = lower ? j / kRowStep * kRowStep : 0;
    squaredDistances(rows, first, columns, j, out.column(j));
    if (first < rows.size()) simd::radialOfSquares(shape_, rows.size() - first, false, out.from(first, j));
  }
}

void SpatialKernel::sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
                        Block out) const {
  const Matrix f(places.size(), 3);
  for (std::size_t j = 0; j < sites.size(); ++j) {
    squaredDistances(places, 0, sites, j, f.column(0));
    simd::radialOfSquares(shape_, places.size(), planes > 1, f);
    const double weight = weights[j];
    for (std::size_t i = 0; i < places.size(); ++i) out(i, kValue) += weight * f(i, 0);
    for (std::size_t i = 0; planes > 1 && i < places.size(); ++i) {
      const Point way{places.x.at[i] - sites.x.at[j], places.y.at[i] - sites.y.at[j]};
      const double across = places.t.at[i] - sites.t.at[j] - dip_.x * way.x - dip_.y * way.y;
      // The chain rule, with the gradient of the squared distance.
      const Point slope{2 * (way.x - dip_.x * across), 2 * (way.y - dip_.y * across)};
      const double first = weight * f(i, 1);
      const double second = weight * f(i, 2);
      out(i, kDx) += first * slope.x;
      out(i, kDy) += first * slope.y;
      out(i, kDxx) += second * square(slope.x) + 2 * first * (1 + square(dip_.x));
      out(i, kDxy) += second * slope.x * slope.y + 2 * first * dip_.x * dip_.y;
      out(i, kDyy) += second * square(slope.y) + 2 * first * (1 + square(dip_.y));
    }
  }
}

}  // namespace loft
