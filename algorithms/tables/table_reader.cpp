#include "tables/table_reader.hpp"

#include "processing/words.hpp"
#include "tables/header.hpp"

namespace loft {
namespace {

[[noreturn]] void failForNoHeader() {
  fail(QObject::tr(
      "The table has no row that names its coordinates, and no rows of three numbers. Name the columns in "
      "X_FIELD and Y_FIELD, or call them x and y. If the data are on a later sheet of a workbook, add that "
      "sheet to the project and choose it."));
}

bool isTotal(std::string_view cell) {
  static const QStringList kLabels =
      QStringLiteral("total|totals|sum|summe|grand total|average").split(QLatin1Char('|'));
  return cell.size() < 13 && !cell.empty() && cell[0] >= 'A' &&
         kLabels.contains(decoded(trimmed(cell)).remove(QLatin1Char(':')), Qt::CaseInsensitive);
}

/// With `aligned`, blanks part the cells, so a missing one shifts those after it.
RawSamples readRows(const RowSource& rows, const Header& header, std::vector<Wanted> wanted, bool degrees,
                    bool aligned) {
  const std::vector<std::size_t> indices = header.locate(wanted, degrees);
  std::vector<NumberColumn> columns = columnsFor(wanted);
  const auto width = static_cast<std::size_t>(header.names.size());
  RawSamples raw{.idsAreRows = true};
  rows([&](Row row, std::size_t number) {
    if (number <= header.row || row[0] == "#" || row[0].starts_with("# ")) return true;
    raw.samples.id.push_back(real(number));
    if (isTotal(row[0])) {
      for (NumberColumn& column : columns) column.add(kNaN);
      return true;
    }
    const bool shifted =
        row.size() > width ||
        (aligned && row.size() < width && row.size() > *std::max_element(indices.begin(), indices.end()));
    if (shifted && std::count_if(row.begin(), row.end(), isNumber) > 1) {
      fail(QObject::tr("Row %1 of the table has %2 cells where there are %3 columns, so its numbers cannot "
                       "be told apart. "
                       "If they have decimal commas, save the table with semicolons or with decimal points."),
           number, row.size(), width);
    }
    for (std::size_t k = 0; k < columns.size(); ++k)
      columns[k].add(indices[k] < row.size() ? row[indices[k]] : "", number);
    return true;
  });
  raw.notes << phrase(QObject::tr(R"(Read x from "%1", y from "%2" and the value from "%3".)"),
                      wanted[0].name, wanted[1].name, wanted[2].name);
  raw.namedAsDegrees = isLongitudeName(wanted[0].name);
  raw.take(wanted, std::move(columns));
  return raw;
}

}  // namespace

std::vector<NumberColumn> columnsFor(const std::vector<Wanted>& wanted) {
  std::vector<NumberColumn> columns;
  columns.reserve(wanted.size());
  for (const Wanted& column : wanted) {
    using enum NumberColumn::Kind;
    const auto member = column.member;
    columns.emplace_back(column.name, member == &Samples::x || member == &Samples::y ? Coordinate
                                      : member == &Samples::z                        ? Value
                                      : member == &Samples::level                    ? Level
                                                                                     : Other);
  }
  return columns;
}

void RawSamples::take(const std::vector<Wanted>& wanted, std::vector<NumberColumn> columns) {
  DecimalMarks marks;
  for (const NumberColumn& column : columns) {
    marks = {marks.dot || column.marks().dot, marks.comma || column.marks().comma};
    notes << column.notes();
    warnings << column.warnings();
    levelsAreDates = levelsAreDates || column.hasDates();
  }
  for (std::size_t k = 0; k < columns.size(); ++k)
    samples.*wanted[k].member = std::move(columns[k]).finish(marks);
}

RawSamples readTable(const RowSource& rows, std::vector<Wanted> wanted, bool degrees) {
  const std::optional<Header> header = Header::find(rows, wanted);
  if (!header) failForNoHeader();
  return readRows(rows, *header, std::move(wanted), degrees, false);
}

RawSamples readTextTable(std::string bytes, std::vector<Wanted> wanted, bool degrees,
                         const Monitor& monitor) {
  const std::string content = withoutWideEncoding(std::move(bytes));
  // The best delimiter yields numbers, and then names. The comma, which may be a decimal mark, loses ties.
  std::optional<Header> best;
  char bestDelimiter = 0;
  int bestMerit = 0;
  for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
    const RowSource rows = delimitedRows(content, delimiter, monitor);
    const std::optional<Header> header = Header::find(rows, wanted);
    if (!header) continue;
    int seen = 0;
    bool numeric = false;
    rows([&](Row row, std::size_t number) {
      if (number <= header->row) return true;
      numeric = std::count_if(row.begin(), row.end(), isNumber) > 1 &&
                (delimiter != ' ' || std::none_of(row.begin(), row.end(),
                                                  [](std::string_view cell) { return cell.ends_with(','); }));
      return !numeric && ++seen < 100;
    });
    if (const int merit = 1 + (numeric ? 2 : 0) + (header->named ? 1 : 0); merit > bestMerit) {
      best = header;
      bestDelimiter = delimiter;
      bestMerit = merit;
    }
  }
  if (!best) failForNoHeader();
  return readRows(delimitedRows(content, bestDelimiter, monitor), *best, std::move(wanted), degrees,
                  bestDelimiter == ' ');
}

}  // namespace loft
