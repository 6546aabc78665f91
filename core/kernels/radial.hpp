#pragma once

#include "kernels/kernel.hpp"
#include "simd/kernels.hpp"

namespace loft {

inline simd::Points pointsOf(const Sites& sites) { return {sites.x.at, sites.y.at, sites.size()}; }

/// A function of distance alone (see simd::Radial), with all polynomials up to a degree as its null space.
class RadialKernel final : public Kernel {
 public:
  RadialKernel(simd::Radial shape, int degree) : Kernel({degree + 1, degree + 1, 1, degree}), shape_(shape) {}

  /// The least degree that makes the kernel conditionally positive definite; -1 if it needs no trend.
  static int leastDegree(const simd::Radial& shape) {
    return std::max(
        -1, static_cast<int>(shape.power / 2) - (shape.range > 0 ? 1 : 0) - (shape.reach > 0 ? 1 : 0));
  }

  void table(const Sites& rows, const Sites& columns, bool lower, Block out) const override {
    simd::table(shape_, pointsOf(rows), pointsOf(columns), lower, out);
  }

  void sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
           Block out) const override {
    simd::radialSum(shape_, pointsOf(places), pointsOf(sites), weights, planes > 1, out);
  }

  void slopesAtSites(const Sites& sites, const double* weights, Block out) const override {
    simd::radialSlopes(shape_, pointsOf(sites), weights, out);
  }

 private:
  simd::Radial shape_;
};

}  // namespace loft
