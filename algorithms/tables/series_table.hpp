#pragma once

#include "tables/table_reader.hpp"

/// Tables with a row or a column for each date or substance, which are called layers here.
namespace loft {

struct SeriesLayers {
  /// Dates are in ISO 8601, and in order.
  QStringList names{};
  /// In days since 1970 if they `areDates`. Empty unless every name is a date or a number.
  std::vector<double> times{};
  bool areDates = false;

  /// The name that a layer at this time has, if there is one.
  [[nodiscard]] QString nameOf(double time) const;
};

/// For a table whose groups were read from the column `name`: makes each sample's level the index of its
/// layer.
SeriesLayers layersOfRows(RawSamples& raw, const QString& name);

/// The first column that an item of FIELDS stands for. "a..b" stands for the columns from a to b.
QString firstColumnOf(const QString& item);

/// Makes a sample of each cell of some columns, whose level is the index of its layer. `used` gets their
/// names.
SeriesLayers layersOfColumns(RawSamples& raw, const QStringList& items, QStringList& used);

/// The columns that describe the stations, such as their names and heights.
struct StationColumns {
  /// Makes each sample's group the index of its station. A column counts if it is not `used`, and says the
  /// same in each station's first and last row, or if it is `wanted`.
  StationColumns(RawSamples& raw, const QStringList& used, const QStringList& wanted);
  StationColumns() = default;

  /// For each station; NaN where the cell is no number.
  [[nodiscard]] std::vector<double> numbers(const QString& name) const;

  QStringList names;
  /// For each station.
  std::vector<QStringList> cells;
};

}  // namespace loft
