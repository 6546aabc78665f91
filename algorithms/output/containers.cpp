#include "output/containers.hpp"

#include <cpl_string.h>
#include <gdal_utils.h>
#include <ogr_api.h>
#include <qgsvectorfilewriter.h>

#include "output/staging.hpp"
#include "processing/gdal.hpp"

namespace loft {
namespace {

QString driverOf(const QString& file) {
  return QgsVectorFileWriter::driverForExtension(QFileInfo(file).suffix());
}

Dataset openContainer(const QString& file, unsigned access) {
  constexpr std::array<const char*, 3> kDrivers{"GPKG", "SQLite", nullptr};
  return Dataset(GDALOpenEx(qUtf8Printable(file), GDAL_OF_VECTOR | GDAL_OF_RASTER | access, kDrivers.data(),
                            nullptr, nullptr));
}

/// The first column of a query's rows.
QStringList namesFrom(GDALDatasetH database, const char* query) {
  QStringList names;
  OGRLayerH rows = GDALDatasetExecuteSQL(database, query, nullptr, nullptr);
  while (OGRFeatureH row = rows != nullptr ? OGR_L_GetNextFeature(rows) : nullptr) {
    names << QString::fromUtf8(OGR_F_GetFieldAsString(row, 0)).toLower();
    OGR_F_Destroy(row);
  }
  GDALDatasetReleaseResultSet(database, rows);
  return names;
}

}  // namespace

bool isContainer(const QString& file) {
  return driverOf(file) == QLatin1String("GPKG") || driverOf(file) == QLatin1String("SQLite");
}

ContainerContents::ContainerContents(const QString& file) {
  const GdalErrors ignored;
  const Dataset database = isContainer(file) ? openContainer(file, GDAL_OF_READONLY) : nullptr;
  if (!database) return;
  // GDAL's list of layers would leave out rasters, and tables such as the one in which QGIS keeps projects.
  tables = namesFrom(
      database.get(),
      "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'gpkg_*' AND "
      "name NOT GLOB 'rtree_*' AND name NOT GLOB 'sqlite_*' AND "
      "name NOT IN ('geometry_columns', 'spatial_ref_sys', 'ogr_empty_table')");
  rasters = namesFrom(database.get(), "SELECT table_name FROM gpkg_tile_matrix_set");
  for (const QString& raster : rasters) tables.removeAll(raster);
}

bool ContainerContents::holdsMoreThan(const QString& table) const {
  return std::ranges::any_of(tables + rasters, [&](const QString& name) { return name != table.toLower(); });
}

void copyTable(const QString& draft, const QString& file, const QString& table) {
  const GdalErrors errors;
  CPLStringList words;
  for (const char* word : {"-ds_transaction", "-gt", "unlimited", "-nln"}) words.AddString(word);
  words.AddString(qUtf8Printable(table));
  if (driverOf(file) == QLatin1String("SQLite")) words.AddString("-lco").AddString("LAUNDER=NO");
  if (fileExists(file)) words.AddString("-overwrite");
  const std::unique_ptr<GDALVectorTranslateOptions, decltype(&GDALVectorTranslateOptionsFree)> options(
      GDALVectorTranslateOptionsNew(words.List(), nullptr), GDALVectorTranslateOptionsFree);
  const Dataset source = openContainer(draft, GDAL_OF_READONLY);
  GDALDatasetH sources = source.get();
  const bool copied = source && Dataset(GDALVectorTranslate(qUtf8Printable(file), nullptr, 1, &sources,
                                                            options.get(), nullptr));
  if (!copied || errors.any()) failToWrite(file, errors.first());
}

void dropRaster(const QString& file, const QString& table) {
  const Dataset database = openContainer(file, GDAL_OF_UPDATE);
  // GDAL takes the rest of this command as a name, and not as SQL.
  if (database)
    GDALDatasetExecuteSQL(database.get(), qUtf8Printable(QStringLiteral("DELLAYER:") + table), nullptr,
                          nullptr);
}

}  // namespace loft
