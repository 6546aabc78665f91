#pragma once

#include <QString>
#include <cstdint>
#include <string_view>
#include <vector>

namespace loft {

std::string_view trimmed(std::string_view text);

/// Text as UTF-8 or, if it is not that, as Windows-1252.
QString decoded(std::string_view text);

/// Which marks the numbers seen so far must mean as the decimal mark.
struct DecimalMarks {
  bool dot = false, comma = false;
};

/// Reads a column of numbers as people write them: 1234.5, 1234,5, 1 234,5, 1,234.5, 1.234,5 or 1'234.5.
/// A form like 1,234 is settled at the end, by what the other numbers show.
class NumberColumn {
 public:
  /// With `dates`, an ISO date or time counts as days since 1970.
  explicit NumberColumn(QString name = {}, bool dates = false) : name_(std::move(name)), dates_(dates) {}

  static bool isNumber(std::string_view text);

  void add(double value) { values_.push_back(value); }
  /// Empty cells, NA and the like, and unreadable text give NaN. `line` is for messages.
  void add(std::string_view text, std::size_t line);

  [[nodiscard]] DecimalMarks marks() const { return marks_; }
  /// A warning about cells that are neither numbers nor marked as missing; empty if there were none.
  [[nodiscard]] QString complaint() const;

  /// `elsewhere` is what all columns of the table show. Throws if a number remains ambiguous.
  std::vector<double> finish(DecimalMarks elsewhere) &&;

 private:
  /// The numbers whose one mark could be either kind. They are held as if it were decimal.
  struct Doubtful {
    std::vector<bool> marked{};
    QString first{};
  };
  void settle(const Doubtful& doubtful, bool isDecimal, bool isGrouping);

  QString name_;
  bool dates_;
  std::vector<double> values_;
  DecimalMarks marks_;
  Doubtful withDot_, withComma_;
  std::size_t unreadable_ = 0;
  QString firstUnreadable_;
};

}  // namespace loft
