#pragma once

#include "tables/header.hpp"

namespace loft {

/// One of a table's first rows.
struct SampledRow {
  std::size_t number = 0;
  QStringList cells{};
  /// For each cell. NaN for text, and in a comment or a marker.
  std::vector<double> values{};
  std::size_t numbers = 0;
  bool remark = false;
  /// For each cell, whether a single blank parts it from the one before.
  std::vector<bool> close{};
};

/// The header of a format that says what its columns are in a way of its own: GSLIB, Petrel, or a laser
/// scanner's PTS. Empty for any other table.
std::optional<Header> declaredHeader(std::span<const SampledRow> sample);

}  // namespace loft
