#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

#include "base/numbers.hpp"

namespace loft {

/// The SIMD routines take rows in multiples of kRowStep and columns in multiples of kColumnStep.
inline constexpr std::size_t kRowStep = 8;
inline constexpr std::size_t kColumnStep = 4;

/// A window on a column-major matrix that somebody else owns.
struct Block {
  double* data = nullptr;
  std::size_t stride = 0;

  [[nodiscard]] double* column(std::size_t j) const { return data + j * stride; }
  [[nodiscard]] double& operator()(std::size_t i, std::size_t j) const { return column(j)[i]; }
  [[nodiscard]] Block from(std::size_t i, std::size_t j) const { return {column(j) + i, stride}; }
};

/// A column-major matrix of zeros, aligned and padded for the SIMD routines.
/// The pages of a large one take no memory until they are written, so a triangle costs half.
class Matrix : public Block {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns) : Matrix(rows, columns, true) {}

  /// Only its padding columns are zero. Clearing all of a patch's matrix takes a fiftieth of its time.
  static Matrix forOverwrite(std::size_t rows, std::size_t columns) {
    Matrix result(rows, columns, false);
    std::fill(result.column(columns), result.column(roundUp(columns, kColumnStep)), 0.0);
    return result;
  }

 private:
  Matrix(std::size_t rows, std::size_t columns, bool zeros) {
    constexpr std::size_t kAlignment = kRowStep * sizeof(double);
    stride = roundUp(rows, kRowStep);
    const std::size_t bytes = stride * roundUp(columns, kColumnStep) * sizeof(double);
    std::size_t space = bytes + kAlignment;
    // calloc leaves fresh pages alone, but passes by the allocator's fast cache of small blocks.
    const bool small = space <= 1024;
    storage_.reset(small || !zeros ? std::malloc(space) : std::calloc(space, 1));
    void* start = storage_.get();
    if (start == nullptr) throw std::bad_alloc();
    data = static_cast<double*>(std::align(kAlignment, bytes, start, space));
    if (small && zeros) std::memset(data, 0, bytes);
  }

  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };
  std::unique_ptr<void, Free> storage_;
};

}  // namespace loft
