#include "output/layer_file.hpp"

#include <QFileInfo>
#include <QRegularExpression>

#include "processing/gdal.hpp"

namespace loft {

LayerFile::LayerFile(const Run& run, const char* key, Staging& staging) : key_(key) {
  static const QRegularExpression kProvider(QStringLiteral("^\\w{3,}:"));
  const QString target = run.bare(key).toString();
  if (QFileInfo(target).suffix().isEmpty() || target.contains(QLatin1Char('|')) ||
      kProvider.match(target).hasMatch())
    return;
  destination_ =
      QgsProcessingParameters::parameterAsOutputLayer(run.definition(key), run.parameters(), run.context());
  staged_ = staging.stage(destination_, key);
}

void LayerFile::write(Run& run, const QgsFields& fields, compat::WkbType type,
                      const QgsCoordinateReferenceSystem& crs,
                      const std::function<void(const Add&)>& produce) const {
  const GdalErrors errors;
  QString identifier = staged_;
  const QgsFeatureSink::SinkFlags flags = QgsFeatureSink::RegeneratePrimaryKey;
  std::unique_ptr<QgsFeatureSink> sink(
      staged_.isEmpty()
          ? QgsProcessingParameters::parameterAsSink(run.definition(key_), run.parameters(), fields, type,
                                                     crs, run.context(), identifier, flags)
          : QgsProcessingUtils::createFeatureSink(identifier, run.context(), fields, type, crs, {}, {}, {},
                                                  flags));
  const QString name = staged_.isEmpty() ? identifier : destination_;
  if (!sink) failToWrite(name, errors.first());
  produce([&](const QgsGeometry& geometry, const QgsAttributes& attributes) {
    QgsFeature feature(fields);
    feature.setGeometry(geometry);
    feature.setAttributes(attributes);
    if (!sink->addFeature(feature, QgsFeatureSink::FastInsert)) failToWrite(name, sink->lastError());
  });
  if (!sink->flushBuffer()) failToWrite(name, sink->lastError());
  sink.reset();
  if (errors.any()) failToWrite(name, errors.first());
  // Some drivers, such as CSV's, do not notice a full disk.
  if (!staged_.isEmpty() && VSIGetDiskFreeSpace(qUtf8Printable(QFileInfo(staged_).path())) == 0)
    failToWrite(name, QObject::tr("the disk is full"));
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
