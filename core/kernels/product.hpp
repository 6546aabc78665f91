#pragma once

#include <span>

#include "kernels/factors.hpp"
#include "simd/kernels.hpp"

namespace loft {

/// A sum of products of one factor along each axis. On a grid each is one matrix product, Gx diag(w) Gy'.
class ProductKernel : public Kernel {
 public:
  void table(const Sites& rows, const Sites& columns, bool lower, Block out) const override;
  void sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
           Block out) const override;
  [[nodiscard]] bool hasGridForm() const override { return true; }
  void sumGrid(const Sites& places, const Sites& sites, const double* weights, std::size_t planes, Block out,
               const Monitor& monitor) const override;

 protected:
  using Kernel::Kernel;

  /// `t` is null in two variables.
  struct Term {
    const Factor *x, *y, *t;
  };
  [[nodiscard]] virtual std::span<const Term> terms() const = 0;
};

/// The product of two or three axis kernels, less the product of their polynomial parts: the null space
/// absorbs that, and it would cost digits. In two variables, W W + W P + P W.
class TensorKernel final : public ProductKernel {
 public:
  TensorKernel(std::vector<AxisKernel> axes, NullSpace nullSpace);

 private:
  [[nodiscard]] std::span<const Term> terms() const override { return terms_; }

  std::vector<AxisKernel> axes_;
  std::vector<Term> terms_;
};

/// Xu's kernel on the unit square, with the null space 1, x, y, xy.
class BicubicKernel final : public ProductKernel {
 public:
  explicit BicubicKernel(simd::Bicubic shape)
      : ProductKernel({2, 2}), shape_(shape), x_(shape.highX), y_(shape.highY) {}
  BicubicKernel(const BicubicKernel&) = delete;
  BicubicKernel& operator=(const BicubicKernel&) = delete;

  void table(const Sites& rows, const Sites& columns, bool lower, Block out) const override;

 private:
  [[nodiscard]] std::span<const Term> terms() const override { return {&term_, 1}; }

  simd::Bicubic shape_;
  CubicFactor x_, y_;
  Term term_{&x_, &y_, nullptr};
};

}  // namespace loft
