#pragma once

#include <QDateTime>
#include <QString>
#include <optional>

namespace loft {

/// A date or time in days since 1970, for either order of day and month; NaN where that order gives none.
struct DateReading {
  double dayFirst = 0, monthFirst = 0;
  /// It is written with dots, which only those who put the day first do.
  bool dotted = false;
};

/// 2023-01-15, 2023/01/15, 2023-01, 15.01.2023, 15/01/23, 1/15/2023, 15-Jan-2023 or Jan 15, 2023, and a time.
std::optional<DateReading> readDate(const QString& word);

/// In ISO 8601, a date that is written as 20230115 or 202301151230, or as R and Shapefiles name a column:
/// X2023.01.15. Any other word stays as it is.
QString expandedDate(const QString& word);

/// Whether a number could be meant as a date: 20230115, or 01.2023.
bool looksLikeDate(const QString& word);

/// In UTC.
QDateTime momentOf(double daysSince1970);

/// As ISO 8601, with the time unless it is midnight.
QString dateOf(double daysSince1970);

}  // namespace loft
