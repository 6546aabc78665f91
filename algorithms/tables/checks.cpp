#include "tables/checks.hpp"

#include <QRegularExpression>

#include "facade/points.hpp"
#include "processing/words.hpp"
#include "tables/class_codes.hpp"
#include "tables/shared_positions.hpp"

namespace loft {
namespace {

/// A fault of one row in 500 shows in nearly every sample of this size.
constexpr std::size_t kRowsChecked = 2000;

QRegularExpression anyCase(const char* pattern) {
  return QRegularExpression(QLatin1String(pattern), QRegularExpression::CaseInsensitiveOption);
}

/// The first column with such a name whose cells have several meanings, and two cells that differ. A cell
/// without a meaning does not count.
std::optional<std::array<QString, 3>> mixedColumn(const RawSamples& raw, const QRegularExpression& name,
                                                  const std::function<QString(const QString&)>& meaningOf) {
  if (raw.columnNames.filter(name).isEmpty()) return std::nullopt;
  const std::vector<QStringList> rows = raw.cellsOf(evenSample(raw.samples.size(), kRowsChecked));
  for (int k = 0; k < raw.columnNames.size(); ++k) {
    if (!raw.columnNames[k].contains(name)) continue;
    QString first;
    for (const QStringList& row : rows) {
      const QString meaning = meaningOf(row.value(k));
      if (meaning.isEmpty()) continue;
      if (first.isEmpty()) first = row[k];
      if (meaning != meaningOf(first)) return std::array{raw.columnNames[k], first, row[k]};
    }
  }
  return std::nullopt;
}

QString mixedUnits(const RawSamples& raw) {
  const auto mixed = mixedColumn(raw, anyCase("unit|uom|einheit"), unitOf);
  if (!mixed) return {};
  return phrase(
      QObject::tr(
          R"(The column "%1" mixes units, such as "%2" and "%3", and nothing is converted. If they are the units )"
          "of the value, convert it to one of them first, or filter the rows."),
      mixed->at(0), mixed->at(1), mixed->at(2));
}

QString mixedZones(const RawSamples& raw) {
  // Eastings from both sides of a zone's edge lie hundreds of kilometres apart. A field's zones do not.
  constexpr double kLeastSpread = 1e5;
  const QRegularExpression name =
      anyCase(R"(^(utm|mga|gk|grid)?[ _]?(zone|huso|fuseau)[ _]?(no|number)?$|epsg|srid)");
  if (raw.columnNames.filter(name).isEmpty()) return {};
  const auto [west, east] = std::ranges::minmax(raw.samples.x);
  const QRegularExpression zone = anyCase(R"(^(?:utm|epsg)?[ :]?(\d+) ?[a-z]?$)");
  const auto mixed =
      east - west < kLeastSpread
          ? std::nullopt
          : mixedColumn(raw, name, [&](const QString& cell) { return zone.match(cell).captured(1); });
  if (!mixed) return {};
  return phrase(
      QObject::tr(
          R"(The column "%1" names several zones, such as "%2" and "%3", but all coordinates are taken to )"
          "be in one CRS. If each row is in its own zone, project them to one CRS first."),
      mixed->at(0), mixed->at(1), mixed->at(2));
}

/// The number of positive entries that would lie among the negative ones with a minus sign, and far from them
/// without.
std::size_t lackingMinus(std::span<const double> column) {
  // At most this share lack it, and they lie within this share of the others' range from it.
  constexpr double kMostLacking = 1.0 / 3;
  constexpr double kMargin = 0.5;
  if (std::ranges::none_of(column, [](double value) { return value < 0; })) return 0;
  std::array<std::array<double, 2>, 2> sizes{{{kInfinity, 0}, {kInfinity, 0}}};
  std::size_t positive = 0;
  for (const double value : column) {
    auto& [least, most] = sizes.at(value < 0 ? 0 : 1);
    least = std::min(least, std::abs(value));
    most = std::max(most, std::abs(value));
    positive += value < 0 ? 0 : 1;
  }
  const auto [near, far] = sizes[0];
  const double margin = kMargin * (far - near);
  const bool apart = near + sizes[1][0] > far - near && sizes[1][0] > std::max(0.0, near - margin) &&
                     sizes[1][1] < far + margin;
  return apart && real(positive) <= kMostLacking * real(column.size()) ? positive : 0;
}

QString lostSigns(const RawSamples& raw) {
  // A survey that reaches this far west may go on across the antimeridian.
  constexpr double kFarWest = 165;
  const Samples& samples = raw.samples;
  for (const auto& [column, name] : {std::pair{&samples.x, QStringLiteral("x")},
                                     {&samples.y, QStringLiteral("y")},
                                     {&samples.z, QObject::tr("the value")}}) {
    const std::size_t count = lackingMinus(*column);
    if (count == 0 || (column == &samples.x &&
                       std::abs(std::ranges::min(*column) + kFullCircle / 2) <= kFullCircle / 2 - kFarWest))
      continue;
    const auto first = static_cast<std::size_t>(
        std::ranges::find_if(*column, [](double value) { return value > 0; }) - column->begin());
    return phrase(QObject::tr("At %1 point(s), %2 is positive and far from all others, but would lie among "
                              "them with a minus sign. "
                              "The first is %3. If the sign was lost, put it back."),
                  count, name, raw.naming.nameOf(samples.id[first]));
  }
  return {};
}

/// A sonar writes 0 where it lost the bottom, and a drawing's frame lies at 0 among its contours.
QString strayZeros(const RawSamples& raw) {
  // Zero stands apart if it is so many times farther from the other values than any two of those are from
  // each other. Rain and concentrations run down to it, and have wide gaps among their high values.
  constexpr double kApart = 3;
  const std::vector<double>& z = raw.samples.z;
  const auto zeros = static_cast<std::size_t>(std::ranges::count(z, 0.0));
  if (zeros == 0 || raw.samples.directions) return {};
  std::vector<double> others;
  for (const std::size_t i : evenSample(z.size(), kRowsChecked)) {
    if (z[i] != 0 && !std::isnan(z[i])) others.push_back(z[i]);
  }
  std::ranges::sort(others);
  others.erase(std::unique(others.begin(), others.end()), others.end());
  if (others.size() < 3 || (others.front() < 0 && others.back() > 0)) return {};
  double widest = 0;
  for (std::size_t i = 1; i < others.size(); ++i) widest = std::max(widest, others[i] - others[i - 1]);
  const double gap = std::min(std::abs(others.front()), std::abs(others.back()));
  const auto first = std::ranges::find(z, 0.0);
  // One block of rows at 0, not far from the other values, is a shoreline that was added to the soundings.
  const bool shoreline =
      raw.joined.empty() && gap < (others.back() - others.front()) / 2 &&
      std::all_of(first, first + static_cast<std::ptrdiff_t>(zeros), [](double value) { return value == 0; });
  if (gap <= kApart * widest || shoreline) return {};
  return phrase(QObject::tr("%1 value(s) are exactly 0, apart from the others, which lie between %2 and %3. "
                            "The first is %4. They "
                            "were used as they are. If 0 is a no-data code, as for a lost echo or a "
                            "drawing's frame, exclude it with %5."),
                zeros, text(others.front()), text(others.back()),
                raw.naming.nameOf(raw.samples.id[first - z.begin()]),
                others.front() > 0 ? "VALID_MIN" : "VALID_MAX");
}

QString classCodes(const RawSamples& raw) {
  ClassCodes codes;
  if (raw.joined.empty()) codes.add(raw.samples.z);
  const QString listed = codes.listed(raw.valueName);
  if (listed.isEmpty()) return {};
  return phrase(QObject::tr("The values are a few whole numbers (%1), like the codes of classes. A surface "
                            "passes through all numbers "
                            "between them, which mean nothing then. For classes, use Voronoi polygons, or "
                            "interpolate a field of 0 and 1 for each."),
                listed);
}

QString stackedValues(const RawSamples& raw) {
  // Of the rows, so many must share a position. Their differences matter if they hold the larger share of all
  // the variance, or the smaller if a column explains them, since they are then no mere noise.
  constexpr double kLeastSharing = 0.1;
  constexpr double kLargeShare = 0.25;
  constexpr double kSmallShare = 0.01;
  if (!raw.samples.level.empty() || !raw.samples.sigma.empty() || !raw.joined.empty()) return {};
  const SharedPositions shared(raw.samples);
  if (shared.shareOfRows() < kLeastSharing || !(shared.shareOfVariance() > kSmallShare)) return {};
  const QString column = shared.columnThatTellsApart(raw);
  if (column.isEmpty() && shared.shareOfVariance() < kLargeShare) return {};
  const auto [low, high] = shared.widestPair();
  return phrase(
      QObject::tr("Rows that share a position have very different values, such as %1 and %2 at %3, and were "
                  "averaged as duplicates. %4"),
      raw.samples.z[low], raw.samples.z[high], raw.samples.position(low),
      column.isEmpty()
          ? QObject::tr("If they are several substances, layers or dates, use loft:series, or filter the "
                        "rows to one of them.")
          : phrase(QObject::tr("The column \"%1\" tells them apart: filter the rows to one of its values, or "
                               "give it to loft:series as TIME_FIELD for a map of each."),
                   column));
}

}  // namespace

QStringList doubtsAbout(const RawSamples& raw, bool averages) {
  QStringList doubts;
  for (const auto check : {mixedUnits, mixedZones, lostSigns, strayZeros, classCodes}) {
    if (!raw.mixesQuantities || check == mixedZones) doubts << check(raw);
  }
  if (averages) doubts << stackedValues(raw);
  doubts.removeAll(QString());
  return doubts;
}

}  // namespace loft
