#pragma once

#include <optional>

#include "tables/table_reader.hpp"

namespace loft {

/// Where a table's data are, and what its first rows show of them.
struct Header {
  /// The first row of data is the first after this one.
  std::size_t row = 0;
  /// False if the names are made up, because the table starts with its numbers.
  bool named = true;
  QStringList names{};
  /// There are more names than any row has cells, and not just by a code that is always empty.
  bool namesInDoubt = false;
  /// Whether the rows above it are part of the format, and so no points.
  bool declared = false;
  /// For each name: whether the column has any number, and its median; NaN if most rows have none there.
  std::vector<bool> anyNumbers{};
  std::vector<double> medians{};
  /// The commonest count of cells in a row, but no more than there are names.
  std::size_t usualWidth = 0;
  /// The share of the rows that hold a point's numbers, and that of numbers among those rows' cells.
  double shareOfPoints = 0, shareOfNumbers = 0;

  /// The names that the format declares, or the row that names both coordinates, or else the place before the
  /// numbers.
  static std::optional<Header> find(const RowSource& rows, const std::vector<Wanted>& wanted);

  /// Each wanted column's index. Fills in the names that were left empty; throws if it cannot.
  [[nodiscard]] std::vector<std::size_t> locate(std::vector<Wanted>& wanted, bool degrees) const;
};

/// Whether a row starts with #, or with Geosoft's /. An id such as #12 is no comment.
bool isComment(Row row);

/// Whether a row only structures the file: Geosoft's "Line 10", or the column formats of USGS RDB.
bool isMarker(Row row);

}  // namespace loft
