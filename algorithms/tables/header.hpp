#pragma once

#include <optional>

#include "tables/table_reader.hpp"

namespace loft {

/// Where a table's data are.
struct Header {
  /// The first row of data is the first after this one.
  std::size_t row = 0;
  /// False if the names are made up, because the table starts with its numbers.
  bool named = true;
  QStringList names{};

  /// The first row that names both coordinates, or else the place before the first row of numbers.
  static std::optional<Header> find(const RowSource& rows, const std::vector<Wanted>& wanted);

  /// Each wanted column's index. Fills in the names that were left empty; throws if it cannot.
  [[nodiscard]] std::vector<std::size_t> locate(std::vector<Wanted>& wanted, bool degrees) const;
};

bool isLongitudeName(const QString& name);

}  // namespace loft
