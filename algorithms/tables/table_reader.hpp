#pragma once

#include <QStringList>
#include <map>

#include "loft/samples.hpp"
#include "tables/number_column.hpp"
#include "tables/text_table.hpp"

namespace loft {

/// A column to read into a member of Samples. That for Samples::upper is one of qualifiers, such as <.
struct Wanted {
  std::vector<double> Samples::*member;
  /// The parameter that names it, and the name given; empty to find x, y or z by their usual names.
  const char* key;
  QString name;
};

/// How a user finds a sample in the input.
struct RowNaming {
  /// The samples' ids count the rows of a table, and are not those of features.
  bool idsAreRows = false;
  /// If the input is several files: their names, and the first id of each.
  QStringList tiles{};
  std::vector<double> firstIds{};

  /// "feature 12", "row 12", or "row 12 of b.xyz".
  [[nodiscard]] QString nameOf(double id) const;
};

/// Rows as they were read, with NaN for what is missing.
struct RawSamples {
  Samples samples{};
  QStringList notes{}, warnings{};
  /// The coordinates' columns are named as longitude and latitude, or hold angles.
  bool namedAsDegrees = false;
  RowNaming naming{};
  bool levelsAreDates = false;
  /// The values are of several substances, so they say nothing about each other.
  bool mixesQuantities = false;
  /// The names of the groups that are no plain numbers.
  std::map<double, QString> groupNames{};
  /// For each sample, whether a line leads to it from the one before. Empty if there are no lines.
  std::vector<bool> joined{};

  /// The first sample of each ring of a polygon. Empty if there are none, or if any is a hole.
  std::vector<std::size_t> rings{};
  /// How many rows have been made incomplete, and already been warned of.
  std::size_t blanked = 0;

  /// The source's columns, and the one that the values are from. They are empty if it has none to ask for.
  QStringList columnNames{};
  QString valueName{};
  /// Reads all the cells of the rows with some ids again. It keeps a text file in memory.
  using CellsById = std::map<double, QStringList>;
  std::function<void(CellsById&)> readCells{};

  /// Those cells for some samples.
  [[nodiscard]] std::vector<QStringList> cellsOf(std::span<const std::size_t> indices) const;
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
