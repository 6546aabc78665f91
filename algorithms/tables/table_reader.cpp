#include "tables/table_reader.hpp"

#include <QRegularExpression>

#include "processing/words.hpp"
#include "tables/column_names.hpp"
#include "tables/limits.hpp"
#include "tables/total_rows.hpp"
#include "tables/uneven_rows.hpp"

namespace loft {
namespace {

[[noreturn]] void failForNoHeader(const std::vector<Wanted>& wanted) {
  if (wanted[0].name.isEmpty() || wanted[1].name.isEmpty()) {
    fail(QObject::tr(
        "The table has no row that names its coordinates, and no rows of three numbers. Check that "
        "it holds points, and call their columns x and y, or name them in X_FIELD and Y_FIELD."));
  }
  fail(QObject::tr("The table has no row that names \"%1\" and \"%2\", and no rows of three numbers. Check "
                   "that it holds points."),
       wanted[0].name, wanted[1].name);
}

bool hasDigitIn(Row row, std::size_t index) {
  return index < row.size() && row[index].find_first_of("0123456789") != std::string_view::npos;
}

/// An angle with the hemisphere that the next column or the column's own name gives; empty if neither does.
std::string withHemisphere(Row row, std::size_t index, bool longitude, const std::string& named) {
  if (index >= row.size() || trimmed(row[index]).empty() ||
      std::isalpha(static_cast<unsigned char>(row[index].back())) != 0)
    return {};
  const std::string_view next = index + 1 < row.size() ? trimmed(row[index + 1]) : "";
  if (!next.empty() && next[0] >= 'A') {
    static const QRegularExpression kLongitude(QStringLiteral("^(e|east|w|west)$"),
                                               QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression kLatitude(QStringLiteral("^(n|north|s|south)$"),
                                              QRegularExpression::CaseInsensitiveOption);
    if (const QString word = decoded(next); (longitude ? kLongitude : kLatitude).match(word).hasMatch())
      return std::string(row[index]) + ' ' + word.toUpper().toStdString().front();
  }
  return named.empty() ? named : std::string(row[index]) + ' ' + named;
}

/// W or S, if a name ends as "Longitude (°W)" does; else empty.
std::string hemisphereIn(const QString& name) {
  static const QRegularExpression kEnding(
      QStringLiteral(R"([(\[](?:\x{b0}|deg\w* )?([WS])(?:est|outh)?[)\]]$)"));
  return kEnding.match(name).captured(1).toStdString();
}

/// `delimiter` is 0 for a table that is no text.
RawSamples readRows(const RowSource& rows, const Header& header, TableRequest request, char delimiter) {
  std::vector<Wanted>& wanted = request.wanted;
  const bool byPlace = std::ranges::all_of(
      wanted, [](const Wanted& column) { return column.name.startsWith(QLatin1String("field_")); });
  const std::vector<std::size_t> indices = header.locate(wanted, request.degrees);
  std::vector<NumberColumn> columns = columnsFor(wanted);
  if (delimiter == ' ' && header.namesInDoubt && !byPlace) {
    fail(QObject::tr(
             "The header has %1 names, but the rows have %2 cells, so the names cannot be matched with the "
             "columns. Join the words of each name, or name the columns by their place, as field_1."),
         header.names.size(), header.usualWidth);
  }
  UnevenRows uneven(header, indices, delimiter);
  RawSamples raw{.namedAsDegrees = isUsual(wanted[0].name, Usual::Longitude),
                 .naming = {.idsAreRows = true},
                 .columnNames = header.names};
  const std::array hemispheres{hemisphereIn(wanted[0].name), hemisphereIn(wanted[1].name)};
  std::vector<std::size_t> passedOver;
  std::vector<std::size_t> totals;
  rows([&](Row row, std::size_t number) {
    const bool remark = number < header.row || isComment(row);
    if (number == header.row || (number < header.row && header.declared) || isMarker(row) ||
        (remark && !holdsPoint(row)))
      return true;
    if (raw.samples.id.size() == request.limit) return false;
    raw.samples.id.push_back(real(number));
    if (remark) passedOver.push_back(number);
    const bool total = isLabelOfTotal(row[0]);
    if (total) totals.push_back(raw.samples.id.size() - 1);
    if (remark || (total && !(hasDigitIn(row, indices[0]) && hasDigitIn(row, indices[1])))) {
      for (NumberColumn& column : columns) column.add(kNaN);
      return true;
    }
    const std::size_t shift = uneven.shiftOf(row, number, raw.samples.id.size() - 1);
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const std::size_t index = indices[k] + shift;
      const std::string angle =
          raw.namedAsDegrees && k < 2 ? withHemisphere(row, index, k == 0, hemispheres.at(k)) : "";
      const std::string_view cell = index < row.size() ? row[index] : "";
      columns[k].add(angle.empty() ? cell : angle, number);
    }
    return true;
  });
  if (!passedOver.empty()) {
    raw.warnings << phrase(
        QObject::tr("%1 row(s) hold numbers, but are comments or stand above the header, and "
                    "were skipped; the first is row %2."),
        passedOver.size(), passedOver.front());
  }
  if (columns[0].axis() == 'y' && columns[1].axis() == 'x') {
    std::swap(columns[0], columns[1]);
    std::swap(wanted[0].name, wanted[1].name);
  }
  raw.notes << phrase(QObject::tr(R"(Read x from "%1", y from "%2" and the value from "%3".)"),
                      wanted[0].name, wanted[1].name, wanted[2].name);
  raw.namedAsDegrees = raw.namedAsDegrees || columns[0].axis() != 0;
  raw.take(wanted, std::move(columns));
  blankTotals(raw.samples, totals);
  uneven.judge(raw);
  raw.readCells = [rows](RawSamples::CellsById& cells) {
    rows([&](Row row, std::size_t number) {
      if (const auto found = cells.find(real(number)); found != cells.end()) {
        for (const std::string_view cell : row) found->second << decoded(trimmed(cell));
      }
      return !cells.empty() && real(number) < cells.rbegin()->first;
    });
  };
  return raw;
}

/// The best delimiter yields points, and then names. Tabs, semicolons and bars are seldom anything else;
/// between blanks and commas the share of numbers decides.
double meritOf(const Header& header, char delimiter) {
  const bool sure = delimiter != ' ' && delimiter != ',';
  return 4 * header.shareOfPoints + (header.named ? 2 : 0) + (sure ? 1 : header.shareOfNumbers);
}

}  // namespace

std::vector<NumberColumn> columnsFor(const std::vector<Wanted>& wanted) {
  std::vector<NumberColumn> columns;
  columns.reserve(wanted.size());
  for (const Wanted& column : wanted) {
    using enum NumberColumn::Kind;
    const auto member = column.member;
    columns.emplace_back(column.name, member == &Samples::x || member == &Samples::y
                                          ? (isUsual(wanted[0].name, Usual::Longitude) ? Degrees : Coordinate)
                                      : member == &Samples::z     ? Value
                                      : member == &Samples::level ? Level
                                      : member == &Samples::upper ? Qualifier
                                      : member == &Samples::group ? Label
                                                                  : Other);
  }
  return columns;
}

QString RowNaming::nameOf(double id) const {
  const auto tile = static_cast<int>(std::ranges::upper_bound(firstIds, id) - firstIds.begin()) - 1;
  const bool tiled = tiles.size() > 1;
  const QString name = phrase(idsAreRows ? QObject::tr("row %1") : QObject::tr("feature %1"),
                              QString::number(tiled ? id + 1 - firstIds.at(tile) : id, 'f', 0));
  return tiled ? phrase(QObject::tr("%1 of %2"), name, tiles[tile]) : name;
}

std::vector<QStringList> RawSamples::cellsOf(std::span<const std::size_t> indices) const {
  CellsById cells;
  for (const std::size_t i : indices) cells.try_emplace(samples.id[i]);
  readCells(cells);
  std::vector<QStringList> rows;
  for (const std::size_t i : indices) rows.push_back(cells[samples.id[i]]);
  return rows;
}

void RawSamples::take(const std::vector<Wanted>& wanted, std::vector<NumberColumn> columns) {
  DecimalMarks marks;
  for (const NumberColumn& column : columns) {
    marks = {marks.dot || column.marks().dot, marks.comma || column.marks().comma};
    notes << column.notes();
    warnings << column.warnings();
    levelsAreDates = levelsAreDates || column.hasDates();
  }
  std::string limits;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const std::string& own = columns[k].limits();
    limits.resize(std::max(limits.size(), own.size()));
    for (std::size_t i = 0; i < own.size(); ++i) limits[i] = std::max(limits[i], own[i]);
    groupNames.insert(columns[k].labels().begin(), columns[k].labels().end());
    if (wanted[k].member != &Samples::upper) samples.*wanted[k].member = std::move(columns[k]).finish(marks);
    if (wanted[k].member == &Samples::z) valueName = wanted[k].name;
  }
  if (const QString told = setBounds(samples, limits); !told.isEmpty()) warnings << told;
}

RawSamples readTable(const RowSource& rows, const TableRequest& request) {
  const std::optional<Header> header = Header::find(rows, request.wanted);
  if (!header) failForNoHeader(request.wanted);
  return readRows(rows, *header, request, 0);
}

RawSamples readTextTable(std::string bytes, const TableRequest& request, const Monitor& monitor) {
  const auto content = std::make_shared<const std::string>(withoutWideEncoding(std::move(bytes)));
  if (isAsciiGrid(*content))
    fail(QObject::tr(
        "INPUT is an ASCII grid, not a list of points. Use loft:resample or loft:meanpreserving."));
  std::optional<Header> best;
  char bestDelimiter = 0;
  // The comma, which may be a decimal mark, loses ties.
  for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
    const std::optional<Header> header =
        Header::find(delimitedRows(content, delimiter, monitor), request.wanted);
    if (!header || (best && meritOf(*header, delimiter) <= meritOf(*best, bestDelimiter))) continue;
    best = header;
    bestDelimiter = delimiter;
  }
  if (!best) failForNoHeader(request.wanted);
  return readRows(delimitedRows(content, bestDelimiter, monitor), *best, request, bestDelimiter);
}

}  // namespace loft
