#pragma once

#include "tables/header.hpp"

namespace loft {

/// Rows with more or fewer cells than usual. Mostly a code is empty or has several words, and the numbers
/// keep their places. Where they may not have, the row is held against the others at the end.
class UnevenRows {
 public:
  /// `indices` are the wanted columns. `delimiter` is 0 for a table whose cells cannot slip.
  UnevenRows(const Header& header, std::span<const std::size_t> indices, char delimiter);

  /// By how many cells the wanted ones lie farther right in the row that becomes sample `sample`.
  std::size_t shiftOf(Row row, std::size_t number, std::size_t sample);

  /// Throws if a row in doubt lies far from the others, and warns of the rest.
  void judge(RawSamples& raw) const;

 private:
  struct Doubt {
    std::size_t sample, row, cells;
  };
  /// Whether it has a position, and as many numbers after the wanted cells as usual.
  [[nodiscard]] bool fits(Row row) const;
  /// How far the position that this shift gives is from the usual one; NaN if it gives none.
  [[nodiscard]] double offsetOf(Row row, std::size_t shift) const;

  const Header& header_;
  char delimiter_;
  std::size_t x_, y_, first_, last_;
  /// How many columns of numbers follow the last wanted one.
  std::size_t tail_ = 0;
  std::vector<Doubt> doubts_;
};

}  // namespace loft
