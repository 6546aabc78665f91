#pragma once

#include <QStringList>

/// The files that belong to a data set beside its main one.
namespace loft {

/// Those that writing it may make, or must remove if they are an older version's. They need not exist.
QStringList sideFilesWritten(const QString& path);

/// Those, and any others that reading it may use.
QStringList sideFilesRead(const QString& path);

/// The files that GDAL reads for a source that is no plain file: a subdataset such as NETCDF:a.nc:rain, or a
/// virtual raster or layer (VRT), through any others.
QStringList sourcesBehind(const QString& source);

/// The existing pyramids of a raster that are named after its stem, and so might be another's.
QStringList stemPyramidsOf(const QString& path);

}  // namespace loft
