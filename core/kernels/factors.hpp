#pragma once

#include <memory>

#include "kernels/kernel.hpp"

namespace loft {

/// A kernel in one variable, u = 0 being the low edge of the domain.
class Factor {
 public:
  virtual ~Factor() = default;
  /// out(i, j) = the kernel of rows[i] and columns[j], differentiated as they say.
  virtual void table(const Coordinates& rows, const Coordinates& columns, Block out) const = 0;
};
using FactorPtr = std::shared_ptr<const Factor>;

/// A reproducing kernel in one variable, and its split into the null space's part and the rest.
struct AxisKernel {
  FactorPtr whole, polynomial, rest;
};

/// Li and Guan's W_m + P_m, anchored at 0, for orders m of 1 to 3.
AxisKernel cornerAxis(int order);

/// Arthur's (3.12), anchored at the middles of m equal parts of [0, span].
AxisKernel linesAxis(int order, double span);

/// Cui's (1) on [0, span], up to a constant factor; constant beyond the ends. It is split into 1 and the
/// rest only for spans below 1, where the constant would otherwise swamp the rest.
AxisKernel coshAxis(double span);

/// One axis of simd::Bicubic.
class CubicFactor final : public Factor {
 public:
  explicit CubicFactor(double high) : high_(high) {}
  void table(const Coordinates& rows, const Coordinates& columns, Block out) const override;

 private:
  double high_;
};

}  // namespace loft
