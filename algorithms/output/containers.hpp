#pragma once

#include <QStringList>

/// GeoPackages and SQLite files, which may hold many layers. An output replaces only its own.
namespace loft {

/// By its suffix.
bool isContainer(const QString& file);

/// The user's layers in such a file, in lower case. There are none if it does not exist, or is no database.
struct ContainerContents {
  explicit ContainerContents(const QString& file);

  /// Whether replacing the file would delete anything but this table.
  [[nodiscard]] bool holdsMoreThan(const QString& table) const;

  QStringList tables, rasters;
};

/// Replaces one table of a file by the draft's, in one transaction, and leaves all else.
void copyTable(const QString& draft, const QString& file, const QString& table);

/// Failures are GDAL's errors.
void dropRaster(const QString& file, const QString& table);

}  // namespace loft
