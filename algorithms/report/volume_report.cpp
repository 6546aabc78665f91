#include "report/volume_report.hpp"

#include <algorithm>
#include <cmath>

#include "output/vector_outputs.hpp"
#include "report/figures.hpp"
#include "report/maps.hpp"
#include "report/markup.hpp"

namespace loft {
namespace {

/// A longer table belongs in VOLUMES.
constexpr std::size_t kMostVolumeRows = 500;
constexpr int kVolumeDigits = 5;
constexpr int kErrorDigits = 2;

/// By its first text field, or else by its place in the layer.
QString zoneName(const QgsAttributes& attributes, std::size_t index) {
  for (const QVariant& value : attributes) {
    if (value.userType() == QMetaType::QString && !value.toString().isEmpty()) return value.toString();
  }
  return wordFor(index + 1);
}

QString unitNameOf(const QgsCoordinateReferenceSystem& crs) {
  return crs.isValid() ? groundUnitOf(crs).name : QObject::tr("map unit");
}

/// Those of areas and of volumes.
std::pair<QString, QString> unitsOf(const QgsCoordinateReferenceSystem& crs) {
  const QString length = unitNameOf(crs) == LengthUnit().name ? QStringLiteral("m") : unitNameOf(crs);
  return {length + QChar(u'²'), length + QChar(u'³')};
}

QString in(const QString& name, const QString& unit) { return phrase(QStringLiteral("%1 (%2)"), name, unit); }

QString firstRowsOf(std::size_t count) {
  return count > kMostVolumeRows ? textElement("p", phrase(QObject::tr("These are the first %1 of %2 rows."),
                                                           kMostVolumeRows, count))
                                 : QString();
}

QString volumeTable(const Earthworks& works, const QString& area, const QString& volume) {
  QString rows = headings({QObject::tr("Zone"), works.hasLevels ? QObject::tr("Level") : QString(),
                           in(QObject::tr("Area"), area), in(QObject::tr("Above the base"), volume),
                           in(QObject::tr("Below the base"), volume), in(QObject::tr("Net"), volume),
                           in(QObject::tr("Standard error"), volume), in(QObject::tr("Area below"), area),
                           in(QObject::tr("Area missing"), area)});
  const std::size_t count = works.zones.size() * works.levels.size();
  for (std::size_t row = 0; row < std::min(count, kMostVolumeRows); ++row) {
    const EarthworkZone& zone = works.zones[row / works.levels.size()];
    const Volume v = zone.volumes[row % works.levels.size()].times(works.zFactor);
    QString cells =
        textElement("th", zoneName(zone.feature.attributes(), row / works.levels.size())) +
        numberCell(works.hasLevels ? works.levels[row % works.levels.size()] : kNaN, kVolumeDigits + 2);
    for (const double value : {v.area, v.above, v.below, v.above - v.below})
      cells += numberCell(v.area > 0 ? value : kNaN, kVolumeDigits);
    rows +=
        element("tr", cells + numberCell(zone.error, kErrorDigits) + numberCell(v.areaBelow, kVolumeDigits) +
                          numberCell(zone.missing(), kVolumeDigits));
  }
  return element("table", rows) + firstRowsOf(count);
}

QString stageCurves(const Earthworks& works, const QString& area, const QString& volume) {
  if (works.levels.size() < 2) return {};
  std::vector<Point> areas;
  std::vector<Point> volumes;
  for (std::size_t k = 0; k < works.levels.size(); ++k) {
    Volume sum;
    for (const EarthworkZone& zone : works.zones) sum += zone.volumes[k].times(works.zFactor);
    areas.push_back({sum.areaBelow, works.levels[k]});
    volumes.push_back({sum.below, works.levels[k]});
  }
  const auto curve = [](std::vector<Point> points, const QString& name, const QString& unit) {
    std::ranges::sort(points, {}, &Point::y);
    // In thousands or millions, the numbers fit along the axis.
    const double thousands =
        std::fmax(std::floor(std::log10(std::ranges::max(points, {}, &Point::x).x) / 3), 0);
    for (Point& point : points) point.x /= std::pow(10, 3 * thousands);
    const QString label =
        thousands > 0 ? phrase(QStringLiteral("%1 %2"), std::pow(10, 3 * thousands), unit) : unit;
    return captioned(curveFigure(points, label, QObject::tr("Level")), name);
  };
  return textElement("h2", QObject::tr("Stage curves")) +
         element("div",
                 curve(volumes, QObject::tr("The volume below each level, in all zones."), volume) +
                     curve(areas, QObject::tr("The area below each level."), area),
                 "row charts");
}

}  // namespace

QString volumeSection(const Run& run, std::span<const QgsAttributes> zones,
                      const QgsCoordinateReferenceSystem& crs) {
  if (zones.empty()) return {};
  const auto [area, volume] = unitsOf(crs);
  QString rows = headings({QObject::tr("Zone"), in(QObject::tr("Area"), area),
                           in(QObject::tr("Above"), volume), in(QObject::tr("Below"), volume),
                           in(QObject::tr("Net"), volume), in(QObject::tr("Standard error"), volume)});
  const QStringList fields = volumeFields() + QStringList{QStringLiteral("volume_error")};
  for (std::size_t k = 0; k < std::min(zones.size(), kMostVolumeRows); ++k) {
    const auto cell = [&](const char* name, int digits) {
      const QVariant& value = zones[k][zones[k].size() - fields.size() + fields.indexOf(QLatin1String(name))];
      return numberCell(compat::isNull(value) ? kNaN : value.toDouble(), digits);
    };
    QString cells = textElement("th", zoneName(zones[k], k));
    for (const char* name : {"area", "above", "below", "volume"}) cells += cell(name, kVolumeDigits);
    rows += element("tr", cells + cell("volume_error", kErrorDigits));
  }
  return textElement("h2", phrase(QObject::tr("Volumes above and below the level %1"),
                                  run.number("BASE_LEVEL").value_or(0))) +
         element("table", rows) + firstRowsOf(zones.size());
}

QByteArray volumeReport(const Earthworks& works, const Monitor& monitor) {
  const auto [area, volume] = unitsOf(works.space.crs);
  const QString title = QObject::tr("Volumes");
  QString body = textElement("h1", title);
  if (const Box box = works.bounds(); box.longerSide() > 0) {
    const Places pixels = pixelsOfMap(box);
    const QString map = mapOf(pixels, DifferenceMap(works).at(pixels, monitor),
                              works.hasLevels ? Ramp::Values : Ramp::Differences);
    body +=
        captioned(map, phrase(works.hasLevels ? QObject::tr("The surface, from %1. North is up.")
                                              : QObject::tr("The top less the base, from %1. North is up."),
                              describeExtent(box, works.space.crs)));
  }
  body += volumeTable(works, area, volume) + stageCurves(works, area, volume) +
          textElement("h2", QObject::tr("Method"));
  const QStringList method{
      phrase(QObject::tr("Top: %1."), works.top.method),
      phrase(QObject::tr("Base: %1."),
             works.base ? works.base->method
                        : QObject::tr("the ground along each zone's outline, carried under the zone by "
                                      "natural neighbour interpolation")),
      phrase(QObject::tr("The surfaces themselves were integrated, so no pixel size enters. Heights were "
                         "multiplied by %1 to bring them to the unit of the map, the %2."),
             works.zFactor, unitNameOf(works.space.crs)),
      QObject::tr("The true net volume lies within two standard errors about 19 times in 20. That allows for "
                  "the gaps between the points, but not for an error that a whole survey shares, such as a "
                  "wrong benchmark. Rasters count as exact.")};
  for (const QString& sentence : method) body += textElement("p", sentence);
  return pageOf(title, body + citation());
}

}  // namespace loft
