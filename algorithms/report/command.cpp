#include "report/command.hpp"

#include <QRegularExpression>
#include <QSysInfo>

#include "input/crs.hpp"

namespace loft {
namespace {

QString shellWord(QString word) {
  static const QRegularExpression kPlain(QStringLiteral("\\A[A-Za-z0-9_./:+-]+\\z"));
  if (kPlain.match(word).hasMatch()) return word;
  if (QSysInfo::productType() == QLatin1String("windows")) {
    // cmd.exe knows only double quotes, and expands a variable even within them.
    word.replace(QLatin1String("\""), QLatin1String(R"("")"))
        .replace(QLatin1String("%"), QLatin1String(R"("^%")"));
    return QLatin1Char('"') + word + QLatin1Char('"');
  }
  return QLatin1Char('\'') + word.replace(QLatin1String("'"), QLatin1String("'\\''")) + QLatin1Char('\'');
}

/// As it was typed, if that names the file; else the file.
QString sourceOf(const Run& run, const char* key, const QVariant& item) {
  const QString file = run.fileOf(key, item);
  return item.toString().contains(file) ? item.toString() : file;
}

}  // namespace

QString commandFor(const Run& run, const QString& layerName, const Contender& contender) {
  const QString input = run.fileOf("INPUT").isEmpty() ? layerName : sourceOf(run, "INPUT", run.bare("INPUT"));
  QString command =
      phrase(QStringLiteral("qgis_process run %1 -- INPUT=%2"), contender.tool, shellWord(input));
  for (const char* key :
       {"FIELD", "X_FIELD", "Y_FIELD", "SIGMA_FIELD", "VALID_MIN", "VALID_MAX", "CLASSES"}) {
    if (run.given(key)) command += phrase(QStringLiteral(" %1=%2"), key, shellWord(run.words(key)));
  }
  for (const char* key : {"SOURCE_CRS", "TARGET_CRS"}) {
    const QgsCoordinateReferenceSystem crs = run.crs(key);
    if (crs.isValid()) command += phrase(QStringLiteral(" %1=%2"), key, shellWord(nameOf(crs)));
  }
  for (const char* key :
       {"COVARIATES", "BARRIERS", "BREAKLINES", "BREAKLINE_FIELD", "BREAKLINE_VALUE", "CHANNELS", "STREAMS",
        "METHOD_FILE", "GROUP_FIELD", "QUALIFIER_FIELD", "MINIMUM_RASTER", "MAXIMUM_RASTER"}) {
    for (const QVariant& item :
         contender.tool == QLatin1String("loft:surface") ? run.itemsOf(key) : QVariantList())
      command += phrase(QStringLiteral(" %1=%2"), key, shellWord(sourceOf(run, key, item)));
  }
  if (run.choice("DUPLICATES") != 0)
    command += phrase(QStringLiteral(" DUPLICATES=%1"), run.choice("DUPLICATES"));
  return command + phrase(QStringLiteral(" %1 OUTPUT=surface.tif"), contender.parameters);
}

}  // namespace loft
