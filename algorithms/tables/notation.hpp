#pragma once

#include <QString>
#include <optional>
#include <string_view>

/// How people write one number in a cell.
namespace loft {

std::string_view trimmed(std::string_view text);

/// Text as UTF-8 or, if it is not that, as Latin-1.
QString decoded(std::string_view text);

struct Reading {
  double value = 0;
  /// The decimal mark that the number shows, or 0.
  char mark = 0;
  /// The mark could also group thousands.
  bool doubtful = false;
  /// '<' or '>' if the value is only a limit, or 0.
  char limit = 0;
  /// For an angle: 'x' if it has E or W, 'y' if it has N or S, and else '?'. Otherwise 0.
  char axis = 0;
  /// In one spelling for each unit; empty if there is none.
  QString unit{};
};

/// 1234.5, 1234,5, 1 234,5, 1,234.5, 1.234,5 or 1'234.5; and (5) or 5- for -5.
std::optional<Reading> readNumber(std::string_view text);

/// In one spelling for each unit. Empty unless the words start with a unit: "12 OAK" is a code, and no twelve
/// of anything.
QString unitOf(QString words);

/// A number with a unit, a limit, or both, as in "<0.5 mg/l".
std::optional<Reading> readMeasurement(std::string_view text);

/// Degrees with minutes and seconds or a hemisphere, as in 93°14'51.6"W, W 93 14.86 or -93:14:51.6.
std::optional<Reading> readAngle(std::string_view text);

/// The same without marks, as in 9314.86W or 931451.6W. Only a column's name can tell that from an easting.
std::optional<Reading> readPackedAngle(std::string_view text);

/// In any of those forms but the last.
std::optional<Reading> readAnyNumber(std::string_view text);
inline bool isNumber(std::string_view text) { return readAnyNumber(text).has_value(); }

/// Whether the cell says T or "trace": rain that fell, but too little to measure.
bool marksTrace(std::string_view text);

/// Whether the cell is empty, or says NA or the like.
bool marksMissing(std::string_view text);

}  // namespace loft
