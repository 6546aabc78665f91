#pragma once

#include "simd/matrix.hpp"

/// Dense linear algebra on blocks that fit the cache, compiled for each instruction set and chosen at run
/// time, which Eigen cannot do. Row counts are rounded up to kRowStep and column counts to kColumnStep.
///
/// A Cholesky factor C is held as its strictly lower triangle and the reciprocals of its diagonal.
namespace loft::simd {

/// c -= a b', for a of rows x depth and b of columns x depth.
void subtractProduct(Block c, Block a, Block b, std::size_t rows, std::size_t columns, std::size_t depth);

/// Replaces the lower triangle of `a` by its factor. False if a pivot is not above its entry in `floors`.
bool factorise(Block a, std::size_t size, const double* floors, double* reciprocals);

/// x = x C^-T, for x of rows x size.
void solveRows(Block x, std::size_t rows, Block factor, const double* reciprocals, std::size_t size);

/// v = (C C')^-1 v.
void solveVector(Block factor, const double* reciprocals, std::size_t size, double* v);

/// Adds the sum of the squares in each row of x to `sums`.
void addRowSquares(Block x, std::size_t rows, std::size_t columns, double* sums);

}  // namespace loft::simd
