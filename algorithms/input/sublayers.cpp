#include "input/sublayers.hpp"

#include <ogr_api.h>

#include "input/features.hpp"
#include "processing/gdal.hpp"
#include "tables/header.hpp"

namespace loft {
namespace {

std::unique_ptr<QgsVectorLayer> layerOf(const QString& file, const QString& name) {
  QgsVectorLayer::LayerOptions options;
  options.loadDefaultStyle = false;
  options.skipCrsValidation = true;
  return std::make_unique<QgsVectorLayer>(file + QStringLiteral("|layername=") + name, name,
                                          QStringLiteral("ogr"), options);
}

QStringList layersOf(const QString& file) {
  const GdalErrors ignored;
  const Dataset book(
      GDALOpenEx(qUtf8Printable(file), GDAL_OF_VECTOR | GDAL_OF_READONLY, nullptr, nullptr, nullptr));
  QStringList names;
  while (book && names.size() < GDALDatasetGetLayerCount(book.get()))
    names << QString::fromUtf8(
        OGR_L_GetName(GDALDatasetGetLayer(book.get(), static_cast<int>(names.size()))));
  return names;
}

/// 0 without the wanted columns, 1 if they are mere columns of numbers, and 2 if a header names them.
int suitability(const QgsVectorLayer& sheet, std::vector<Wanted> wanted) {
  const std::optional<Header> header = Header::find(attributeRows(sheet, {}), wanted);
  try {
    if (!header || !header->anyNumbers[header->locate(wanted, false).front()]) return 0;
  } catch (const Error&) {
    return 0;
  }
  return header->named ? 2 : 1;
}

std::unique_ptr<QgsVectorLayer> sheetWithPoints(const QString& file, const QgsVectorLayer& first,
                                                const std::vector<Wanted>& wanted) {
  constexpr int kBest = 2;
  std::unique_ptr<QgsVectorLayer> chosen;
  int best = suitability(first, wanted);
  for (const QString& name : best < kBest ? layersOf(file).mid(1) : QStringList()) {
    std::unique_ptr<QgsVectorLayer> sheet = layerOf(file, name);
    const int merit = suitability(*sheet, wanted);
    if (merit > best) chosen = std::move(sheet);
    best = std::max(best, merit);
    if (best == kBest) break;
  }
  return chosen;
}

bool hasFeatures(const QgsVectorLayer& layer) {
  QgsFeature feature;
  return layer.getFeatures().nextFeature(feature);
}

std::unique_ptr<QgsVectorLayer> gpxPoints(const Run& run, const QString& file, const QgsVectorLayer& opened) {
  for (const QString& kind : {QStringLiteral("track"), QStringLiteral("route")}) {
    const bool lines = opened.source().contains(QStringLiteral("|layername=%1s").arg(kind));
    if (!lines && opened.source() != file) continue;
    std::unique_ptr<QgsVectorLayer> points = layerOf(file, kind + QStringLiteral("_points"));
    if (!hasFeatures(*points)) continue;
    if (lines || !hasFeatures(opened)) return points;
    run.warn(
        QObject::tr("Only the waypoints of the GPX file are used. For its other points, give INPUT as %1."),
        points->source());
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<QgsVectorLayer> layerWithPoints(const Run& run, const QgsVectorLayer& opened,
                                                const std::vector<Wanted>& wanted) {
  const QString file = opened.source().section(QLatin1Char('|'), 0, 0);
  const QString format = opened.storageType();
  if (format == QLatin1String("GPX")) return gpxPoints(run, file, opened);
  const bool folders = format.endsWith(QLatin1String("KML")) || format == QLatin1String("GPKG");
  if (const QStringList names = folders && opened.source() == file ? layersOf(file) : QStringList();
      names.size() > 1) {
    run.warn(
        QObject::tr(
            "Only the first of the file's layers is used. They are: %1. Name another with |layername= after "
            "the path, or merge them first."),
        names.join(QLatin1String(", ")));
  }
  const bool workbook = format.startsWith(QLatin1String("XLS")) || format == QLatin1String("ODS");
  return workbook && opened.source() == file ? sheetWithPoints(file, opened, wanted) : nullptr;
}

}  // namespace loft
