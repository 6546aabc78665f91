#include "tables/header.hpp"

#include <QRegularExpression>
#include <array>
#include <map>

#include "processing/words.hpp"
#include "tables/column_names.hpp"
#include "tables/declared_headers.hpp"

namespace loft {
namespace {

/// Two hundred rows of title are more than any export has, and as many again show the columns.
constexpr std::size_t kRowsSampled = 400;
/// Excel allows 16,384 columns, but the names of a table of points are among far fewer.
constexpr std::size_t kMostColumns = 5000;

/// Leaves the names alone of a comment such as "# Columns: x, y, z".
void dropLabel(SampledRow& comment) {
  static const QRegularExpression kLabel(
      QStringLiteral(R"(\b(col(umn)?s?|fields?|format|variables?|header|order)\s*[:=]\s*)"),
      QRegularExpression::CaseInsensitiveOption);
  for (QString& cell : comment.cells) cell.chop(cell.endsWith(QLatin1Char(',')) ? 1 : 0);
  comment.cells[0].remove(kLabel);
  if (comment.cells.size() < 3 || kLabel.match(comment.cells[1]).captured() != comment.cells[1]) return;
  comment.cells.removeAt(1);
  comment.values.pop_back();
  comment.close.erase(comment.close.begin() + 1);
}

/// Whether a comment is a sentence that mentions x and y, such as "# Unit in X and Y direction: m".
bool isProse(const SampledRow& row) {
  static const QRegularExpression kSmallWord(
      QStringLiteral("^(and|are|is|the|of|for|from|with|to|in|und|et)$"),
      QRegularExpression::CaseInsensitiveOption);
  return row.remark && !row.cells.filter(kSmallWord).isEmpty();
}

std::vector<SampledRow> firstRows(const RowSource& rows) {
  std::vector<SampledRow> sample;
  rows([&](Row row, std::size_t number) {
    SampledRow& seen =
        sample.emplace_back(SampledRow{.number = number, .remark = isComment(row) || isMarker(row)});
    const char* end = nullptr;
    for (const std::string_view cell : row.first(std::min(row.size(), kMostColumns))) {
      seen.close.push_back(end != nullptr && end + 1 == cell.data() && *end == ' ');
      end = cell.data() + cell.size();
      seen.cells << decoded(trimmed(cell)).replace(QLatin1String("\"\""), QLatin1String("\""));
      // A comma after a number shows that commas part the cells, and not what does here.
      const auto reading = seen.remark || cell.ends_with(',') ? std::nullopt : readAnyNumber(cell);
      seen.values.push_back(reading ? reading->value : kNaN);
      seen.numbers += reading ? 1 : 0;
    }
    if (seen.remark) dropLabel(seen);
    return sample.size() < kRowsSampled;
  });
  return sample;
}

bool namesCoordinates(const QStringList& names, const std::vector<Wanted>& wanted) {
  const auto has = [&](const Wanted& column, Usual map, Usual globe) {
    return column.name.isEmpty()
               ? !columnsUsualFor(names, map).empty() || !columnsUsualFor(names, globe).empty()
               : !columnsCalled(names, column.name).empty();
  };
  return has(wanted[0], Usual::MapX, Usual::Longitude) && has(wanted[1], Usual::MapY, Usual::Latitude);
}

/// Where blanks part the cells, they also split names such as "Point ID" or "X (m)". A header may also be
/// written as a comment, whose mark is no column; but # heads a column of ids too.
QStringList namesFor(const SampledRow& header, std::size_t width) {
  static const QRegularExpression kMark(QStringLiteral("^([#%;!]|/+)$"));
  static const QRegularExpression kSecondWord(QStringLiteral(R"(^([(\[].*|id|no\.?|name|number|dev\.?)$)"),
                                              QRegularExpression::CaseInsensitiveOption);
  if (header.values.size() <= width) return header.cells;
  const int first = kMark.match(header.cells.front()).hasMatch() ? 1 : 0;
  const auto joined = [&](const auto& continues) {
    QStringList names;
    for (int i = first; i < header.cells.size(); ++i) {
      if (i > first && header.close[i] && continues(header.cells[i])) {
        names.back() += QLatin1Char(' ') + header.cells[i];
      } else {
        names << header.cells[i];
      }
    }
    return names;
  };
  if (header.values.size() - first == width) return header.cells.mid(first);
  const QStringList aligned = joined([](const QString& /*word*/) { return true; });
  return static_cast<std::size_t>(aligned.size()) == width
             ? aligned
             : joined([](const QString& word) { return kSecondWord.match(word).hasMatch(); });
}

std::optional<Header> namingHeader(std::span<const SampledRow> sample, const std::vector<Wanted>& wanted) {
  std::optional<Header> header;
  const SampledRow* naming = nullptr;
  bool afterPoints = false;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    const SampledRow& row = sample[i];
    // Years can be names, and X and Y can be a point's codes.
    const bool likeData = row.numbers >= kNumbersOfAPoint &&
                          (afterPoints || (i + 1 < sample.size() && sample[i + 1].numbers <= row.numbers));
    if (!likeData && !isProse(row) && namesCoordinates(row.cells, wanted)) {
      // Until data follow, this may be a title that mentions x and y, and a later row replaces it.
      header = {.row = row.number, .names = row.cells};
      naming = &row;
    } else if (header && row.numbers >= 2) {
      std::size_t width = 0;
      for (const SampledRow& later : sample.subspan(i))
        width = std::max(width, later.numbers >= 2 ? later.values.size() : 0);
      // Codes of several words make some rows longer.
      header->names = namesFor(
          *naming, isUsual(naming->cells.back(), Usual::Code) || !naming->remark ? width : row.values.size());
      if (naming->remark && header->names.front() == QLatin1String("/")) header->names.pop_front();
      break;
    }
    afterPoints = afterPoints || row.numbers >= kNumbersOfAPoint;
  }
  return header;
}

/// Names that are not the usual ones are still names. Those that QGIS makes up are not.
std::optional<Header> headerAboveNumbers(std::span<const SampledRow> sample) {
  static const QRegularExpression kMadeUp(QStringLiteral("^field_?1$"),
                                          QRegularExpression::CaseInsensitiveOption);
  const auto first =
      std::ranges::find_if(sample, [](const SampledRow& row) { return row.numbers >= kNumbersOfAPoint; });
  if (first == sample.end()) return std::nullopt;
  if (first != sample.begin()) {
    const SampledRow& above = *std::prev(first);
    if (above.cells.size() == first->cells.size() && above.numbers < 2 && !isProse(above) &&
        !above.cells.mid(1).contains(QString()) && !kMadeUp.match(above.cells.front()).hasMatch())
      return Header{.row = above.number, .names = above.cells};
  }
  // Points without a value may come first.
  const auto start = std::ranges::find_if(sample, [](const SampledRow& row) { return row.numbers >= 2; });
  Header header{start->number - 1, false};
  for (const SampledRow& row : std::span(first, sample.end())) {
    while (row.numbers >= kNumbersOfAPoint && header.names.size() < row.cells.size())
      header.names << QStringLiteral("field_%1").arg(header.names.size() + 1);
  }
  return header;
}

void describeColumns(Header& header, std::span<const SampledRow> sample) {
  const auto width = static_cast<std::size_t>(header.names.size());
  std::vector<std::vector<double>> numbers(width);
  std::map<std::size_t, std::size_t, std::greater<>> widths{{width, 0}};
  std::size_t rows = 0, points = 0, even = 0;
  header.anyNumbers.resize(width);
  for (const SampledRow& row : sample) {
    if (row.number <= header.row || row.remark) continue;
    ++rows;
    if (row.numbers < 2) continue;
    ++points;
    header.shareOfNumbers += real(row.numbers) / real(row.cells.size());
    const std::size_t cells = row.values.size();
    ++widths[std::min(width, cells)];
    even += cells <= width ? 1 : 0;
    for (std::size_t k = 0; k < std::min(width, cells); ++k) {
      if (std::isnan(row.values[k])) continue;
      header.anyNumbers[k] = true;
      if (cells <= width) numbers[k].push_back(row.values[k]);
    }
  }
  for (const std::vector<double>& column : numbers)
    header.medians.push_back(2 * column.size() >= even ? quantile(column, 0.5) : kNaN);
  header.usualWidth =
      std::ranges::max_element(widths, {}, [](const auto& entry) { return entry.second; })->first;
  // A column of heights has fractions, and one of codes has none.
  const std::vector<double>& last = numbers[header.usualWidth - 1];
  const bool emptyCodes = header.usualWidth + 1 == width && isUsual(header.names.back(), Usual::Code) &&
                          std::ranges::any_of(last, [](double value) { return value != std::floor(value); });
  header.namesInDoubt = points > 0 && widths.at(width) == 0 && !emptyCodes;
  header.shareOfPoints = real(points) / real(std::max<std::size_t>(rows, 1));
  header.shareOfNumbers /= real(std::max<std::size_t>(points, 1));
}

/// How well a column is filled: 2 in most rows, 1 in some, and else 0.
int fillOf(const Header& header, std::size_t column) {
  return !std::isnan(header.medians[column]) ? 2 : header.anyNumbers[column] ? 1 : 0;
}

/// Of the columns of a usual name, the best filled. USGS gives each angle twice, once as packed digits.
std::vector<std::size_t> usualColumns(const Header& header, Usual kind) {
  std::vector<std::size_t> columns = columnsUsualFor(header.names, kind);
  const auto merit = [&](std::size_t k) {
    const bool packed =
        (kind == Usual::Longitude || kind == Usual::Latitude) && std::abs(header.medians[k]) > 360;
    return fillOf(header, k) - (packed ? 1 : 0);
  };
  int best = 0;
  for (const std::size_t k : columns) best = std::max(best, merit(k));
  std::erase_if(columns, [&](std::size_t k) { return merit(k) < best; });
  return columns;
}

/// The columns that x, y and the value may be in, if they are not named.
std::array<std::vector<std::size_t>, 3> impliedColumns(const Header& header, bool degrees) {
  using enum Usual;
  // Without a header, three columns are x, y and z; more could be anything.
  if (!header.named && header.usualWidth == kNumbersOfAPoint) return {{{0}, {1}, {2}}};
  // A receiver that had no projection exports its eastings and northings empty.
  const auto fill = [&](Usual kind) {
    const std::vector<std::size_t> columns = usualColumns(header, kind);
    return columns.empty() ? -1 : fillOf(header, columns.front());
  };
  const int onGlobe = std::min(fill(Longitude), fill(Latitude));
  const int onMap = std::min(fill(MapX), fill(MapY));
  const bool globe = onGlobe > onMap || (degrees && onGlobe >= 0 && onGlobe == onMap);
  return {usualColumns(header, globe ? Longitude : MapX), usualColumns(header, globe ? Latitude : MapY),
          usualColumns(header, fill(EllipsoidalHeight) > fill(Height) ? EllipsoidalHeight : Height)};
}

/// By its name, or as field_1, field_2, ... by its place. The three columns without a header are also x, y,
/// z.
std::vector<std::size_t> namedColumns(const Header& header, const QString& name) {
  QStringList places;
  while (places.size() < header.names.size()) places << QStringLiteral("field_%1").arg(places.size() + 1);
  std::vector<std::size_t> found = columnsCalled(header.names, name);
  if (found.empty()) found = columnsCalled(places, name);
  if (found.empty() && !header.named && header.usualWidth == kNumbersOfAPoint)
    found = columnsCalled(QStringLiteral("x y z").split(QLatin1Char(' ')), name);
  return found;
}

}  // namespace

bool isComment(Row row) { return row[0] == "#" || row[0].starts_with("# ") || row[0].starts_with('/'); }

bool isMarker(Row row) {
  static const QRegularExpression kLine(
      QStringLiteral(R"(^(line|tie|trend|base|test|random|special)(\s+\S+)?$)"),
      QRegularExpression::CaseInsensitiveOption);
  const auto isFormat = [](std::string_view cell) {
    const std::size_t letter = cell.find_first_not_of("0123456789");
    return letter != std::string_view::npos && letter + 1 == cell.size() &&
           std::string_view("snd").find(cell.back()) != std::string_view::npos;
  };
  return row.size() <= 2 ? kLine.match(decoded(row[0])).hasMatch() : std::ranges::all_of(row, isFormat);
}

std::optional<Header> Header::find(const RowSource& rows, const std::vector<Wanted>& wanted) {
  const std::vector<SampledRow> sample = firstRows(rows);
  std::optional<Header> header = declaredHeader(sample);
  if (!header) header = namingHeader(sample, wanted);
  if (!header) header = headerAboveNumbers(sample);
  if (header) describeColumns(*header, sample);
  return header;
}

std::vector<std::size_t> Header::locate(std::vector<Wanted>& wanted, bool degrees) const {
  const auto implied = impliedColumns(*this, degrees);
  const QStringList meanings{QStringLiteral("x"), QStringLiteral("y"), QObject::tr("the value")};
  const QString listing = names.join(QLatin1String(", "));
  std::vector<std::size_t> indices;
  for (Wanted& column : wanted) {
    const std::vector<std::size_t> found =
        column.name.isEmpty() ? implied.at(indices.size()) : namedColumns(*this, column.name);
    if (column.name.isEmpty() && found.size() != 1) {
      fail(QObject::tr(
               "The table's columns do not show which one is %1. Name it in %2. The columns are: %3.%4"),
           meanings.at(static_cast<int>(indices.size())), column.key, listing,
           named
               ? QString()
               : QObject::tr(" For point, northing, easting and height, X_FIELD is field_3, Y_FIELD field_2 "
                             "and FIELD field_4."));
    }
    if (found.size() != 1) {
      fail(found.empty()
               ? QObject::tr("The table has no column \"%1\" (%2). The columns are: %3.")
               : QObject::tr("The table has several columns \"%1\" (%2). Rename all but one of: %3."),
           column.name, column.key, listing);
    }
    column.name = names[static_cast<int>(found[0])];
    indices.push_back(found[0]);
  }
  return indices;
}

}  // namespace loft
