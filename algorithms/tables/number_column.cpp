#include "tables/number_column.hpp"

#include <QDateTime>
#include <array>
#include <charconv>
#include <optional>

#include "processing/words.hpp"

namespace loft {
namespace {

using namespace std::string_view_literals;

/// No-break, narrow and zero-width spaces and the byte-order mark in UTF-8, after the ASCII ones.
constexpr std::array kSpaces{
    " "sv,        "\t"sv,           "\r"sv,           "\n"sv,           "\x1A"sv,
    "\xC2\xA0"sv, "\xE2\x80\xAF"sv, "\xE2\x80\x89"sv, "\xE2\x80\x8B"sv, "\xEF\xBB\xBF"sv};
/// The hyphen, the minus sign and the en dash, which is 0x96 in Windows-1252.
constexpr std::array kMinuses{"-"sv, "\xE2\x88\x92"sv, "\xE2\x80\x93"sv, "\x96"sv};
constexpr std::array kGroupers{"'"sv, "\xE2\x80\x99"sv, "\xA0"sv};

template <std::size_t Count>
bool eat(std::string_view& text, const std::array<std::string_view, Count>& prefixes) {
  for (const std::string_view prefix : prefixes) {
    if (!text.starts_with(prefix)) continue;
    text.remove_prefix(prefix.size());
    return true;
  }
  return false;
}

bool isDigit(char c) { return c >= '0' && c <= '9'; }

std::string_view eatDigits(std::string_view& text) {
  const std::string_view digits =
      text.substr(0, std::find_if_not(text.begin(), text.end(), isDigit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

struct Reading {
  double value = 0;
  /// The decimal mark that the number shows, or 0.
  char mark = 0;
  /// The mark could also group thousands.
  bool doubtful = false;
};

std::optional<Reading> readNumber(std::string_view text) {
  eat(text, std::array{"'"sv});
  std::string plain = eat(text, kMinuses) ? "-" : "";
  if (plain.empty()) eat(text, std::array{"+"sv});
  const std::string_view lead = eatDigits(text);
  plain += lead;
  const bool mayGroup = !lead.empty() && lead.size() <= 3 && lead[0] != '0';

  // Runs of digits, each after a mark. All but the last must be groups of three after one kind of mark.
  Reading reading;
  char grouper = 0;
  while (!text.empty() && text[0] != 'e' && text[0] != 'E') {
    char mark = ' ';
    if (text[0] == '.' || text[0] == ',') {
      mark = text[0];
      text.remove_prefix(1);
    } else if (!eat(text, kSpaces) && !eat(text, kGroupers)) {
      return std::nullopt;
    }
    const std::string_view digits = eatDigits(text);
    const bool last = text.empty() || text[0] == 'e' || text[0] == 'E';
    const bool group = mayGroup && digits.size() == 3 && (grouper == 0 || grouper == mark);
    if (last && mark != ' ' && mark != grouper) {
      reading = {0, mark, group && text.empty()};
      plain += '.';
    } else if (group) {
      grouper = mark;
      if (mark != ' ') reading.mark = mark == '.' ? ',' : '.';
    } else {
      return std::nullopt;
    }
    plain += digits;
  }
  if (!text.empty()) reading.mark = 0;
  plain += text;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), reading.value);
  if (error != std::errc() || end != plain.data() + plain.size()) return std::nullopt;
  return reading;
}

/// Also as accountants write negatives, (5) and 5-, and in full-width digits.
std::optional<Reading> readAnyNumber(std::string_view text) {
  if (const std::optional<Reading> reading = readNumber(text)) return reading;
  std::string plain = decoded(text).normalized(QString::NormalizationForm_KC).toStdString();
  if (plain.starts_with('(') && plain.ends_with(')')) plain = plain.substr(1, plain.size() - 2) + '-';
  if (plain.ends_with('-')) std::rotate(plain.begin(), plain.end() - 1, plain.end());
  // NFKC would turn m² or ½ into digits too, but only full-width forms start with this byte.
  const bool ascii = std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
  return ascii || text.starts_with('\xEF') ? readNumber(plain) : std::nullopt;
}

bool marksMissing(const QString& word) {
  static const QStringList kWords =
      QStringLiteral("|na|n/a|n.a.|nan|null|none|nil|nodata|#n/a|#nv|inf|-inf|-|--|.|?|\\n")
          .split(QLatin1Char('|'));
  return kWords.contains(word, Qt::CaseInsensitive);
}

double daysSince1970(QString word) {
  if (word.size() == 10) word += QLatin1String("T00:00");
  QDateTime moment = QDateTime::fromString(word + QLatin1Char('Z'), Qt::ISODate);
  if (!moment.isValid()) moment = QDateTime::fromString(word, Qt::ISODate);
  return moment.isValid() ? real(moment.toMSecsSinceEpoch()) / 864e5 : kNaN;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  if (!text.empty() && isDigit(text.front()) && isDigit(text.back())) return text;
  while (eat(text, kSpaces)) {
  }
  for (std::size_t before = text.size() + 1; text.size() < before;) {
    before = text.size();
    for (const std::string_view space : kSpaces) {
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

QString decoded(std::string_view text) {
  const int size = static_cast<int>(std::min<std::size_t>(text.size(), 1000));
  const QString utf8 = QString::fromUtf8(text.data(), size);
  return utf8.contains(QChar::ReplacementCharacter) ? QString::fromLatin1(text.data(), size).trimmed() : utf8;
}

bool NumberColumn::isNumber(std::string_view text) { return readAnyNumber(trimmed(text)).has_value(); }

void NumberColumn::add(std::string_view text, std::size_t line) {
  text = trimmed(text);
  // In a Windows code page, a no-break space is one byte.
  while (eat(text, std::array{"\xA0"sv})) text = trimmed(text);
  while (text.ends_with('\xA0')) text = trimmed(text.substr(0, text.size() - 1));
  const auto place = [&] { return phrase(QObject::tr("\"%1\" in row %2"), decoded(text), line); };
  const std::optional<Reading> reading = readAnyNumber(text);
  if (!reading) {
    const QString word = decoded(text);
    values_.push_back(dates_ ? daysSince1970(word) : kNaN);
    if (std::isnan(values_.back()) && !marksMissing(word) && unreadable_++ == 0) firstUnreadable_ = place();
    return;
  }
  values_.push_back(reading->value);
  if (reading->doubtful) {
    Doubtful& doubtful = reading->mark == '.' ? withDot_ : withComma_;
    if (doubtful.marked.empty()) doubtful.first = place();
    doubtful.marked.resize(values_.size());
    doubtful.marked.back() = true;
  } else if (reading->mark != 0) {
    (reading->mark == '.' ? marks_.dot : marks_.comma) = true;
  }
}

QString NumberColumn::complaint() const {
  if (unreadable_ == 0) return {};
  return phrase(QObject::tr("%1 cell(s) of \"%2\" are not numbers and were skipped; the first is %3."),
                unreadable_, name_, firstUnreadable_);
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
  return std::move(values_);
}

}  // namespace loft
