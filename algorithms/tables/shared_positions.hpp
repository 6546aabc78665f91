#pragma once

#include "tables/table_reader.hpp"

namespace loft {

/// The rows that share their position with others, at a sample of the positions.
class SharedPositions {
 public:
  explicit SharedPositions(const Samples& samples);

  /// Of the sampled rows.
  [[nodiscard]] double shareOfRows() const { return shareOfRows_; }
  /// The variance among the values at one position, over that among all values.
  [[nodiscard]] double shareOfVariance() const { return shareOfVariance_; }
  /// The indices of the two values at one position that differ most, the lower first.
  [[nodiscard]] std::pair<std::size_t, std::size_t> widestPair() const { return widestPair_; }

  /// The name of the column with the fewest different cells, such as a substance or a date, that differs
  /// among the rows of nearly every position. Empty if there is none, or if it only numbers the rows.
  [[nodiscard]] QString columnThatTellsApart(const RawSamples& raw) const;

 private:
  /// The rows of each position that has several.
  std::vector<std::vector<std::size_t>> groups_;
  double shareOfRows_ = 0, shareOfVariance_ = 0;
  std::pair<std::size_t, std::size_t> widestPair_;
};

}  // namespace loft
