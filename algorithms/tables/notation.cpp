#include "tables/notation.hpp"

#include <QRegularExpression>
#include <QStringList>
#include <array>
#include <charconv>
#include <cmath>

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

std::optional<Reading> readDigits(std::string_view text) {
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
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), reading.value);
  const bool readable = error == std::errc() && end == plain.data() + plain.size();
#else
  // Apple's library reads no floating point with from_chars. Qt's is slower.
  bool readable = false;
  reading.value = QByteArray::fromStdString(plain).toDouble(&readable);
#endif
  return readable ? std::optional(reading) : std::nullopt;
}

/// Full-width digits start with this byte.
bool hasDigit(std::string_view text) {
  return std::ranges::any_of(text, isDigit) || text.starts_with('\xEF');
}

}  // namespace

QString unitOf(QString words) {
  static const QRegularExpression kUnit(QStringLiteral(
      R"(^([kdcmu]?m[23]?|ft|in|"|%|\x{2030}|\x{b0} ?[cf]?|deg ?[cf]?|degrees?|[cfk]|pp[mbt]v?|usft|mmhg|gpm|cps|cfs|m\.?a\.?s\.?l\.?|[a-z]+ [a-z]+-[123]|psu|nt|mgal|[hkm]?pa)"
      R"(|m?bar|psi|dba?|ntu|mv|ohm.?m?|[kmu]?g|t|m?l|k?bq|mbgl|knots?|kts?|mph|[a-z]+[23]?/\w+)( \D*)?$)"));
  static const QRegularExpression kMetres(QStringLiteral(R"(^met(er|re)s?\b)"));
  static const QRegularExpression kFeet(QStringLiteral(R"(^(f(ee|oo)t\b|ft\.|'$))"));
  // This makes plain digits of exponents, and a Greek letter of the micro sign.
  words = words.normalized(QString::NormalizationForm_KC).simplified().toLower();
  words.replace(QChar(u'\u03BC'), QLatin1Char('u')).replace(QLatin1String("\"\""), QLatin1String("\""));
  words.replace(kMetres, QStringLiteral("m")).replace(kFeet, QStringLiteral("ft"));
  return kUnit.match(words).hasMatch() ? words : QString();
}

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

std::optional<Reading> readNumber(std::string_view text) {
  if (std::optional<Reading> reading = readDigits(text)) return reading;
  std::string plain = decoded(text).normalized(QString::NormalizationForm_KC).toStdString();
  if (plain.starts_with('(') && plain.ends_with(')')) plain = plain.substr(1, plain.size() - 2) + '-';
  if (plain.ends_with('-')) std::rotate(plain.begin(), plain.end() - 1, plain.end());
  // NFKC would turn m² or ½ into digits too, but only full-width forms start with this byte.
  const bool ascii = std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
  return ascii || text.starts_with('\xEF') ? readDigits(plain) : std::nullopt;
}

std::optional<Reading> readMeasurement(std::string_view text) {
  static const QRegularExpression kParts(
      QStringLiteral(R"(^(?:((?i:N\.?D\.?\s*)?[<\x{2264}]=?)|([>\x{2265}]=?))?\s*)"
                     R"((\W?[\d.,'\s]*\d(?:[eE][-+]?\d+)?)\s*(.*?)\s*((?<![^\d\s])UJ?)?$)"),
      QRegularExpression::UseUnicodePropertiesOption);
  // Laboratories write ND for "not detected", and U for "undetected".
  enum Part { kBelow = 1, kAbove, kNumber, kUnit, kUndetected };
  const QRegularExpressionMatch match = kParts.match(decoded(text));
  std::optional<Reading> reading = readDigits(match.captured(kNumber).toStdString());
  if (!reading) return std::nullopt;
  const bool below = match.capturedLength(kBelow) + match.capturedLength(kUndetected) > 0;
  reading->limit = below ? '<' : match.capturedLength(kAbove) > 0 ? '>' : 0;
  reading->unit = unitOf(match.captured(kUnit));
  if (reading->unit.isEmpty() && match.capturedLength(kUnit) > 0) return std::nullopt;
  return reading;
}

std::optional<Reading> readPackedAngle(std::string_view text) {
  static const QRegularExpression kPacked(QStringLiteral(R"(^(\d{2,3})(\d\d)(\d\d)?([.,]\d+)? ?([NSEW])$)"));
  // With four or five digits it is NMEA's degrees and minutes, and with six or seven it has seconds too.
  const QRegularExpressionMatch match = kPacked.match(decoded(text));
  if (!match.hasMatch()) return std::nullopt;
  const QStringList parts = match.capturedTexts();
  return readAngle(
      (parts.mid(1, 3).join(QLatin1Char(' ')).trimmed() + parts.mid(4).join(QString())).toStdString());
}

std::optional<Reading> readAngle(std::string_view text) {
  // A small s that is joined to the seconds is their unit, and a capital one is the south.
  static const QRegularExpression kAngle(
      QStringLiteral(R"(^([NSEWnsew])?\s*([-+\x{2212}])?\s*%1)"
                     R"((?:(?:\s*(?:[\x{b0}\x{ba}\x{2da}:dD-]|deg)\s*|\s+)(?:%1)"
                     R"((?:(?:\s*['\x{2019}\x{2032}\x{b4}:mM-]\s*|\s+))"
                     R"((?:%1(?:s|\s*["'\x{2019}\x{201d}\x{2032}\x{2033}]{1,2})?)?)?)?)?\s*([NSEWnsew])?$)")
          .arg(QLatin1String(R"((\d{1,3}(?:[.,]\d+)?))")));
  enum Part { kLetterBefore = 1, kSign, kDegrees, kMinutes, kSeconds, kLetterAfter };
  constexpr double kSubdivisions = 60;
  const QRegularExpressionMatch match =
      kAngle.match(decoded(text).remove(QLatin1Char('(')).remove(QLatin1Char(')')));
  const QString letter = (match.captured(kLetterBefore) + match.captured(kLetterAfter)).toUpper();
  if (!match.hasMatch() || letter.size() > 1) return std::nullopt;

  double degrees = 0;
  double unit = 1;
  for (const int part : {kDegrees, kMinutes, kSeconds}) {
    const double count = match.captured(part).replace(QLatin1Char(','), QLatin1Char('.')).toDouble();
    const bool subdivided = part != kSeconds && match.capturedLength(part + 1) > 0;
    if ((part != kDegrees && count > kSubdivisions) || (subdivided && count != std::floor(count)))
      return std::nullopt;
    degrees += count * unit;
    unit /= kSubdivisions;
  }
  const bool negative = letter == QLatin1String("S") || letter == QLatin1String("W") ||
                        (match.capturedLength(kSign) > 0 && match.captured(kSign) != QLatin1String("+"));
  const char axis = letter.isEmpty() ? '?' : QStringLiteral("EW").contains(letter) ? 'x' : 'y';
  return Reading{.value = negative ? -degrees : degrees, .axis = axis};
}

std::optional<Reading> readAnyNumber(std::string_view text) {
  text = trimmed(text);
  if (!hasDigit(text)) return std::nullopt;
  std::optional<Reading> reading = readNumber(text);
  if (!reading) reading = readMeasurement(text);
  return reading ? reading : readAngle(text);
}

bool marksTrace(std::string_view text) {
  static const QStringList kWords = QStringLiteral("t tr tr. trace traces tce").split(QLatin1Char(' '));
  return kWords.contains(decoded(trimmed(text)), Qt::CaseInsensitive);
}

bool marksMissing(std::string_view text) {
  static const QStringList kWords =
      QStringLiteral("|na|n/a|n.a.|nan|null|none|nil|nodata|#n/a|#nv|inf|-inf|-|--|.|?|*|\\n")
          .split(QLatin1Char('|'));
  return kWords.contains(decoded(trimmed(text)), Qt::CaseInsensitive);
}

}  // namespace loft
