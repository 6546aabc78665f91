#pragma once

#include <cstddef>

#include "loft/geometry.hpp"
#include "simd/matrix.hpp"

/// The kernels that patches use, chosen at run time like simd/linear.hpp.
namespace loft::simd {

/// Points as two columns, readable up to the next multiple of kRowStep. Results are padded likewise.
struct Points {
  const double* x;
  const double* y;
  std::size_t count;
};

/// f(r^2 + core^2) - f(r^2 + range^2), where f(r^2) is the polyharmonic kernel +-r^power, times log r^2 for
/// an even power. The core rounds the tip, and beyond the range the growth drops by two powers.
struct Radial {
  /// 0.5, 1, 1.5, 2, 2.5, 3, 4 or 5; or -8, which is no kernel to solve with, but tells nearness.
  double power = 2;
  double core = 0;
  /// 0 leaves the second term out.
  double range = 0;
  /// If not 0, all that is subtracted again with r^2 + reach^2 for r^2, and the growth drops by two more
  /// powers. Below the power 4 the kernel is then positive definite, and dies out.
  double reach = 0;
};

/// On the unit square, the product over both axes of (1 - high) W(u, v) + high W(1 - u, 1 - v), with Xu's
/// W(u, v) = a^2 (3 b - a) / 6 for a = min(u, v), b = max(u, v). Shares of 0 and 1 give his four types.
struct Bicubic {
  double highX = 0;
  double highY = 0;
};

/// out(i, j) = K(rows[i], columns[j]). With `lower`, the vectors wholly above the diagonal are skipped.
void table(const Radial& kernel, Points rows, Points columns, bool lower, Block out);
void table(const Bicubic& kernel, Points rows, Points columns, bool lower, Block out);

/// One axis of the bicubic kernel: out(i, j) = factor(rows[i], columns[j]).
void cubicTable(double high, const double* rows, std::size_t rowCount, const double* columns,
                std::size_t columnCount, Block out);

/// out(i, 0) = sum_j weights[j] K(places[i], sites[j]). With `derivatives`, five more columns follow.
void radialSum(const Radial& kernel, Points places, Points sites, const double* weights, bool derivatives,
               Block out);

/// The columns kDx and kDy of that sum at the sites themselves, in a third of the time. They must hold zeros,
/// and the sites' padding must be finite.
void radialSlopes(const Radial& kernel, Points sites, const double* weights, Block out);

/// Replaces the squared distances in column 0 by the kernel's values. With `derivatives`, columns 1 and 2 get
/// its first two derivatives by the squared distance.
void radialOfSquares(const Radial& kernel, std::size_t count, bool derivatives, Block squares);

}  // namespace loft::simd
