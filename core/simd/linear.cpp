#include "simd/linear.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/linear.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {

/// As many vectors of four columns as stay in registers.
constexpr std::size_t kTallest = kLanes == 8 ? 4 : 3;

/// Subtracts a b' from `Tall` vectors of four columns of c. With `reciprocals`, goes on to solve them
/// against the 4 x 4 factor that follows the `depth` columns of b.
template <std::size_t Tall>
HWY_INLINE void updateTile(Block c, Block a, Block b, std::size_t depth, const double* reciprocals) {
  Vector sum[kColumnStep][Tall];  // NOLINT(modernize-avoid-c-arrays): vectors lose attributes in templates
#pragma GCC unroll 4
  for (std::size_t j = 0; j < kColumnStep; ++j) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < Tall; ++i) sum[j][i] = hn::LoadU(kTag, &c(i * kLanes, j));
  }
  for (std::size_t k = 0; k < depth; ++k) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < kColumnStep; ++j) {
      const Vector factor = hn::Set(kTag, b(j, k));
#pragma GCC unroll 4
      for (std::size_t i = 0; i < Tall; ++i) {
        sum[j][i] = hn::NegMulAdd(hn::LoadU(kTag, &a(i * kLanes, k)), factor, sum[j][i]);
      }
    }
  }
#pragma GCC unroll 4
  for (std::size_t j = 0; j < kColumnStep; ++j) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < Tall; ++i) {
      if (reciprocals != nullptr) {
#pragma GCC unroll 4
        for (std::size_t k = 0; k < j; ++k) {
          sum[j][i] = hn::NegMulAdd(sum[k][i], hn::Set(kTag, b(j, depth + k)), sum[j][i]);
        }
        sum[j][i] = hn::Mul(sum[j][i], hn::Set(kTag, reciprocals[j]));
      }
      hn::StoreU(sum[j][i], kTag, &c(i * kLanes, j));
    }
  }
}

HWY_INLINE void updatePanel(Block c, Block a, Block b, std::size_t rows, std::size_t depth,
                            const double* reciprocals) {
  std::size_t i = 0;
  for (; i + kTallest * kLanes <= rows; i += kTallest * kLanes) {
    updateTile<kTallest>(c.from(i, 0), a.from(i, 0), b, depth, reciprocals);
  }
  const std::size_t left = (rows - i) / kLanes;
  if (left == 3) updateTile<3>(c.from(i, 0), a.from(i, 0), b, depth, reciprocals);
  if (left == 2) updateTile<2>(c.from(i, 0), a.from(i, 0), b, depth, reciprocals);
  if (left == 1) updateTile<1>(c.from(i, 0), a.from(i, 0), b, depth, reciprocals);
}

void subtractProductOn(Block c, Block a, Block b, std::size_t rows, std::size_t columns, std::size_t depth) {
  for (std::size_t j = 0; j < columns; j += kColumnStep) {
    updatePanel(c.from(0, j), a, b.from(j, 0), roundUp(rows, kLanes), depth, nullptr);
  }
}

void solveRowsOn(Block x, std::size_t rows, Block factor, const double* reciprocals, std::size_t size) {
  for (std::size_t j = 0; j < size; j += kColumnStep) {
    updatePanel(x.from(0, j), x, factor.from(j, 0), roundUp(rows, kLanes), j, reciprocals + j);
  }
}

/// Factorises a 4 x 4 block, as L D L' so that no square root lies on the path from pivot to pivot.
HWY_INLINE bool factoriseCorner(Block a, Block corner, const double* floors, double* reciprocals) {
  std::array<double, kColumnStep> inverses{};
  bool positive = true;
#pragma GCC unroll 4
  for (std::size_t j = 0; j < kColumnStep; ++j) {
#pragma GCC unroll 4
    for (std::size_t i = j; i < kColumnStep; ++i) {
      double entry = a(i, j);
#pragma GCC unroll 4
      for (std::size_t k = 0; k < j; ++k) entry -= corner(i, k) * corner(j, k) * inverses[k];
      corner(i, j) = entry;
    }
    positive = positive && corner(j, j) > floors[j];
    inverses[j] = 1 / corner(j, j);
  }
  if (!positive) return false;
#pragma GCC unroll 4
  for (std::size_t j = 0; j < kColumnStep; ++j) {
    reciprocals[j] = std::sqrt(inverses[j]);
#pragma GCC unroll 4
    for (std::size_t i = j + 1; i < kColumnStep; ++i) corner(i, j) *= reciprocals[j];
  }
  return true;
}

bool factoriseOn(Block a, std::size_t size, const double* floors, double* reciprocals) {
  constexpr std::size_t kStep = std::max(kLanes, kColumnStep);
  const std::size_t rows = roundUp(size, kStep);
  const Vector lane = hn::Iota(kTag, 0);
  for (std::size_t j = 0; j < size; j += kColumnStep) {
    const std::size_t top = j / kStep * kStep;
    const Block panel = a.from(top, j);
    updatePanel(panel, a.from(top, 0), a.from(j, 0), rows - top, j, nullptr);
    std::array<double, kColumnStep * kColumnStep> entries{};
    const Block corner{entries.data(), kColumnStep};
    if (!factoriseCorner(a.from(j, j), corner, floors + j, reciprocals + j)) return false;
    updatePanel(panel, panel, corner, rows - top, 0, reciprocals + j);
    // Whole vectors are read later, so what lies on and above the diagonal must be zero.
    for (std::size_t k = 0; k < kColumnStep; ++k) {
      for (std::size_t i = 0; i < kStep; i += kLanes) {
        const auto below = hn::Gt(lane, hn::Set(kTag, real(j + k) - real(top + i)));
        hn::StoreU(hn::IfThenElseZero(below, hn::LoadU(kTag, &panel(i, k))), kTag, &panel(i, k));
      }
    }
  }
  return true;
}

void solveVectorOn(Block factor, const double* reciprocals, std::size_t size, double* v) {
  const std::size_t rows = roundUp(size, kLanes);
  // Forwards, four unknowns at a time, so that the rest of v is read and written once for all four.
  for (std::size_t j = 0; j < size; j += kColumnStep) {
    std::array<double, kColumnStep> steps{};
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kColumnStep; ++k) {
      double left = v[j + k];
#pragma GCC unroll 4
      for (std::size_t m = 0; m < k; ++m) left -= factor(j + k, j + m) * steps[m];
      steps[k] = left * reciprocals[j + k];
    }
    for (std::size_t i = j / kLanes * kLanes; i < rows; i += kLanes) {
      Vector left = hn::LoadU(kTag, v + i);
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kColumnStep; ++k)
        left = hn::NegMulAdd(hn::LoadU(kTag, &factor(i, j + k)), hn::Set(kTag, steps[k]), left);
      hn::StoreU(left, kTag, v + i);
    }
  }
  // Backwards, a vector of unknowns at a time: their products with the finished ones are independent.
  for (std::size_t end = rows; end > 0; end -= kLanes) {
    const std::size_t first = end - kLanes;
    const std::size_t last = std::min(end, size);
    for (std::size_t j = first; j < last; ++j) {
      Vector sum = hn::Zero(kTag);
      for (std::size_t i = end; i < rows; i += kLanes) {
        sum = hn::MulAdd(hn::LoadU(kTag, &factor(i, j)), hn::LoadU(kTag, v + i), sum);
      }
      v[j] = v[j] * reciprocals[j] - hn::GetLane(hn::SumOfLanes(kTag, sum));
    }
    for (std::size_t j = last; j-- > first;) {
      const double solved = v[j] *= reciprocals[j];
      for (std::size_t k = first; k < j; ++k) v[k] -= factor(j, k) * solved;
    }
  }
}

void addRowSquaresOn(Block x, std::size_t rows, std::size_t columns, double* sums) {
  for (std::size_t j = 0; j < columns; ++j) {
    for (std::size_t i = 0; i < rows; i += kLanes) {
      const Vector entry = hn::LoadU(kTag, &x(i, j));
      hn::StoreU(hn::MulAdd(entry, entry, hn::LoadU(kTag, sums + i)), kTag, sums + i);
    }
  }
}

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loft::simd {

HWY_EXPORT(subtractProductOn);
HWY_EXPORT(factoriseOn);
HWY_EXPORT(solveRowsOn);
HWY_EXPORT(solveVectorOn);
HWY_EXPORT(addRowSquaresOn);

void subtractProduct(Block c, Block a, Block b, std::size_t rows, std::size_t columns, std::size_t depth) {
  HWY_DYNAMIC_DISPATCH(subtractProductOn)(c, a, b, rows, columns, depth);
}

bool factorise(Block a, std::size_t size, const double* floors, double* reciprocals) {
  return HWY_DYNAMIC_DISPATCH(factoriseOn)(a, size, floors, reciprocals);
}

void solveRows(Block x, std::size_t rows, Block factor, const double* reciprocals, std::size_t size) {
  HWY_DYNAMIC_DISPATCH(solveRowsOn)(x, rows, factor, reciprocals, size);
}

void solveVector(Block factor, const double* reciprocals, std::size_t size, double* v) {
  HWY_DYNAMIC_DISPATCH(solveVectorOn)(factor, reciprocals, size, v);
}

void addRowSquares(Block x, std::size_t rows, std::size_t columns, double* sums) {
  HWY_DYNAMIC_DISPATCH(addRowSquaresOn)(x, rows, columns, sums);
}

}  // namespace loft::simd
#endif
