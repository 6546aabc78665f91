#include "output/side_files.hpp"

#include <cpl_string.h>

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <array>

#include "processing/gdal.hpp"

namespace loft {
namespace {

/// The suffixes that replace a format's own, from the documentation of GDAL's drivers.
struct SideFiles {
  const char *suffix, *written, *onlyRead;
};
constexpr std::array<SideFiles, 11> kSideFiles{{{"shp", "shx dbf prj cpg qix sbn sbx qpj", ""},
                                                {"dbf", "cpg", ""},
                                                {"asc", "prj", ""},
                                                {"csv", "csvt", "prj"},
                                                {"txt", "", "csvt prj"},
                                                {"tab", "dat map id ind", ""},
                                                {"mif", "mid", ""},
                                                {"gml", "xsd gfs", ""},
                                                {"img", "ige", ""},
                                                {"bil", "", "hdr prj"},
                                                {"flt", "", "hdr prj"}}};
/// Statistics, overviews, masks and journals, whose names add to the whole of the file's.
constexpr std::array kEndings{".aux.xml", ".aux", ".ovr", ".msk", "-wal", "-shm"};

QStringList named(const QString& path, const char* SideFiles::*which) {
  const QFileInfo file(path);
  QStringList files;
  for (const SideFiles& format : kSideFiles) {
    if (file.suffix().toLower() != QLatin1String(format.suffix)) continue;
    for (const QString& suffix :
         QString::fromLatin1(format.*which).split(QLatin1Char(' '), Qt::SkipEmptyParts)) {
      for (const QString& spelt : {suffix, suffix.toUpper()})
        files << file.dir().filePath(file.completeBaseName() + QLatin1Char('.') + spelt);
    }
  }
  return files;
}

QStringList filesOf(const QString& path, unsigned kinds) {
  const GdalErrors ignored;
  const Dataset dataset(
      GDALOpenEx(qUtf8Printable(path), kinds | GDAL_OF_READONLY, nullptr, nullptr, nullptr));
  const CPLStringList listed(dataset ? GDALGetFileList(dataset.get()) : nullptr);
  QStringList files;
  for (int i = 0; i < listed.size(); ++i) files << QString::fromUtf8(listed[i]);
  return files;
}

bool isVirtual(const QString& file) {
  const GdalErrors ignored;
  constexpr std::array<const char*, 3> kDrivers{"VRT", "OGR_VRT", nullptr};
  return GDALIdentifyDriverEx(qUtf8Printable(file), 0, kDrivers.data(), nullptr) != nullptr;
}

/// GDAL 3.6 lists no file for a subdataset within a VRT. So any part of such a name that is an existing file
/// counts.
QStringList filesNamedIn(const QString& source, bool virtualFile) {
  static const QRegularExpression kSource(QStringLiteral("<SourceFilename[^>]*>([^<]*:[^<]*)<"));
  static const QRegularExpression kSeparator(QStringLiteral(R"(&quot;|["?]|(?<!\b[A-Za-z]):(//(?=\w+:))?)"));
  QStringList names{source};
  if (QFile file(source); virtualFile && file.open(QIODevice::ReadOnly)) {
    for (auto matches = kSource.globalMatch(QString::fromUtf8(file.readAll())); matches.hasNext();)
      names << matches.next().captured(1);
  }
  QStringList files;
  for (const QString& part : names.join(QLatin1Char('"')).split(kSeparator, Qt::SkipEmptyParts)) {
    for (const QDir& folder : {QDir::current(), QFileInfo(source).dir()}) {
      if (QFileInfo(folder, part).isFile()) files << folder.filePath(part);
    }
  }
  return files;
}

}  // namespace

QStringList sideFilesWritten(const QString& path) {
  QStringList files = named(path, &SideFiles::written);
  for (const char* ending : kEndings) files << path + QLatin1String(ending);
  return files;
}

QStringList sideFilesRead(const QString& path) {
  return sideFilesWritten(path) + named(path, &SideFiles::onlyRead);
}

QStringList sourcesBehind(const QString& source) {
  QStringList sources{source};
  for (int i = 0; i < sources.size(); ++i) {
    const QString name = sources[i];
    const bool plain = QFileInfo(name).isFile();
    if (name.isEmpty() || (plain && !isVirtual(name))) continue;
    const QStringList files = filesOf(name, GDAL_OF_RASTER | GDAL_OF_VECTOR);
    for (const QString& file : files) sources << QDir::cleanPath(file);
    if (plain || files.isEmpty()) sources << filesNamedIn(name, plain);
    sources.removeDuplicates();
  }
  return sources.mid(1);
}

QStringList stemPyramidsOf(const QString& path) {
  QStringList files;
  for (const QString& file : filesOf(path, GDAL_OF_RASTER)) {
    const QString suffix = QFileInfo(file).suffix().toLower();
    if (suffix == QLatin1String("aux") || suffix == QLatin1String("rrd")) files << file;
  }
  return files;
}

}  // namespace loft
