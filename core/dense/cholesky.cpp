#include "dense/cholesky.hpp"

#include "base/parallel.hpp"
#include "simd/linear.hpp"

namespace loft {
namespace {

/// Block sizes for which the operands of a product stay in the second-level cache.
constexpr std::size_t kPanel = 192;
constexpr std::size_t kDepth = 128;

void copyBlock(Block from, Block to, std::size_t rows, std::size_t columns) {
  for (std::size_t j = 0; j < columns; ++j) std::copy_n(from.column(j), rows, to.column(j));
}

}  // namespace

void subtractLargeProduct(Block c, Block a, Block b, std::size_t rows, std::size_t columns,
                          std::size_t depth) {
  if (depth <= kDepth) return simd::subtractProduct(c, a, b, rows, columns, depth);
  // Copies with short strides keep the inner loop within a few pages.
  constexpr std::size_t kStrip = 96;
  const Matrix left(kStrip + kRowStep, kDepth);
  const Matrix right(columns + kRowStep, kDepth);
  for (std::size_t k = 0; k < depth; k += kDepth) {
    const std::size_t deep = std::min(kDepth, depth - k);
    copyBlock(b.from(0, k), right, roundUp(columns, kColumnStep), deep);
    for (std::size_t i = 0; i < rows; i += kStrip) {
      const std::size_t tall = roundUp(std::min(kStrip, rows - i), kRowStep);
      copyBlock(a.from(i, k), left, tall, deep);
      simd::subtractProduct(c.from(i, 0), left, right, tall, columns, deep);
    }
  }
}

std::optional<Cholesky> Cholesky::of(Matrix matrix, std::vector<double> floors, const Monitor& monitor) {
  const std::size_t size = floors.size();
  const std::size_t rows = roundUp(size, kRowStep);
  const std::size_t columns = roundUp(size, kColumnStep);
  // The padding is that of an identity. By rows, since each column's few entries would cost a call of memset.
  for (std::size_t i = size; i < rows; ++i) {
    for (std::size_t j = 0; j < size; ++j) matrix(i, j) = 0;
  }
  for (std::size_t j = size; j < columns; ++j) {
    for (std::size_t i = rows - kRowStep; i < rows; ++i) matrix(i, j) = i == j ? 1 : 0;
  }
  floors.resize(columns);

  Cholesky result;
  result.reciprocals_.resize(columns);
  for (std::size_t j = 0; j < size; j += kPanel) {
    const std::size_t wide = std::min(kPanel, size - j);
    const Block corner = matrix.from(j, j);
    double* reciprocals = &result.reciprocals_[j];
    if (j > 0) subtractLargeProduct(corner, matrix.from(j, 0), matrix.from(j, 0), wide, wide, j);
    if (!simd::factorise(corner, wide, &floors[j], reciprocals)) return std::nullopt;
    if (j + wide == size) break;
    parallelRanges(size - j - wide, 2 * kPanel, monitor.quiet(), [&](std::size_t first, std::size_t last) {
      const Block row = matrix.from(j + wide + first, 0);
      subtractLargeProduct(row.from(0, j), row, matrix.from(j, 0), last - first, wide, j);
      simd::solveRows(row.from(0, j), last - first, corner, reciprocals, wide);
    });
    const double done = real(j + wide) / real(size);
    monitor.report(done * done * (3 - 2 * done));
  }
  result.factor_ = std::move(matrix);
  result.size_ = size;
  return result;
}

void Cholesky::solve(std::vector<double>& v) const {
  v.resize(size_);
  v.resize(roundUp(size_, kRowStep));
  simd::solveVector(factor_, reciprocals_.data(), size_, v.data());
  v.resize(size_);
}

void Cholesky::addForms(Block x, std::size_t rows, std::size_t first, double* forms,
                        const Monitor& monitor) const {
  for (std::size_t j = first; j < size_; j += kPanel) {
    const std::size_t wide = std::min(kPanel, size_ - j);
    const Block panel = x.from(0, j - first);
    if (j > first) {
      monitor.check();
      subtractLargeProduct(panel, x, factor_.from(j, first), rows, wide, j - first);
    }
    simd::solveRows(panel, rows, factor_.from(j, j), &reciprocals_[j], wide);
    simd::addRowSquares(panel, rows, wide, forms);
  }
}

std::vector<double> Cholesky::quadraticForms(Block x, std::size_t rows, const Monitor& monitor) const {
  std::vector<double> forms(roundUp(rows, kRowStep));
  addForms(x, rows, 0, forms.data(), monitor);
  forms.resize(rows);
  return forms;
}

std::vector<double> Cholesky::inverseDiagonal(const Monitor& monitor) const {
  std::vector<double> diagonal(roundUp(size_, kRowStep));
  const std::size_t step = size_ > 4 * kPanel ? kPanel : 3 * kRowStep;
  parallelRanges(size_, step, monitor, [&](std::size_t first, std::size_t last) {
    const Matrix identity(last - first, size_ - first);
    for (std::size_t i = 0; i < last - first; ++i) identity(i, i) = 1;
    addForms(identity, last - first, first, &diagonal[first], monitor);
  });
  diagonal.resize(size_);
  return diagonal;
}

double Cholesky::logDeterminant() const {
  double sum = 0;
  // The reciprocals of the padding are 1.
  for (std::size_t j = 0; j < size_; j += kColumnStep) {
    sum -= 2 * std::log(reciprocals_[j] * reciprocals_[j + 1] * reciprocals_[j + 2] * reciprocals_[j + 3]);
  }
  return sum;
}

}  // namespace loft
