#include "tables/series_table.hpp"

#include <numeric>

#include "facade/points.hpp"
#include "processing/words.hpp"
#include "tables/dates.hpp"
#include "tables/limits.hpp"

namespace loft {
namespace {

const QLatin1String kUpTo("..");

int columnNamed(const QStringList& names, const QString& name, const char* key) {
  for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
    for (int k = 0; k < names.size(); ++k) {
      if (names[k].compare(name, sensitivity) == 0) return k;
    }
  }
  fail(QObject::tr("The table has no column \"%1\" (%2). The columns are: %3."), name, key,
       names.join(QLatin1String(", ")));
}

/// Reads the names as times if all are, and then puts them in order. `indices` gets the layer of each name.
SeriesLayers layersNamed(const QStringList& names, const QString& source, std::vector<double>& indices) {
  // Among plain numbers, such as seconds since 1970, a few may look like dates by chance.
  const auto startsAsYear = [](const QString& name) { return expandedDate(name) != name; };
  const bool numbers = std::ranges::any_of(
      names, [&](const QString& name) { return readNumber(name.toStdString()) && !startsAsYear(name); });
  NumberColumn column(source, NumberColumn::Kind::Level);
  for (int k = 0; k < names.size(); ++k) {
    const QString date = numbers ? names[k] : expandedDate(names[k]);
    if (readDate(date) || readNumber(date.toStdString())) {
      column.add(date.toStdString(), static_cast<std::size_t>(k) + 1);
    } else {
      column.add(kNaN);
    }
  }
  SeriesLayers layers{.areDates = column.hasDates()};
  indices = std::move(column).finish({});
  const auto isNaN = [](double time) { return std::isnan(time); };
  if (const auto other = std::ranges::find_if(indices, isNaN); other != indices.end()) {
    if (layers.areDates) {
      fail(QObject::tr(
               "%1 has dates, but \"%2\" is none. Correct or remove it; a date is written as 2024-06-01."),
           source, names[static_cast<int>(other - indices.begin())]);
    }
    std::iota(indices.begin(), indices.end(), 0);
    return {names};
  }
  layers.times = indices;
  std::ranges::sort(layers.times);
  layers.times.erase(std::unique(layers.times.begin(), layers.times.end()), layers.times.end());
  for (double& index : indices)
    index = real(std::ranges::lower_bound(layers.times, index) - layers.times.begin());
  for (const double time : layers.times) layers.names << layers.nameOf(time);
  return layers;
}

/// Whether two cells say the same of a station, as people type them. An empty one says nothing.
bool agree(const QString& a, const QString& b) {
  return a.isEmpty() || b.isEmpty() || a.simplified().compare(b.simplified(), Qt::CaseInsensitive) == 0;
}

std::vector<int> columnsOf(const QStringList& names, const QStringList& items) {
  std::vector<int> columns;
  for (const QString& item : items) {
    const int first = columnNamed(names, firstColumnOf(item), "FIELDS");
    const int last = item.contains(kUpTo) ? columnNamed(names, item.section(kUpTo, 1), "FIELDS") : first;
    for (int k = std::min(first, last); k <= std::max(first, last); ++k) {
      if (std::ranges::count(columns, k) == 0) columns.push_back(k);
    }
  }
  return columns;
}

}  // namespace

QString SeriesLayers::nameOf(double time) const {
  return areDates ? dateOf(time) : QString::number(time, 'g', std::numeric_limits<double>::digits10);
}

SeriesLayers layersOfRows(RawSamples& raw, const QString& name) {
  std::map<double, QString> namesByGroup;
  for (const double group : raw.samples.group) {
    if (std::isnan(group) || namesByGroup.contains(group)) continue;
    const QString own =
        raw.groupNames.contains(group) ? raw.groupNames.at(group) : QString::number(group, 'g', 15);
    if (!marksMissing(own.toStdString())) namesByGroup[group] = own;
  }
  QStringList names;
  for (const auto& [group, own] : namesByGroup) names << own;
  if (names.isEmpty())
    fail(QObject::tr("The column \"%1\" (TIME_FIELD) is empty. Choose that of the dates."), name);
  names.sort();
  std::vector<double> indices;
  SeriesLayers layers = layersNamed(names, name, indices);
  std::map<double, double> layerByGroup;
  for (const auto& [group, own] : namesByGroup)
    layerByGroup[group] = indices[std::lower_bound(names.begin(), names.end(), own) - names.begin()];
  for (const double group : raw.samples.group)
    raw.samples.level.push_back(!std::isnan(group) && layerByGroup.contains(group) ? layerByGroup.at(group)
                                                                                   : kNaN);
  raw.groupNames.clear();
  raw.mixesQuantities = layers.times.empty();
  return layers;
}

QString firstColumnOf(const QString& item) { return item.section(kUpTo, 0, 0); }

SeriesLayers layersOfColumns(RawSamples& raw, const QStringList& items, QStringList& used) {
  const std::vector<int> columns = columnsOf(raw.columnNames, items);
  QStringList names;
  for (const int k : columns) names << raw.columnNames[k];
  std::vector<double> indices;
  SeriesLayers layers = layersNamed(names, QStringLiteral("FIELDS"), indices);
  used << names;

  const std::vector<QStringList> rows = raw.cellsOf(evenSample(raw.samples.size(), raw.samples.size()));
  std::vector<NumberColumn> read;
  DecimalMarks marks;
  for (const int k : columns) {
    NumberColumn& column = read.emplace_back(raw.columnNames[k], NumberColumn::Kind::Value);
    for (std::size_t i = 0; i < rows.size(); ++i)
      column.add(rows[i].value(k).toStdString(),
                 raw.naming.idsAreRows ? static_cast<std::size_t>(raw.samples.id[i]) : i + 1);
    marks = {marks.dot || column.marks().dot, marks.comma || column.marks().comma};
  }
  const bool censored =
      std::ranges::any_of(read, [](const NumberColumn& column) { return !column.limits().empty(); });
  Samples all;
  QStringList warnings;
  for (std::size_t k = 0; k < read.size(); ++k) {
    const std::string limits = read[k].limits();
    if (k > 0) warnings << read[k].warnings();
    Samples own{
        .x = raw.samples.x, .y = raw.samples.y, .z = std::move(read[k]).finish(marks), .id = raw.samples.id};
    own.level.assign(own.size(), indices[k]);
    if (censored) own.lower = own.upper = own.z;
    if (const QString told = setBounds(own, limits); !told.isEmpty() && k > 0)
      warnings << phrase(QStringLiteral("%1: %2"), names[static_cast<int>(k)], told);
    for (const auto member : kSampleColumns) std::ranges::copy(own.*member, std::back_inserter(all.*member));
  }
  // Hundreds of dates would each say the same.
  constexpr int kMostWarnings = 10;
  raw.warnings << warnings.mid(0, kMostWarnings);
  raw.samples = std::move(all);
  raw.joined.clear();
  raw.mixesQuantities = layers.times.empty();
  return layers;
}

StationColumns::StationColumns(RawSamples& raw, const QStringList& used, const QStringList& wanted) {
  Samples& samples = raw.samples;
  std::map<std::pair<double, double>, std::size_t> stations;
  // The first and the last row of each station in turn.
  std::vector<std::size_t> ends;
  samples.group.assign(samples.size(), kNaN);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (std::isnan(samples.x[i] + samples.y[i])) continue;
    const auto [found, isNew] = stations.try_emplace({samples.x[i], samples.y[i]}, stations.size());
    if (isNew) ends.insert(ends.end(), 2, i);
    ends[2 * found->second + 1] = i;
    samples.group[i] = real(found->second);
  }
  const std::vector<QStringList> rows =
      raw.readCells ? raw.cellsOf(ends) : std::vector<QStringList>(ends.size());
  std::vector<int> kept;
  for (const QString& name : wanted) kept.push_back(columnNamed(raw.columnNames, name, "COVARIATE_FIELDS"));
  for (int k = 0; k < raw.columnNames.size(); ++k) {
    const QString& name = raw.columnNames[k];
    bool same = !name.isEmpty() && !used.contains(name, Qt::CaseInsensitive);
    for (std::size_t i = 0; i < rows.size(); i += 2)
      same = same && agree(rows[i].value(k), rows[i + 1].value(k));
    if (same && std::ranges::count(kept, k) == 0) kept.push_back(k);
  }
  cells.resize(stations.size());
  for (const int k : kept) {
    if (names.contains(raw.columnNames[k], Qt::CaseInsensitive)) continue;
    names << raw.columnNames[k];
    for (std::size_t station = 0; station < cells.size(); ++station) {
      const QString first = rows[2 * station].value(k);
      cells[station] << (first.isEmpty() ? rows[2 * station + 1].value(k) : first);
    }
  }
}

std::vector<double> StationColumns::numbers(const QString& name) const {
  const int k = columnNamed(names, name, "COVARIATE_FIELDS");
  NumberColumn column(name, NumberColumn::Kind::Other);
  for (std::size_t station = 0; station < cells.size(); ++station)
    column.add(cells[station][k].toStdString(), station + 1);
  return std::move(column).finish({});
}

}  // namespace loft
