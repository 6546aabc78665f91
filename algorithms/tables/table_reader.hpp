#pragma once

#include <QStringList>

#include "loft/samples.hpp"
#include "tables/number_column.hpp"
#include "tables/text_table.hpp"

namespace loft {

/// A column to read into a member of Samples.
struct Wanted {
  std::vector<double> Samples::*member;
  /// The parameter that names it, and the name given; empty to find x, y or z by their usual names.
  const char* key;
  QString name;
};

/// Rows as they were read, with NaN for what is missing.
struct RawSamples {
  Samples samples{};
  QStringList notes{}, warnings{};
  /// The coordinates' columns are named as longitude and latitude, or hold angles.
  bool namedAsDegrees = false;
  /// The samples' ids count the rows of a table, and are not those of features.
  bool idsAreRows = false;
  bool levelsAreDates = false;
  /// For each sample, whether a line leads to it from the one before. Empty if there are no lines.
  std::vector<bool> joined{};

  /// Moves in the columns, one for each that was wanted.
  void take(const std::vector<Wanted>& wanted, std::vector<NumberColumn> columns);
};

std::vector<NumberColumn> columnsFor(const std::vector<Wanted>& wanted);

struct TableRequest {
  /// It starts with x, y and z.
  std::vector<Wanted> wanted{};
  /// Prefer longitude and latitude where there are other pairs too.
  bool degrees = false;
  /// The most rows of data to read.
  std::size_t limit = std::numeric_limits<std::size_t>::max();
};

/// Reads a table without geometry: finds its header, or makes do without one, and then the wanted columns.
RawSamples readTable(const RowSource& rows, const TableRequest& request);

/// The same for the bytes of a text file, whose encoding and delimiter are found first.
RawSamples readTextTable(std::string bytes, const TableRequest& request, const Monitor& monitor = {});

}  // namespace loft
