#pragma once

#include <QStringList>
#include <map>
#include <vector>

#include "tables/notation.hpp"

namespace loft {

/// Which marks the numbers seen so far must mean as the decimal mark.
struct DecimalMarks {
  bool dot = false, comma = false;
};

/// Reads a column of numbers as people write them. What one cell leaves open, as 1,234 or 01/02/2023 does, is
/// settled at the end by what the others show.
class NumberColumn {
 public:
  enum class Kind {
    Other,
    Coordinate,  ///< It may hold angles.
    Degrees,     ///< Longitudes or latitudes, which may be packed too.
    Value,       ///< It may hold limits, such as <0.5.
    Qualifier,   ///< It says whether the value beside it is a limit. Its numbers are all 0.
    Label,       ///< It may hold names. Each gets a number of its own, whatever the order of the rows.
    Level,       ///< It may hold dates, which count in days since 1970.
  };

  NumberColumn(QString name, Kind kind) : name_(std::move(name)), kind_(kind) {}

  void add(double value) { values_.push_back(value); }
  /// Empty cells, NA and the like, and unreadable text give NaN. `row` is for messages.
  void add(std::string_view text, std::size_t row);

  [[nodiscard]] DecimalMarks marks() const { return marks_; }
  /// That of its angles, as in Reading; 0 if it has none.
  [[nodiscard]] char axis() const { return axis_; }
  [[nodiscard]] bool holdsQualifiers() const { return kind_ == Kind::Qualifier; }
  [[nodiscard]] bool hasDates() const { return hasDates_; }
  /// For each cell, '<' or '>' if it is a limit, and else 0. It ends at the last limit.
  [[nodiscard]] const std::string& limits() const { return limits_; }
  /// The names that numbers stand for.
  [[nodiscard]] const std::map<double, QString>& labels() const { return labels_; }
  [[nodiscard]] QStringList notes() const;
  [[nodiscard]] QStringList warnings() const;

  /// `elsewhere` is what all columns of the table show. Throws if a number or date remains ambiguous.
  std::vector<double> finish(DecimalMarks elsewhere) &&;

 private:
  struct Cell {
    std::string_view text;
    std::size_t row;
    [[nodiscard]] QString describe() const;
  };
  /// The cells of one sort.
  struct Tally {
    std::size_t count = 0;
    QString first{};
    void add(const Cell& cell);
  };
  /// The numbers whose one mark could be either kind. They are held as if it were decimal.
  struct Doubtful {
    std::vector<bool> marked{};
    QString first{};
  };

  void addReading(const Reading& reading, const Cell& cell);
  void markLimit(char limit);
  void addQualifier(const Cell& cell);
  void addLabel(std::string_view text);
  bool addDate(const Cell& cell);
  void settle(const Doubtful& doubtful, bool isDecimal, bool isGrouping);
  void settleDates();

  QString name_;
  Kind kind_;
  std::vector<double> values_;
  DecimalMarks marks_;
  Doubtful withDot_, withComma_;
  Tally unreadable_, traces_, withUnit_, otherQualifiers_;
  std::string limits_;
  std::map<double, QString> labels_;
  QString unit_;
  char axis_ = 0;
  bool hasDates_ = false;
  Tally likeDates_, dayFirst_, monthFirst_, eitherFirst_;
  /// Dates are held with the day first. These are the indices and values that the other order changes.
  std::vector<std::pair<std::size_t, double>> ifMonthFirst_;
};

}  // namespace loft
