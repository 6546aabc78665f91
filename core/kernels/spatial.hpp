#pragma once

#include "kernels/kernel.hpp"
#include "simd/kernels.hpp"

namespace loft {

/// A function of the distance in three coordinates, of which the third is counted from a dipping plane. Its
/// null space is the constants.
class SpatialKernel final : public Kernel {
 public:
  /// `dip` is the gradient of that plane.
  SpatialKernel(simd::Radial shape, Point dip) : Kernel({1, 1, 1, 0}), shape_(shape), dip_(dip) {}

  void table(const Sites& rows, const Sites& columns, bool lower, Block out) const override;
  void sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
           Block out) const override;

 private:
  /// From site j to the places from `first` on, and to their padding.
  void squaredDistances(const Sites& places, std::size_t first, const Sites& sites, std::size_t j,
                        double* out) const;

  simd::Radial shape_;
  Point dip_;
};

}  // namespace loft
