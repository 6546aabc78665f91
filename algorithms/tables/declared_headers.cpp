#include "tables/declared_headers.hpp"

#include <QRegularExpression>
#include <cmath>

namespace loft {
namespace {

/// A title, the count of variables, a line for each one's name, and then rows of so many numbers.
std::optional<Header> gslibHeader(std::span<const SampledRow> sample) {
  for (std::size_t at = 0; at < std::min<std::size_t>(2, sample.size()); ++at) {
    const std::size_t count = sample[at].cells.front().toUInt();
    if (count < kNumbersOfAPoint || at + count + 1 >= sample.size() ||
        sample[at + count + 1].numbers != count)
      continue;
    const auto lines = sample.subspan(at + 1, count);
    if (std::ranges::any_of(
            lines, [](const SampledRow& line) { return !std::isnan(line.values[0]) || line.numbers > 1; }))
      continue;
    Header header{.row = lines.back().number, .declared = true};
    for (const SampledRow& line : lines) header.names << line.cells.join(QLatin1Char(' '));
    return header;
  }
  return std::nullopt;
}

/// A name on each line between BEGIN HEADER and END HEADER. An attribute's name follows its type and a comma.
std::optional<Header> petrelHeader(std::span<const SampledRow> sample) {
  static const QRegularExpression kType(QStringLiteral("^(FLOAT|DOUBLE|INT|STRING|DATE|BOOL)[, ] *"));
  const auto textOf = [](const SampledRow& row) { return row.cells.join(QLatin1Char(' ')); };
  const auto begin = std::ranges::find(sample, QStringLiteral("BEGIN HEADER"), textOf);
  const auto end = std::ranges::find(begin, sample.end(), QStringLiteral("END HEADER"), textOf);
  if (end == sample.end() || std::next(begin) == end) return std::nullopt;
  Header header{.row = end->number, .declared = true};
  for (const SampledRow& line : std::span(std::next(begin), end)) header.names << textOf(line).remove(kType);
  return header;
}

/// Leica's PTS: the number of points, and then x, y and z, with the intensity, the colour, or both. A
/// survey's rows would start with a whole number, the point's.
std::optional<Header> scannerHeader(std::span<const SampledRow> sample) {
  if (sample.size() < 2 || sample[0].cells.size() != 1 || sample[0].cells[0].toULongLong() == 0 ||
      !sample[1].cells[0].contains(QLatin1Char('.')))
    return std::nullopt;
  for (const char* columns : {"x y z intensity", "x y z red green blue", "x y z intensity red green blue"}) {
    const QStringList names = QString::fromLatin1(columns).split(QLatin1Char(' '));
    if (sample[1].cells.size() == names.size() && sample[1].numbers == sample[1].values.size())
      return Header{.row = sample[0].number, .names = names, .declared = true};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Header> declaredHeader(std::span<const SampledRow> sample) {
  for (const auto format : {gslibHeader, petrelHeader, scannerHeader}) {
    if (std::optional<Header> header = format(sample)) return header;
  }
  return std::nullopt;
}

}  // namespace loft
