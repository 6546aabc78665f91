#include "input/drawing_layer.hpp"

#include <qgslinestring.h>
#include <qgsmemoryproviderutils.h>
#include <qgspolygon.h>

#include <QFileInfo>

#include "tables/own_formats.hpp"

namespace loft {
namespace {

/// The layer and its copies take about so many times the memory of the file's text.
constexpr double kMemoryPerByte = 15;
/// A file that only blanks the inside of its areas keeps the map for so many times their size around them.
constexpr double kKeptAround = 1000;

using Geometries = QVector<QgsGeometry>;

QgsLineString* lineStringOf(const Drawing::Shape& shape) {
  QVector<double> xs;
  QVector<double> ys;
  QVector<double> zs;
  for (const Drawing::Vertex& vertex : shape) xs << vertex.x, ys << vertex.y, zs << vertex.z;
  return new QgsLineString(xs, ys, zs);
}

Geometries pointsOf(const Drawing::Shape& points) {
  Geometries geometries;
  for (const Drawing::Vertex& p : points)
    geometries << QgsGeometry(new QgsPoint(compat::WkbType::PointZ, p.x, p.y, p.z));
  return geometries;
}

Geometries linesOf(const std::vector<Drawing::Shape>& shapes) {
  Geometries geometries;
  for (const Drawing::Shape& shape : shapes) geometries << QgsGeometry(lineStringOf(shape));
  return geometries;
}

Geometries polygonsOf(const std::vector<Drawing::Shape>& rings) {
  Geometries geometries;
  for (const Drawing::Shape& ring : rings) geometries << QgsGeometry(new QgsPolygon(lineStringOf(ring)));
  return geometries;
}

QgsGeometry unionOf(const std::vector<Drawing::Shape>& rings) {
  Geometries polygons = polygonsOf(rings);
  for (QgsGeometry& polygon : polygons) {
    polygon.get()->dropZValue();
    polygon = polygon.makeValid();
  }
  return QgsGeometry::unaryUnion(polygons);
}

Geometries maskOf(const Drawing& drawing) {
  if (drawing.blanks.empty()) return polygonsOf(drawing.areas);
  const QgsGeometry blanked = unionOf(drawing.blanks);
  const QgsRectangle box = blanked.boundingBox();
  const QgsGeometry kept =
      drawing.areas.empty()
          ? QgsGeometry::fromRect(box.buffered(kKeptAround * std::max(box.width(), box.height())))
          : unionOf(drawing.areas);
  return {kept.difference(blanked)};
}

/// `tin` says that the areas are the faces of one surface.
Geometries geometriesOf(const Drawing& drawing, Shapes shapes, bool tin) {
  if (shapes == Shapes::Mask) return maskOf(drawing);
  if (shapes == Shapes::Areas)
    return tin && !drawing.areas.empty() ? Geometries{unionOf(drawing.areas)}
                                         : polygonsOf(drawing.areas) + polygonsOf(drawing.blanks);
  if (shapes == Shapes::Heights && tin && !drawing.areas.empty()) return polygonsOf(drawing.areas);
  if (shapes == Shapes::Points || (shapes == Shapes::Heights && !drawing.points.empty()))
    return pointsOf(drawing.points);
  return tin ? linesOf(drawing.lines)
             : linesOf(drawing.lines) + linesOf(drawing.areas) + linesOf(drawing.blanks);
}

}  // namespace

std::unique_ptr<QFile> openToRead(const QString& path) {
  auto file = std::make_unique<QFile>(path);
  if (!file->open(QIODevice::ReadOnly)) fail(QObject::tr("%1 cannot be read: %2"), path, file->errorString());
  return file;
}

std::unique_ptr<QgsProcessingFeatureSource> featuresOf(const Run& run, const char* key,
                                                       const Drawing& drawing, Shapes shapes) {
  for (const QString& warning : drawing.warnings) run.warn(warning);
  const QString path = run.bare(key).toString();
  const Geometries geometries = geometriesOf(drawing, shapes, isLandXml(path));
  if (geometries.isEmpty()) {
    fail(shapes == Shapes::Lines   ? QObject::tr("%1 (\"%2\") has no lines.")
         : shapes >= Shapes::Areas ? QObject::tr("%1 (\"%2\") has no faces and no closed lines.")
                                   : QObject::tr("%1 (\"%2\") has no points."),
         key, path);
  }
  // The context owns the layer, which must outlive its source.
  QgsVectorLayer* layer =
      QgsMemoryProviderUtils::createMemoryLayer(QFileInfo(path).fileName(), {}, geometries.front().wkbType());
  // Set apart, since a new memory layer takes WGS 84 in place of no CRS.
  layer->setCrs(QgsCoordinateReferenceSystem(drawing.crs));
  run.context().temporaryLayerStore()->addMapLayer(layer);
  for (const QgsGeometry& geometry : geometries) {
    QgsFeature feature;
    feature.setGeometry(geometry);
    layer->dataProvider()->addFeature(feature, QgsFeatureSink::FastInsert);
  }
  std::unique_ptr<QgsProcessingFeatureSource> source = run.featuresOf(*layer, key);
  source->setInvalidGeometryCheck(compat::kNoGeometryCheck);
  return source;
}

std::unique_ptr<QgsProcessingFeatureSource> openFeatures(const Run& run, const char* key, Shapes shapes) {
  const QString path = run.given(key) ? run.bare(key).toString() : QString();
  if (!isBlankingFile(path) && !isLandXml(path)) return run.features(key);
  const std::unique_ptr<QFile> file = openToRead(path.section(QLatin1Char('|'), 0, 0));
  requireMemory(kMemoryPerByte * real(file->size()), "the shapes of " + path.toStdString(),
                "Split the file.");
  return featuresOf(run, key,
                    isBlankingFile(path) ? readBlanking(*file)
                                         : readLandXml(*file, path.section(QStringLiteral("|layername="), 1)),
                    shapes);
}

}  // namespace loft
