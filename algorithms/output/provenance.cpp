#include "output/provenance.hpp"

#include <QFileInfo>
#include <QRegularExpression>

#include "input/method_file.hpp"
#include "processing/public_words.hpp"

namespace loft {
namespace {

/// The settings, defaults included, but not the files.
QString settingsOf(const Run& run, const QgsCoordinateReferenceSystem& crs) {
  QStringList settings;
  for (const QgsProcessingParameterDefinition* parameter : run.tool().parameterDefinitions()) {
    if (run.inputs().contains(parameter)) continue;
    for (const QString& value : publicWords(run, *parameter, crs))
      settings << parameter->name() + QLatin1Char('=') + value;
  }
  return settings.join(QLatin1String("; "));
}

/// Each input's file, by its name and its size. A layer that is no file is only said to be given.
QString inputsOf(const Run& run) {
  QStringList inputs;
  for (const QgsProcessingParameterDefinition* parameter : run.inputs()) {
    const QByteArray key = parameter->name().toLatin1();
    for (const QVariant& item : run.itemsOf(key)) {
      const QFileInfo file(run.fileOf(key, item));
      inputs << (file.isFile() ? phrase(QStringLiteral("%1=%2 (%3 bytes)"), parameter->name(),
                                        file.fileName(), QString::number(file.size()))
                               : parameter->name() + QStringLiteral("=(not a file)"));
    }
  }
  return inputs.join(QLatin1String("; "));
}

}  // namespace

QMap<QString, QString> provenanceOf(const Run& run, const MethodRecord& method,
                                    const QgsCoordinateReferenceSystem& crs) {
  QMap<QString, QString> metadata{{QStringLiteral("LOFT_TOOL"), run.tool().id()},
                                  {QStringLiteral("LOFT_METHOD"), method.description},
                                  {QStringLiteral("LOFT_INPUTS"), inputsOf(run)},
                                  {QStringLiteral("LOFT_PARAMETERS"), settingsOf(run, crs)},
                                  {QStringLiteral("LOFT_VERSION"), QStringLiteral(LOFT_VERSION)}};
  static const QRegularExpression kIndentation(QStringLiteral("\n *"));
  if (!method.file.isEmpty())
    metadata[QLatin1String(kMethodFileItem)] = QString(method.file).remove(kIndentation);
  return metadata;
}

}  // namespace loft
