#include "tables/number_column.hpp"

#include <QCryptographicHash>
#include <QRegularExpression>
#include <QtEndian>
#include "processing/words.hpp"
#include "tables/dates.hpp"

namespace loft {

QString NumberColumn::Cell::describe() const {
  return phrase(QObject::tr("\"%1\" in row %2"), decoded(text), row);
}

void NumberColumn::Tally::add(const Cell& cell) {
  if (count++ == 0) first = cell.describe();
}

void NumberColumn::add(std::string_view text, std::size_t row) {
  text = trimmed(text);
  // In a Windows code page, a no-break space is one byte.
  while (text.starts_with('\xA0')) text = trimmed(text.substr(1));
  while (text.ends_with('\xA0')) text = trimmed(text.substr(0, text.size() - 1));
  const Cell cell{text, row};
  if (kind_ == Kind::Qualifier) return addQualifier(cell);
  if (kind_ == Kind::Label) return addLabel(text);
  if (kind_ == Kind::Level && looksLikeDate(decoded(text))) likeDates_.add(cell);
  if (const std::optional<Reading> plain = readNumber(text)) return addReading(*plain, cell);
  if (marksMissing(text)) return add(kNaN);
  if (kind_ == Kind::Value && marksTrace(text)) {
    traces_.add(cell);
    return add(0);
  }
  if (kind_ == Kind::Level && addDate(cell)) return;

  std::optional<Reading> reading =
      kind_ == Kind::Coordinate || kind_ == Kind::Degrees ? readAngle(text) : std::nullopt;
  if (!reading && kind_ == Kind::Degrees) reading = readPackedAngle(text);
  if (!reading) reading = readMeasurement(text);
  if (reading && (reading->limit == 0 || kind_ == Kind::Value)) return addReading(*reading, cell);
  unreadable_.add(cell);
  add(kNaN);
}

void NumberColumn::markLimit(char limit) {
  if (limit == 0) return;
  limits_.resize(values_.size());
  limits_.back() = limit;
}

// U is what laboratories write for "undetected".
void NumberColumn::addQualifier(const Cell& cell) {
  static const QRegularExpression kLimit(
      QStringLiteral(R"(^(?:([<\x{2264}].*|UJ?|N\.?D\.?|LT|BDL)|([>\x{2265}].*|GT))$)"),
      QRegularExpression::CaseInsensitiveOption);
  add(0);
  if (cell.text.empty() || cell.text == "=") return;
  const QRegularExpressionMatch match = kLimit.match(decoded(cell.text));
  if (!match.hasMatch()) return otherQualifiers_.add(cell);
  markLimit(match.capturedLength(1) > 0 ? '<' : '>');
}

// 52 bits of a hash are exact in a double, and a million names share one with a chance of 1 in 10,000.
void NumberColumn::addLabel(std::string_view text) {
  if (text.empty()) return add(kNaN);
  constexpr unsigned kDroppedBits = 12;
  const QByteArray hash = QCryptographicHash::hash(QByteArray(text.data(), static_cast<int>(text.size())),
                                                   QCryptographicHash::Md5);
  const std::optional<Reading> number = readNumber(text);
  const bool whole = number && number->value == std::floor(number->value) && !number->doubtful;
  add(whole ? number->value : real(qFromLittleEndian<quint64>(hash.constData()) >> kDroppedBits));
  if (!whole) labels_.try_emplace(values_.back(), decoded(text));
}

void NumberColumn::addReading(const Reading& reading, const Cell& cell) {
  add(reading.value);
  markLimit(reading.limit);
  if (reading.axis != 0 && (axis_ == 0 || axis_ == '?')) axis_ = reading.axis;
  if (!reading.unit.isEmpty()) {
    if (withUnit_.count == 0) unit_ = reading.unit;
    withUnit_.add(cell);
    if (reading.unit != unit_) {
      fail(QObject::tr("The column \"%1\" mixes units: it has %2 and %3. Convert its values to one unit."),
           name_, withUnit_.first, cell.describe());
    }
  }
  if (reading.doubtful) {
    Doubtful& doubtful = reading.mark == '.' ? withDot_ : withComma_;
    if (doubtful.marked.empty()) doubtful.first = cell.describe();
    doubtful.marked.resize(values_.size());
    doubtful.marked.back() = true;
  } else if (reading.mark != 0) {
    (reading.mark == '.' ? marks_.dot : marks_.comma) = true;
  }
}

bool NumberColumn::addDate(const Cell& cell) {
  const std::optional<DateReading> date = readDate(decoded(cell.text));
  if (!date) return false;
  hasDates_ = true;
  if (std::isnan(date->monthFirst) || (date->dotted && !std::isnan(date->dayFirst))) {
    dayFirst_.add(cell);
  } else if (std::isnan(date->dayFirst)) {
    monthFirst_.add(cell);
  } else if (date->dayFirst != date->monthFirst) {
    eitherFirst_.add(cell);
  }
  if (date->dayFirst != date->monthFirst) ifMonthFirst_.emplace_back(values_.size(), date->monthFirst);
  add(date->dayFirst);
  return true;
}

void NumberColumn::settleDates() {
  if (dayFirst_.count > 0 && monthFirst_.count > 0) {
    fail(QObject::tr("The dates of \"%1\" mix two orders: %2 has the day first, and %3 the month. Write them "
                     "as 2023-01-15."),
         name_, dayFirst_.first, monthFirst_.first);
  }
  if (eitherFirst_.count > 0 && dayFirst_.count + monthFirst_.count == 0) {
    fail(QObject::tr("The date %1 of \"%2\" is ambiguous: no date there shows whether the day or the month "
                     "comes first. Write them as 2023-01-15."),
         eitherFirst_.first, name_);
  }
  if (monthFirst_.count == 0) return;
  for (const auto& [index, days] : ifMonthFirst_) values_[index] = days;
}

QStringList NumberColumn::notes() const {
  QStringList notes;
  if (withUnit_.count > 0) notes << phrase(QObject::tr(R"("%1" is in the unit "%2".)"), name_, unit_);
  if (dayFirst_.count + monthFirst_.count > 0) {
    notes << phrase(dayFirst_.count > 0 ? QObject::tr("The dates of \"%1\" have the day first.")
                                        : QObject::tr("The dates of \"%1\" have the month first."),
                    name_);
  }
  return notes;
}

QStringList NumberColumn::warnings() const {
  QStringList warnings;
  const auto tell = [&](const Tally& tally, const QString& pattern) {
    if (tally.count > 0) warnings << phrase(pattern, tally.count, name_, tally.first);
  };
  tell(unreadable_, QObject::tr("%1 cell(s) of \"%2\" are not numbers and were skipped; the first is %3."));
  tell(otherQualifiers_,
       QObject::tr(
           "%1 cell(s) of \"%2\" are neither < nor >, so their values count as exact; the first is %3."));
  tell(traces_, QObject::tr("%1 cell(s) of \"%2\" mark a trace, and count as 0; the first is %3."));
  if (likeDates_.count == values_.size())
    tell(likeDates_, QObject::tr("The %1 cells of \"%2\", such as %3, are read as plain numbers. If they are "
                                 "dates, write them as 2023-01-15."));
  return warnings;
}

void NumberColumn::settle(const Doubtful& doubtful, bool isDecimal, bool isGrouping) {
  if (doubtful.marked.empty() || isDecimal) return;
  if (!isGrouping) {
    fail(QObject::tr("The number %1 of \"%2\" is ambiguous: its mark may be a decimal mark or a thousands "
                     "separator. Save "
                     "the table with a decimal point and no separators."),
         doubtful.first, name_);
  }
  for (std::size_t i = 0; i < doubtful.marked.size(); ++i) {
    if (doubtful.marked[i]) values_[i] = std::round(values_[i] * 1000);
  }
}

std::vector<double> NumberColumn::finish(DecimalMarks elsewhere) && {
  // The column's own numbers decide. Failing that, a mark is decimal if the table uses no other; with no
  // evidence at all, a dot is and a comma is in doubt.
  const bool bothDoubtful = !withDot_.marked.empty() && !withComma_.marked.empty();
  settle(withDot_, marks_.dot || (!marks_.comma && !elsewhere.comma && (elsewhere.dot || !bothDoubtful)),
         marks_.comma);
  settle(withComma_, marks_.comma || (!marks_.dot && !elsewhere.dot && elsewhere.comma), marks_.dot);
  settleDates();
  return std::move(values_);
}

}  // namespace loft
