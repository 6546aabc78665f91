#include "tables/dates.hpp"

#include <QDateTime>
#include <QLocale>
#include <QRegularExpression>

#include "facade/utilities.hpp"

namespace loft {
namespace {

constexpr double kMillisecondsPerDay = 864e5;
/// As POSIX reads years of two digits: 69 is 1969, and 68 is 2068.
constexpr int kFirstShortYear = 1969;

/// `time` is empty, or what ISO 8601 has after the T.
double daysOf(int year, int month, int day, const QString& time) {
  const QDate date(year, month, day);
  if (!date.isValid()) return kNaN;
  const QString iso =
      date.toString(Qt::ISODate) + QLatin1Char('T') + (time.isEmpty() ? QStringLiteral("00:00") : time);
  static const QRegularExpression kZone(QStringLiteral("[-+Z]"));
  const QDateTime moment =
      QDateTime::fromString(time.contains(kZone) ? iso : iso + QLatin1Char('Z'), Qt::ISODate);
  return moment.isValid() ? real(moment.toMSecsSinceEpoch()) / kMillisecondsPerDay : kNaN;
}

int yearOf(const QString& digits) {
  const int year = digits.toInt();
  return digits.size() > 2 ? year : kFirstShortYear + (year + 100 - kFirstShortYear % 100) % 100;
}

/// From 1; 0 unless it is an English month, in full or shortened to three letters or more.
int monthNamed(const QString& name) {
  constexpr int kMonths = 12;
  for (int month = 1; month <= kMonths && name.size() >= 3; ++month) {
    if (QLocale::c().monthName(month).startsWith(name, Qt::CaseInsensitive)) return month;
  }
  return 0;
}

}  // namespace

std::optional<DateReading> readDate(const QString& word) {
  static const QRegularExpression kDate(
      QStringLiteral(R"(^(\d{1,4}|[a-z]{3,9})([-/. ]) ?(\d{1,4}|[a-z]{3,9})(?:[-/., ] ?(\d{1,4}))?)"
                     R"((?:[T ]+(\d{1,2})(:\S+?) ?([ap]m)?(?: ?utc| ?gmt)?)?$)"),
      QRegularExpression::CaseInsensitiveOption);
  enum Part { kFirst = 1, kSeparator, kSecond, kThird, kHour, kAfterHour, kHalfDay };
  const QRegularExpressionMatch match = kDate.match(word);
  if (!match.hasMatch()) return std::nullopt;

  int hour = match.captured(kHour).toInt();
  if (const QString half = match.captured(kHalfDay).toLower(); !half.isEmpty())
    hour = hour % 12 + (half == QLatin1String("pm") ? 12 : 0);
  const QString time =
      match.captured(kHour).isEmpty()
          ? QString()
          : QString::number(hour).rightJustified(2, QLatin1Char('0')) + match.captured(kAfterHour);
  const QString first = match.captured(kFirst);
  const QString second = match.captured(kSecond);
  const QString third = match.captured(kThird);
  const auto certain = [](double days) { return DateReading{days, days}; };
  DateReading reading = certain(kNaN);
  if (first.size() == 4 && first[0].isDigit()) {
    reading = certain(daysOf(first.toInt(), std::max(second.toInt(), monthNamed(second)),
                             third.isEmpty() ? 1 : third.toInt(), time));
  } else if (monthNamed(first) > 0 && third.isEmpty() && second.size() != 1) {
    reading = certain(daysOf(yearOf(second), monthNamed(first), 1, time));
  } else if (third.size() != 2 && third.size() != 4) {
    return std::nullopt;
  } else if (monthNamed(first) > 0) {
    reading = certain(daysOf(yearOf(third), monthNamed(first), second.toInt(), time));
  } else if (monthNamed(second) > 0) {
    reading = certain(daysOf(yearOf(third), monthNamed(second), first.toInt(), time));
  } else {
    reading = {daysOf(yearOf(third), second.toInt(), first.toInt(), time),
               daysOf(yearOf(third), first.toInt(), second.toInt(), time),
               match.captured(kSeparator) == QLatin1String(".")};
  }
  return std::isnan(reading.dayFirst) && std::isnan(reading.monthFirst) ? std::nullopt
                                                                        : std::optional(reading);
}

QString expandedDate(const QString& word) {
  static const QRegularExpression kCompact(QStringLiteral(
      R"(^[A-Za-z]?((?:19|20)\d\d)[._]?(\d\d)[._]?(\d\d)(?:[T._]?(\d\d)(?:[._]?(\d\d)(?:[._]?(\d\d))?)?Z?)?$)"));
  const QRegularExpressionMatch match = kCompact.match(word);
  const auto part = [&](int k) { return match.captured(k).rightJustified(2, QLatin1Char('0')); };
  const QString iso =
      QStringLiteral("%1-%2-%3T%4:%5:%6").arg(part(1), part(2), part(3), part(4), part(5), part(6));
  return match.hasMatch() ? iso.section(QLatin1Char('T'), 0, match.captured(4).isEmpty() ? 0 : 1) : word;
}

bool looksLikeDate(const QString& word) {
  static const QRegularExpression kForms(
      QStringLiteral(R"(^((19|20)\d\d[01]\d[0-3]\d|[01]?\d\.(19|20)\d\d)$)"));
  return kForms.match(word).hasMatch();
}

QDateTime momentOf(double daysSince1970) {
  return QDateTime::fromMSecsSinceEpoch(std::llround(daysSince1970 * kMillisecondsPerDay)).toUTC();
}

QString dateOf(double daysSince1970) {
  const QDateTime moment = momentOf(daysSince1970);
  return moment.toString(daysSince1970 == std::floor(daysSince1970) ? QStringLiteral("yyyy-MM-dd")
                         : moment.time().msec() == 0                ? QStringLiteral("yyyy-MM-ddTHH:mm:ss")
                                                     : QStringLiteral("yyyy-MM-ddTHH:mm:ss.zzz"));
}

}  // namespace loft
