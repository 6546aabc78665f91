#pragma once

#include <optional>
#include <vector>

#include "loft/monitor.hpp"
#include "simd/matrix.hpp"

namespace loft {

/// c -= a b', as simd::subtractProduct, for operands of any size.
void subtractLargeProduct(Block c, Block a, Block b, std::size_t rows, std::size_t columns,
                          std::size_t depth);

/// A = C C'. Large ones are blocked and threaded, and stop for Cancel.
class Cholesky {
 public:
  Cholesky() = default;

  /// Factorises the lower triangle of the first `floors.size()` rows and columns; the rest is scratch.
  /// Empty if a pivot is not above its floor.
  static std::optional<Cholesky> of(Matrix matrix, std::vector<double> floors, const Monitor& monitor);

  /// Replaces the first size() entries of v by A^-1 v.
  void solve(std::vector<double>& v) const;

  /// r A^-1 r' for each row r of x, which becomes x C^-T.
  [[nodiscard]] std::vector<double> quadraticForms(Block x, std::size_t rows, const Monitor& monitor) const;

  [[nodiscard]] std::vector<double> inverseDiagonal(const Monitor& monitor) const;
  [[nodiscard]] double logDeterminant() const;
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  /// The same for rows that are zero before column `first`; x starts at that column.
  void addForms(Block x, std::size_t rows, std::size_t first, double* forms, const Monitor& monitor) const;

  Matrix factor_;
  std::vector<double> reciprocals_;
  std::size_t size_ = 0;
};

}  // namespace loft
