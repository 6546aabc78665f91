#include "output/staging.hpp"

#include <QDir>
#include <QFileInfo>
#include <filesystem>

namespace loft {
namespace {

std::filesystem::path nativePath(const QString& path) { return QFile::encodeName(path).toStdString(); }

bool isSameFile(const QString& a, const QString& b) {
  std::error_code unknown;
  return a == b || std::filesystem::equivalent(nativePath(a), nativePath(b), unknown);
}

/// Removes what runs that were killed have left. A lock can be taken only if its process is gone.
void sweep(const QDir& folder) {
  for (const QFileInfo& old :
       folder.entryInfoList({QStringLiteral(".loft-??????")}, QDir::Dirs | QDir::Hidden | QDir::NoSymLinks)) {
    const QString path = old.filePath() + QStringLiteral("/.lock");
    QLockFile lock(path);
    lock.setStaleLockTime(0);
    if (QFileInfo::exists(path) && lock.tryLock()) QDir(old.filePath()).removeRecursively();
  }
}

/// Statistics, overviews, indices and journals of the older file would be taken for the new one's.
void removeCompanions(const QFileInfo& file) {
  for (const char* ending : {".aux.xml", ".ovr", ".msk", "-wal", "-shm"})
    QFile::remove(file.filePath() + QLatin1String(ending));
  const QString stem = file.dir().filePath(file.completeBaseName());
  if (file.suffix() == QLatin1String("shp")) QFile::remove(stem + QStringLiteral(".qix"));
  if (file.suffix() == QLatin1String("shp") || file.suffix() == QLatin1String("asc"))
    QFile::remove(stem + QStringLiteral(".prj"));
}

}  // namespace

void failToWrite(const QString& destination, const QString& reason) {
  fail(QObject::tr("Cannot write %1: %2. Free some disk space or choose another place; no file was changed."),
       destination, reason);
}

Staging::Staging(const Run& run) {
  for (const char* key : {"INPUT", "MASK", "ZONES", "SAMPLE_POINTS", "BOUNDARY_RASTER"})
    inputs_ << run.fileOf(key);
}

QString Staging::stage(const QString& destination, const char* key) {
  const QFileInfo given(destination);
  const QFileInfo file(given.exists() ? given.canonicalFilePath()
                                      : QDir::cleanPath(given.absoluteFilePath()));
  for (const QString& input : inputs_) {
    if (isSameFile(input, file.filePath()))
      fail(QObject::tr("%1 would overwrite the input %2. Choose another file."), key, input);
  }
  for (const Entry& entry : entries_) {
    if (isSameFile(entry.destination, file.filePath()))
      fail(QObject::tr("%1 and another output are both %2. Give each its own file."), key, destination);
  }
  if (!file.dir().exists()) failToWrite(destination, QObject::tr("the folder does not exist"));
  if (file.exists() && !file.isFile()) failToWrite(destination, QObject::tr("it is a folder or a device"));
  if (file.exists() && !file.isWritable()) failToWrite(destination, QObject::tr("it is read-only"));

  sweep(file.dir());
  Entry& entry = entries_.emplace_back(file.filePath(), file.dir().filePath(QStringLiteral(".loft-XXXXXX")));
  if (!entry.folder.isValid()) failToWrite(destination, entry.folder.errorString());
  entry.lock.tryLock();
  return entry.folder.filePath(file.fileName());
}

void Staging::commit() {
  for (const Entry& entry : entries_) {
    const QFileInfo file(entry.destination);
    QStringList names = QDir(entry.folder.path()).entryList(QDir::Files);
    names.removeAll(file.fileName());
    names << file.fileName();
    if (file.exists()) removeCompanions(file);
    for (const QString& name : names) {
      std::error_code error;
      std::filesystem::rename(nativePath(entry.folder.filePath(name)), nativePath(file.dir().filePath(name)),
                              error);
      if (error) fail(QObject::tr("Cannot replace %1: %2."), file.dir().filePath(name), error.message());
    }
  }
  entries_.clear();
}

}  // namespace loft
