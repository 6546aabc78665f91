#include "tables/own_formats.hpp"

#include <QDir>
#include <QXmlStreamReader>

namespace loft {
namespace {

constexpr const char* kTextSuffixes = "csv tsv txt xyz dat asc rdb gslib out pts pnt prn nez";
constexpr const char* kLasSuffixes = "las laz";

QStringList listOf(const char* suffixes) { return QString::fromLatin1(suffixes).split(QLatin1Char(' ')); }

bool isFileWith(const char* suffixes, const QString& path, const QString& name) {
  return listOf(suffixes).contains(QFileInfo(name).suffix(), Qt::CaseInsensitive) && QFileInfo(path).isFile();
}

QString patternsOf(const char* suffixes) {
  return QStringLiteral("*.") + listOf(suffixes).join(QLatin1String(" *."));
}

}  // namespace

bool isTextTable(const QString& path) {
  const QLatin1String packed(".gz");
  return isFileWith(kTextSuffixes, path,
                    path.endsWith(packed, Qt::CaseInsensitive) ? path.chopped(packed.size()) : path);
}

bool isLasFile(const QString& path) { return isFileWith(kLasSuffixes, path, path); }

bool isBlankingFile(const QString& path) { return isFileWith("bln", path, path); }

bool isLandXml(const QString& path) {
  QFile file(path.section(QLatin1Char('|'), 0, 0));
  if (!isFileWith("xml landxml", file.fileName(), file.fileName()) || !file.open(QIODevice::ReadOnly))
    return false;
  QXmlStreamReader xml(&file);
  return xml.readNextStartElement() && xml.name() == QLatin1String("LandXML");
}

QStringList tilesOf(const QString& path) {
  const QFileInfo given(path);
  if (path.isEmpty() || given.isFile()) return {};
  const QString pattern = given.isDir() ? QStringLiteral("*") : given.fileName();
  if (!pattern.contains(QLatin1Char('*')) && !pattern.contains(QLatin1Char('?'))) return {};
  const QDir folder = given.isDir() ? QDir(path) : given.dir();
  // GDAL opens a folder of shapefiles as one data set.
  if (given.isDir() && !folder.entryList({QStringLiteral("*.shp")}).isEmpty()) return {};
  for (const auto isTile : {isLasFile, isTextTable}) {
    QStringList tiles;
    for (const QString& name : folder.entryList({pattern}, QDir::Files, QDir::Name)) {
      if (isTile(folder.filePath(name))) tiles << folder.filePath(name);
    }
    if (!tiles.isEmpty()) return tiles;
  }
  return {};
}

QString filterForPoints() {
  return QObject::tr("Lidar (%1);;Text tables (%2 *.gz)")
      .arg(patternsOf(kLasSuffixes), patternsOf(kTextSuffixes));
}

QString filterForDrawings() {
  return QObject::tr("LandXML (*.xml *.landxml);;Surfer blanking files (*.bln)");
}

}  // namespace loft
