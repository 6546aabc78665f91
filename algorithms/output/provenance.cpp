#include "output/provenance.hpp"

#include <QFileInfo>
#include <QRegularExpression>

#include "input/crs.hpp"
#include "input/method_file.hpp"

namespace loft {
namespace {

/// The settings, defaults included, but not the files.
QString settingsOf(const Run& run) {
  QStringList settings;
  for (const QgsProcessingParameterDefinition* parameter : run.tool().parameterDefinitions()) {
    const QByteArray key = parameter->name().toLatin1();
    const QString type = parameter->type();
    QVariant value;
    if (type == QLatin1String("number")) value = numberOrNull(run.number(key).value_or(kNaN));
    if (type == QLatin1String("enum")) value = run.choice(key);
    if (type == QLatin1String("boolean")) value = run.flag(key);
    if (type == QLatin1String("field") || type == QLatin1String("string") || type == QLatin1String("extent"))
      value = run.words(key);
    if (type == QLatin1String("crs")) value = nameOf(run.crs(key));
    if (!value.toString().isEmpty()) settings << parameter->name() + QLatin1Char('=') + value.toString();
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

QMap<QString, QString> provenanceOf(const Run& run, const MethodRecord& method) {
  QMap<QString, QString> metadata{{QStringLiteral("LOFT_TOOL"), run.tool().id()},
                                  {QStringLiteral("LOFT_METHOD"), method.description},
                                  {QStringLiteral("LOFT_INPUTS"), inputsOf(run)},
                                  {QStringLiteral("LOFT_PARAMETERS"), settingsOf(run)},
                                  {QStringLiteral("LOFT_VERSION"), QStringLiteral(LOFT_VERSION)}};
  static const QRegularExpression kIndentation(QStringLiteral("\n *"));
  if (!method.file.isEmpty())
    metadata[QLatin1String(kMethodFileItem)] = QString(method.file).remove(kIndentation);
  return metadata;
}

}  // namespace loft
