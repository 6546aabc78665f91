#include "report/command.hpp"

#include <qgsprocessingprovider.h>

#include <QRegularExpression>
#include <QSysInfo>

#include "processing/public_words.hpp"

namespace loft {
namespace {

QString shellWord(QString word) {
  static const QRegularExpression kPlain(QStringLiteral("\\A[A-Za-z0-9_./:,+-]+\\z"));
  if (kPlain.match(word).hasMatch()) return word;
  if (QSysInfo::productType() == QLatin1String("windows")) {
    // cmd.exe knows only double quotes, and expands a variable even within them.
    word.replace(QLatin1String("\""), QLatin1String(R"("")"))
        .replace(QLatin1String("%"), QLatin1String(R"("^%")"));
    return QLatin1Char('"') + word + QLatin1Char('"');
  }
  return QLatin1Char('\'') + word.replace(QLatin1String("'"), QLatin1String("'\\''")) + QLatin1Char('\'');
}

}  // namespace

QString commandFor(const Run& run, const Contender& contender, const QgsCoordinateReferenceSystem& crs) {
  const QgsProcessingAlgorithm& tool =
      *run.tool().provider()->algorithm(contender.tool.section(QLatin1Char(':'), 1));
  QStringList command{QStringLiteral("qgis_process run"), contender.tool, QStringLiteral("--")};
  QStringList settled{QStringLiteral("ZONES"), QStringLiteral("SAMPLE_POINTS"), QStringLiteral("BASE_LEVEL")};
  for (const QString& setting : contender.parameters.split(QLatin1Char(' ')))
    settled << setting.section(QLatin1Char('='), 0, 0);
  for (const QgsProcessingParameterDefinition* parameter : run.tool().parameterDefinitions()) {
    const QString name = parameter->name();
    if (settled.contains(name) || tool.parameterDefinition(name) == nullptr || !run.changed(name.toLatin1()))
      continue;
    for (const QString& value : publicWords(run, *parameter, crs))
      command << name + QLatin1Char('=') + shellWord(value);
  }
  return (command << contender.parameters << QStringLiteral("OUTPUT=surface.tif")).join(QLatin1Char(' '));
}

}  // namespace loft
