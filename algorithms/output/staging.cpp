#include "output/staging.hpp"

#include <ogr_api.h>
#include <qgsproviderregistry.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include <QDir>
#include <QFileInfo>
#include <filesystem>

#include "output/side_files.hpp"
#include "processing/gdal.hpp"
#include "tables/own_formats.hpp"

namespace loft {
namespace {

std::filesystem::path nativePath(const QString& path) { return path.toStdU16String(); }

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

/// Without links, even if the file does not exist yet.
QString resolved(const QString& path) {
  const QFileInfo given(path);
  if (given.exists()) return given.canonicalFilePath();
  const QString folder = given.dir().canonicalPath();
  return folder.isEmpty() ? QDir::cleanPath(given.absoluteFilePath())
                          : QDir(folder).filePath(given.fileName());
}

/// The first of `these` that is among `those`; empty if none is.
QString firstShared(const QStringList& these, const QStringList& those) {
  for (const QString& one : these) {
    if (std::ranges::any_of(those, [&](const QString& other) { return isSameFile(one, other); })) return one;
  }
  return {};
}

/// The table that a layer's source names in a GeoPackage or SQLite file; empty for any other file.
QString tableOf(const QString& file, const QString& source) {
  const GdalErrors ignored;
  constexpr std::array<const char*, 3> kDrivers{"GPKG", "SQLite", nullptr};
  const Dataset tables(
      GDALOpenEx(qUtf8Printable(file), GDAL_OF_VECTOR | GDAL_OF_READONLY, kDrivers.data(), nullptr, nullptr));
  if (!tables) return {};
  const QVariantMap uri = QgsProviderRegistry::instance()->decodeUri(QStringLiteral("ogr"), source);
  if (QString name = QgsDataSourceUri(source).table(); !name.isEmpty()) return name;
  if (QString name = uri.value(QStringLiteral("layerName")).toString(); !name.isEmpty()) return name;
  OGRLayerH layer = GDALDatasetGetLayer(tables.get(), uri.value(QStringLiteral("layerId")).toInt());
  return layer != nullptr ? QString::fromUtf8(OGR_L_GetName(layer)) : QString();
}

/// Many drivers do not notice a write that fails. If a full disk, a quota or a limit on size has cut a file,
/// it cannot grow now either, so each is lengthened by two blocks of a disk, and shortened again.
void requireRoomToSpare(const QString& folder, const QString& destination) {
  constexpr int kProbeBytes = 8192;
  for (const QFileInfo& staged : QDir(folder).entryInfoList(QDir::Files)) {
    const qint64 size = staged.size();
    QFile file(staged.filePath());
    if (!file.open(QIODevice::Append | QIODevice::Unbuffered) ||
        file.write(QByteArray(kProbeBytes, '?')) != kProbeBytes || !file.resize(size))
      failToWrite(destination,
                  file.error() != QFile::NoError ? file.errorString() : QObject::tr("the disk is full"));
  }
}

}  // namespace

void failToWrite(const QString& destination, const QString& reason) {
  fail(QObject::tr("Cannot write %1: %2. Free some disk space or choose another place; no file was changed."),
       destination, reason);
}

Staging::Staging(const Run& run) {
  for (const QgsProcessingParameterDefinition* parameter : run.inputs()) {
    const bool features = parameter->type() == QLatin1String("source");
    const QByteArray key = parameter->name().toLatin1();
    for (const QVariant& item : run.itemsOf(key)) {
      const QString file = run.fileOf(key, item);
      const QgsVectorLayer* layer =
          features && tilesOf(item.toString()).isEmpty()
              ? QgsProcessingParameters::parameterAsVectorLayer(parameter, item, run.context())
              : nullptr;
      if (layer != nullptr && layer->providerType() != QLatin1String("ogr"))
        inputTables_.emplace_back(layer->source());
      const QgsRasterLayer* raster =
          features || parameter->type() == QLatin1String("file")
              ? nullptr
              : QgsProcessingParameters::parameterAsRasterLayer(parameter, item, run.context());
      const bool throughOgr = layer != nullptr && layer->providerType() == QLatin1String("ogr");
      const QString source = raster != nullptr ? raster->source()
                             : throughOgr      ? layer->source()
                             : features        ? file
                                               : item.toString();
      for (const QString& behind :
           sourcesBehind(source.section(QLatin1Char('|'), 0, 0)) + tilesOf(item.toString()))
        inputs_.push_back({resolved(behind), {}});
      if (!file.isEmpty())
        inputs_.push_back({resolved(file), layer != nullptr ? tableOf(file, layer->source()) : QString()});
    }
  }
}

void Staging::requireNoInput(const QString& file, const QString& table, const char* key) const {
  for (const Input& input : inputs_) {
    const bool otherTable =
        !table.isEmpty() && !input.table.isEmpty() && table.compare(input.table, Qt::CaseInsensitive) != 0;
    const bool sideFile = !firstShared({file}, sideFilesRead(input.file)).isEmpty() ||
                          !firstShared({input.file}, sideFilesWritten(file)).isEmpty();
    if (sideFile || (isSameFile(input.file, file) && !otherTable))
      fail(QObject::tr("%1 would overwrite the input %2. Choose another file or table."), key, input.file);
  }
}

void Staging::requireNoInput(const QgsDataSourceUri& table, const char* key) const {
  if (QFileInfo(table.database()).isFile()) requireNoInput(resolved(table.database()), table.table(), key);
  // One server goes by many names, and an empty schema is the usual one, so neither tells tables apart.
  for (const QgsDataSourceUri& input : inputTables_) {
    const bool otherSchema =
        !input.schema().isEmpty() && !table.schema().isEmpty() && input.schema() != table.schema();
    if (!table.table().isEmpty() && input.table() == table.table() && input.database() == table.database() &&
        !otherSchema)
      fail(QObject::tr("%1 would overwrite the input table %2. Choose another table."), key, table.table());
  }
}

void Staging::requireOwnSideFiles(const QString& file, const char* key) const {
  const QFileInfo info(file);
  QStringList others;
  for (const Entry& entry : entries_) others << entry.destination;
  for (const QString& name : info.dir().entryList(QDir::Files)) {
    if (QFileInfo(name).completeBaseName() == info.completeBaseName()) others << info.dir().filePath(name);
  }
  const QStringList own = QStringList{file} + sideFilesWritten(file);
  for (const QString& other : others) {
    // A shapefile's own table is no other data set.
    if (!firstShared({other}, own).isEmpty()) continue;
    const QString shared = firstShared(own, sideFilesRead(other));
    if (shared.isEmpty() || (!QFileInfo::exists(shared) && QFileInfo::exists(other))) continue;
    fail(QObject::tr("%1 would overwrite %2, which belongs to %3. Give it another name."), key, shared,
         other);
  }
}

Staging::Entry& Staging::addEntry(const QString& file, const QString& destination) {
  const QFileInfo info(file);
  const auto refuse = [&](const QString& reason) {
    fail(QObject::tr("Cannot write %1: %2. Choose another place; no file was changed."), destination, reason);
  };
  const QDir folder = isInMemory(file) ? QDir::temp() : info.dir();
  if (!folder.exists()) refuse(QObject::tr("the folder does not exist"));
  if (info.exists() && !info.isFile()) refuse(QObject::tr("it is a folder or a device"));
  if (info.exists() && !info.isWritable()) refuse(QObject::tr("it is read-only"));
  if (!QFileInfo(folder.path()).isWritable()) refuse(QObject::tr("the folder is read-only"));
  sweep(folder);
  Entry& entry = entries_.emplace_back(file, folder.filePath(QStringLiteral(".loft-XXXXXX")));
  if (!entry.folder.isValid()) refuse(entry.folder.errorString());
  entry.lock.tryLock();
  return entry;
}

QString Staging::stage(const QString& destination, const char* key) {
  const QString file = resolved(destination);
  requireNoInput(file, {}, key);
  for (const Entry& entry : entries_) {
    if (!firstShared({entry.destination}, QStringList{file} + sideFilesWritten(file)).isEmpty())
      fail(QObject::tr("%1 and another output are both %2. Give each its own file."), key, entry.destination);
  }
  requireOwnSideFiles(file, key);
  return addEntry(file, destination).staged();
}

QString Staging::stageAddition(const QString& destination, const QString& table, const char* key,
                               Addition add) {
  const QString file = resolved(destination);
  for (const Entry& entry : entries_) {
    if (isSameFile(entry.destination, file) && table.compare(entry.table, Qt::CaseInsensitive) == 0)
      fail(QObject::tr("%1 and another output are both the table %2. Give each its own."), key, table);
  }
  Entry& entry = addEntry(file, destination);
  entry.add = std::move(add);
  entry.table = table;
  return entry.staged();
}

void Staging::commit() {
  for (const Entry& entry : entries_) requireRoomToSpare(entry.folder.path(), entry.destination);
  FileSwap swap;
  for (const Entry& entry : entries_) {
    if (entry.add) continue;
    const QFileInfo file(entry.destination);
    QStringList names = QDir(entry.folder.path()).entryList(QDir::Files);
    names.removeAll(file.fileName());
    names << file.fileName();
    // What described the older file would be taken for the new one's.
    for (const QString& old : stemPyramidsOf(entry.destination) + sideFilesWritten(entry.destination))
      swap.remove(old, entry.folder.path());
    for (const QString& name : names)
      swap.replace(file.dir().filePath(name), entry.folder.filePath(name), entry.folder.path());
  }
  // What cannot be undone comes after all that can.
  for (const Entry& entry : entries_) {
    if (entry.add) entry.add(entry.staged(), entry.destination);
  }
  for (const std::function<void()>& change : lastChanges_) change();
  swap.keep();
  entries_.clear();
}

}  // namespace loft
