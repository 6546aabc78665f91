#include "output/layer_file.hpp"

#include <ogr_api.h>
#include <qgsdatasourceuri.h>
#include <qgsproviderregistry.h>
#include <qgsvectorfilewriter.h>

#include <QFileInfo>
#include <QRegularExpression>

#include "output/containers.hpp"
#include "processing/abandon.hpp"
#include "processing/gdal.hpp"
#include "tables/notation.hpp"

namespace loft {
namespace {

/// Where a sink goes on disk.
struct Target {
  /// Empty for a memory layer or a database server.
  QString file{};
  /// Empty for the whole file.
  QString table{};
};

Target targetOf(QString sink) {
  static const QRegularExpression kProvider(QStringLiteral("^(\\w{3,}):(.*)$"));
  if (sink == QLatin1String("TEMPORARY_OUTPUT")) return {};
  if (const QRegularExpressionMatch match = kProvider.match(sink); match.hasMatch()) {
    if (match.captured(1) != QLatin1String("ogr")) return {};
    const QgsDataSourceUri uri(match.captured(2));
    if (!uri.database().isEmpty()) return {uri.database(), uri.table()};
    sink = match.captured(2);
  }
  Target target{sink.section(QLatin1Char('|'), 0, 0)};
  if (sink.contains(QLatin1Char('|')))
    target.table = QgsProviderRegistry::instance()
                       ->decodeUri(QStringLiteral("ogr"), sink)
                       .value(QStringLiteral("layerName"))
                       .toString();
  // As QGIS does with a name that tells no format.
  if (QgsVectorFileWriter::driverForExtension(QFileInfo(target.file).suffix()).isEmpty())
    target.file += QStringLiteral(".gpkg");
  return target;
}

/// Spreadsheets take a cell of a CSV file for a formula if it starts as one does. An apostrophe before it
/// keeps it text, as OWASP's page on CSV injection advises.
QString asPlainText(const QString& cell) {
  static const QRegularExpression kFormula(QStringLiteral(R"(^\s*[-=+@])"));
  return cell.contains(kFormula) && !readNumber(cell.toStdString()) ? QLatin1Char('\'') + cell : cell;
}

QgsFields asPlainText(QgsFields fields) {
  for (int k = 0; k < fields.size(); ++k) fields.rename(k, asPlainText(fields[k].name()));
  return fields;
}

QgsAttributes asPlainText(QgsAttributes row) {
  for (QVariant& cell : row) {
    if (cell.userType() == QMetaType::QString && !compat::isNull(cell)) cell = asPlainText(cell.toString());
  }
  return row;
}

/// Whether a file has at least so many features that can be read. One of a format that GDAL only writes, or
/// does not know by its content, passes.
bool readsBack(const QString& file, std::size_t count, const Monitor& monitor) {
  const GdalErrors errors;
  const QStringList unread{QStringLiteral("sql"), QStringLiteral("xml"), QStringLiteral("itf")};
  if (count == 0 || unread.contains(QFileInfo(file).suffix(), Qt::CaseInsensitive)) return true;
  const Dataset dataset(
      GDALOpenEx(qUtf8Printable(file), GDAL_OF_VECTOR | GDAL_OF_READONLY, nullptr, nullptr, nullptr));
  std::size_t read = 0;
  while (OGRFeatureH feature =
             dataset ? GDALDatasetGetNextFeature(dataset.get(), nullptr, nullptr, nullptr, nullptr)
                     : nullptr) {
    OGR_F_Destroy(feature);
    ++read;
    monitor.check();
  }
  return read >= count && !errors.any();
}

/// GDAL builds a file's spatial index as it closes it, which can take half as long as the writing. What it
/// reports meanwhile is reported again on this thread.
void closeFile(std::unique_ptr<QgsFeatureSink> sink, const Monitor& monitor) {
  const auto [warnings, failures] =
      abandonedOnCancel(monitor, [own = std::shared_ptr<QgsFeatureSink>(std::move(sink))]() mutable {
        const GdalErrors errors;
        own.reset();
        return std::pair{errors.warnings(), errors.any() ? QStringList{errors.first()} : QStringList()};
      });
  for (const QString& warning : warnings)
    CPLError(CE_Warning, CPLE_AppDefined, "%s", qUtf8Printable(warning));
  for (const QString& failure : failures)
    CPLError(CE_Failure, CPLE_AppDefined, "%s", qUtf8Printable(failure));
}

}  // namespace

LayerFile::LayerFile(const Run& run, const char* key, Staging& staging) : key_(key), staging_(&staging) {
  const QString sink = run.bare(key).toString();
  Target target = targetOf(sink);
  if (!isContainer(target.file)) target.table.clear();
  auto definition =
      run.parameters().value(QString::fromLatin1(key)).value<QgsProcessingOutputLayerDefinition>();
  isTemporary_ = !definition.useRemapping() &&
                 (sink == QLatin1String("TEMPORARY_OUTPUT") || sink.startsWith(QLatin1String("memory:")));
  isCsv_ = target.file.endsWith(QLatin1String(".csv"), Qt::CaseInsensitive);
  if (target.file.isEmpty()) {
    staging.requireNoInput(QgsDataSourceUri(sink.section(QLatin1Char(':'), 1)), key);
    return;
  }
  options_ = definition.createOptions;
  staging.requireNoInput(target.file, target.table, key);
  if (definition.useRemapping()) return;

  const ContainerContents older(target.file);
  const QString table = target.table.isEmpty() ? QFileInfo(target.file).completeBaseName() : target.table;
  if (older.rasters.contains(table.toLower()))
    fail(QObject::tr(
             "%1 would replace the raster \"%2\" of %3. Name another table, as in %3|layername=points."),
         key, table, target.file);
  destination_ = target.file;
  if (target.table.isEmpty() && !older.holdsMoreThan(table)) {
    staged_ = staging.stage(target.file, key);
  } else {
    staged_ = staging.stageAddition(
        target.file, table, key,
        [table](const QString& draft, const QString& file) { copyTable(draft, file, table); });
    destination_ += QStringLiteral("|layername=") + table;
  }
  // This also has QGIS load the result, if that was asked for.
  definition.sink = QgsProperty::fromValue(destination_);
  QgsProcessingParameters::parameterAsOutputLayer(run.definition(key), QVariant::fromValue(definition),
                                                  run.context());
}

void LayerFile::write(Run& run, const QgsFields& fields, compat::WkbType type,
                      const QgsCoordinateReferenceSystem& crs, const Produce& produce) const {
  if (!staged_.isEmpty() || isTemporary_) return writeNow(run, fields, type, crs, produce);
  // A layer that is appended to, or a table on a server, has no draft. Its rows wait until nothing else can
  // fail.
  const auto rows = std::make_shared<std::vector<std::pair<QgsGeometry, QgsAttributes>>>();
  produce([&](const QgsGeometry& geometry, const QgsAttributes& row) { rows->emplace_back(geometry, row); });
  staging_->atCommit([&run, file = *this, fields, type, crs, rows] {
    file.writeNow(run, fields, type, crs, [&](const Add& add) {
      for (const auto& [geometry, row] : *rows) add(geometry, row);
    });
  });
}

void LayerFile::writeNow(Run& run, const QgsFields& named, compat::WkbType type,
                         const QgsCoordinateReferenceSystem& crs, const Produce& produce) const {
  const QgsFields fields = isCsv_ ? asPlainText(named) : named;
  const GdalErrors errors;
  QString identifier = staged_;
  const QgsFeatureSink::SinkFlags flags = QgsFeatureSink::RegeneratePrimaryKey;
  std::unique_ptr<QgsFeatureSink> sink(
      staged_.isEmpty()
          ? QgsProcessingParameters::parameterAsSink(run.definition(key_), run.parameters(), fields, type,
                                                     crs, run.context(), identifier, flags)
          : QgsProcessingUtils::createFeatureSink(identifier, run.context(), fields, type, crs, options_, {},
                                                  {}, flags));
  const QString name = staged_.isEmpty() ? identifier : destination_;
  if (!sink) failToWrite(name, errors.first());
  // Some formats drop a feature without geometry.
  std::size_t sure = 0;
  const Add add = [&](const QgsGeometry& geometry, const QgsAttributes& attributes) {
    sure += type == compat::WkbType::NoGeometry || !geometry.isEmpty() ? 1 : 0;
    QgsFeature feature(fields);
    feature.setGeometry(geometry);
    feature.setAttributes(isCsv_ ? asPlainText(attributes) : attributes);
    if (!sink->addFeature(feature, QgsFeatureSink::FastInsert)) failToWrite(name, sink->lastError());
  };
  const auto close = [&] {
    staged_.isEmpty() ? sink.reset() : closeFile(std::move(sink), run.monitor(1, 1));
  };
  try {
    produce(add);
  } catch (const Cancelled&) {
    close();
    throw;
  }
  if (!sink->flushBuffer()) failToWrite(name, sink->lastError());
  close();
  if (errors.any()) failToWrite(name, errors.first());
  passOnWarnings(run, key_, errors);
  if (!staged_.isEmpty()) {
    // QGIS adds a second suffix to some names, such as those that end in geojsonl.
    const QString written = identifier.section(QLatin1Char('|'), 0, 0);
    if (!readsBack(written, sure, run.monitor(1, 1)))
      failToWrite(name, QObject::tr("the file that was written is incomplete"));
    if (!QFileInfo::exists(staged_)) QFile::rename(written, staged_);
  }
  run.results[QString::fromLatin1(key_)] = name;
}

QgsFields withNumbers(const QgsFields& own, const QStringList& names) {
  QgsFields fields;
  QStringList taken = names + own.names();
  for (QgsField field : own) {
    if (names.contains(field.name(), Qt::CaseInsensitive)) {
      while (taken.contains(field.name(), Qt::CaseInsensitive))
        field.setName(field.name() + QStringLiteral("_in"));
      taken << field.name();
    }
    fields.append(field);
  }
  for (const QString& name : names) fields.append(QgsField(name, compat::kDoubleField));
  return fields;
}

}  // namespace loft
