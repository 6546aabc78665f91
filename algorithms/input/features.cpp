#include "input/features.hpp"

#include <qgscurve.h>
#include <qgsexception.h>
#include <qgsfeatureiterator.h>
#include <qgslinestring.h>
#include <qgsmultilinestring.h>
#include <qgspolygon.h>

#include <QDateTime>

#include "input/crs.hpp"
#include "processing/gdal.hpp"

namespace loft {
namespace {

bool holdsNumber(const QVariant& value) {
  const int type = value.userType();
  return type == QMetaType::Double || type == QMetaType::Int || type == QMetaType::LongLong ||
         type == QMetaType::Bool || type == QMetaType::UInt || type == QMetaType::ULongLong ||
         type == QMetaType::Float;
}

/// Numbers get an exponent, which makes them unambiguous.
std::string cellOf(const QVariant& value) {
  if (compat::isNull(value)) return {};
  return (holdsNumber(value) ? QString::number(value.toDouble(), 'e', 16) : value.toString()).toStdString();
}

QgsLineString* lineStringOf(const Path& path) {
  QVector<double> xs;
  QVector<double> ys;
  for (const Point p : path) xs << p.x, ys << p.y;
  return new QgsLineString(xs, ys);
}

/// A driver that meets the cut end of a file may stop, or may go on with features that have no geometry.
bool readNext(QgsFeatureIterator& features, QgsFeature& feature, const QgsFeatureSource& source) {
  CPLErrorReset();
  const bool more = features.nextFeature(feature);
  if (CPLGetLastErrorType() >= CE_Failure) {
    fail(QObject::tr("The layer \"%1\" could not be read to its end; the file may be damaged. GDAL says: %2"),
         source.sourceName(), QString::fromUtf8(CPLGetLastErrorMsg()));
  }
  return more;
}

}  // namespace

void forEachFeature(const QgsProcessingFeatureSource& source, const QgsFeatureRequest& request,
                    const Monitor& monitor, const std::function<void(const QgsFeature&)>& visit) {
  const double count = std::max(1.0, real(source.featureCount()));
  QgsFeatureIterator features = source.getFeatures(request);
  QgsFeature feature;
  for (double done = 0; readNext(features, feature, source); ++done) {
    monitor.check();
    monitor.report(std::min(1.0, done / count));
    visit(feature);
  }
}

int fieldIndex(const QgsFields& fields, const Wanted& wanted) {
  const int index = fields.lookupField(wanted.name);
  if (index < 0) {
    fail(QObject::tr("The layer has no field \"%1\" (%2). The fields are: %3."), wanted.name, wanted.key,
         fields.names().join(QLatin1String(", ")));
  }
  return index;
}

void addAttribute(NumberColumn& column, const QVariant& value, std::size_t row) {
  if (compat::isNull(value)) return column.add(kNaN);
  if (holdsNumber(value) && !column.holdsQualifiers()) return column.add(value.toDouble());
  column.add(cellOf(value), row);
}

QgsCoordinateTransform transformBetween(const Run& run, const QgsCoordinateReferenceSystem& from,
                                        const QgsCoordinateReferenceSystem& to) {
  if (!knownCrs(from).isValid() || !to.isValid() || from == to) return {};
  QgsCoordinateTransform transform(from, to, run.context().transformContext());
  if (!transform.isValid())
    fail(QObject::tr("There is no transformation from %1 to %2."), from.userFriendlyIdentifier(),
         to.userFriendlyIdentifier());
  return transform;
}

QgsCoordinateTransform roughlyToDegrees(const QgsCoordinateReferenceSystem& crs) {
  const QString unknownDatum = QStringLiteral(
      R"(GEOGCS["Degrees",DATUM["Any",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],)"
      R"(UNIT["degree",0.0174532925199433]])");
  return QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem::fromWkt(unknownDatum),
                                QgsCoordinateTransformContext());
}

Point transformedOrNaN(Point p, const QgsCoordinateTransform& transform) {
  double height = 0;
  try {
    if (transform.isValid()) transform.transformInPlace(p.x, p.y, height);
  } catch (const QgsCsException&) {
    return {kNaN, kNaN};
  }
  return p;
}

QgsGeometry transformed(const QgsFeature& feature, const QgsCoordinateTransform& transform, const char* key) {
  QgsGeometry geometry = feature.geometry();
  if (geometry.isEmpty()) return {};
  geometry.convertToStraightSegment();
  try {
    if (transform.isValid()) geometry.transform(transform);
    if (geometry.boundingBox().isFinite()) return geometry;
  } catch (const QgsCsException&) {
    // The message below says more.
  }
  fail(QObject::tr(
           "Feature %1 of %2 has no place in the result's CRS. Check its coordinates and the layer's CRS."),
       feature.id(), key);
}

Region regionOf(const QgsGeometry& geometry) {
  Region region;
  for (auto part = geometry.const_parts_begin(); part != geometry.const_parts_end(); ++part) {
    const auto* polygon = qgsgeometry_cast<const QgsCurvePolygon*>(*part);
    if (polygon == nullptr || polygon->isEmpty()) continue;
    for (int i = -1; i < polygon->numInteriorRings(); ++i) {
      const QgsCurve* curve = i < 0 ? polygon->exteriorRing() : polygon->interiorRing(i);
      Region ring;
      ring.rings.resize(1);
      for (int k = 0; k < curve->numPoints(); ++k) ring.rings[0].push_back({curve->xAt(k), curve->yAt(k)});
      if (ring.rings[0].empty()) continue;
      if ((ring.area() < 0) == (i < 0)) std::reverse(ring.rings[0].begin(), ring.rings[0].end());
      region.rings.push_back(std::move(ring.rings[0]));
    }
  }
  return region;
}

QgsGeometry geometryOf(const Region& region) {
  QVector<QgsGeometry> parts;
  QVector<QgsGeometry> holes;
  for (const Path& ring : region.rings) {
    QgsLineString* line = lineStringOf(ring);
    line->close();
    (Region{{ring}}.area() > 0 ? parts : holes) << QgsGeometry(new QgsPolygon(line)).makeValid();
  }
  // A part may be an island in a hole of another.
  for (QgsGeometry& part : parts) {
    QVector<QgsGeometry> own;
    std::ranges::copy_if(holes, std::back_inserter(own),
                         [&](const QgsGeometry& hole) { return part.contains(hole); });
    if (!own.isEmpty()) part = part.difference(QgsGeometry::unaryUnion(own));
  }
  return QgsGeometry::unaryUnion(parts);
}

QgsGeometry nodedLinesOf(const std::vector<Path>& paths) {
  auto all = std::make_unique<QgsMultiLineString>();
  for (const Path& path : paths) all->addGeometry(lineStringOf(path));
  return QgsGeometry::unaryUnion({QgsGeometry(std::move(all))});
}

void requireGeometry(const QgsProcessingFeatureSource& source, bool polygons, const char* key) {
  if (source.wkbType() == compat::WkbType::Unknown) return;
  if (QgsWkbTypes::geometryType(source.wkbType()) ==
      (polygons ? compat::kPolygonGeometry : compat::kPointGeometry))
    return;
  fail(polygons ? QObject::tr("%1 must be a layer of polygons.")
                : QObject::tr("%1 must be a layer of points."),
       key);
}

RawSamples readVertices(const QgsProcessingFeatureSource& source, const std::vector<Wanted>& wanted,
                        const Monitor& monitor) {
  QgsAttributeList indices;
  for (const Wanted& column : wanted)
    indices << (column.name.isEmpty() ? -1 : fieldIndex(source.fields(), column));
  QgsAttributeList needed = indices;
  needed.removeAll(-1);

  std::vector<NumberColumn> columns = columnsFor(wanted);
  RawSamples raw;
  std::size_t row = 0;
  bool holes = false;
  forEachFeature(
      source, QgsFeatureRequest().setSubsetOfAttributes(needed), monitor, [&](const QgsFeature& feature) {
        ++row;
        const auto add = [&](const std::array<double, 3>& xyz) {
          raw.samples.id.push_back(real(feature.id()));
          for (int k = 0; k < indices.size(); ++k) {
            if (indices[k] < 0) {
              columns[k].add(xyz.at(k));
            } else {
              addAttribute(columns[k], feature.attribute(indices[k]), row);
            }
          }
        };
        QgsGeometry geometry = feature.geometry();
        if (geometry.isEmpty()) return add({kNaN, kNaN, kNaN});
        if (const auto* point = qgsgeometry_cast<const QgsPoint*>(geometry.constGet()))
          return add({point->x(), point->y(), point->z()});
        geometry.convertToStraightSegment();
        const bool lines = geometry.constGet()->dimension() == 1;
        for (auto vertex = geometry.vertices_begin(); vertex != geometry.vertices_end(); ++vertex) {
          const QgsPoint point = *vertex;
          if (geometry.constGet()->dimension() == 2 && vertex.vertexId().vertex == 0)
            raw.rings.push_back(raw.samples.id.size());
          holes = holes || vertex.vertexId().ring > 0;
          add({point.x(), point.y(), point.z()});
          if (!lines || vertex.vertexId().vertex == 0) continue;
          raw.joined.resize(raw.samples.id.size());
          raw.joined.back() = true;
        }
      });
  if (!raw.joined.empty()) raw.joined.resize(raw.samples.id.size());
  if (holes) raw.rings.clear();
  raw.take(wanted, std::move(columns));
  return raw;
}

void offerAttributes(RawSamples& raw, const QgsFeatureSource& source) {
  raw.columnNames = source.fields().names();
  raw.readCells = [&source](RawSamples::CellsById& cells) {
    QgsFeatureIds ids;
    for (const auto& entry : cells) ids << static_cast<QgsFeatureId>(entry.first);
    QgsFeatureIterator features = source.getFeatures(QgsFeatureRequest().setFilterFids(ids));
    for (QgsFeature feature; features.nextFeature(feature);) {
      for (const QVariant& value : feature.attributes())
        cells[real(feature.id())] << (compat::isNull(value) ? QString() : value.toString());
    }
  };
}

RowSource attributeRows(const QgsFeatureSource& source, const Monitor& monitor) {
  return [&source, monitor](const std::function<bool(Row, std::size_t)>& visit) {
    std::size_t row = 0;
    const auto offer = [&](const auto& values) {
      std::vector<std::string> cells;
      for (const auto& value : values) cells.push_back(cellOf(value));
      while (!cells.empty() && cells.back().empty()) cells.pop_back();
      ++row;
      return cells.empty() || visit(std::vector<std::string_view>(cells.begin(), cells.end()), row);
    };
    if (!offer(source.fields().names())) return;
    QgsFeatureIterator features = source.getFeatures();
    for (QgsFeature feature; readNext(features, feature, source) && offer(feature.attributes());)
      monitor.check();
  };
}

}  // namespace loft
