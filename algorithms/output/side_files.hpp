#pragma once

#include <QStringList>

/// The files that belong to a data set beside its main one.
namespace loft {

/// Those that writing it may make, or must remove if they are an older version's. They need not exist.
QStringList sideFilesWritten(const QString& path);

/// Those, and any others that reading it may use.
QStringList sideFilesRead(const QString& path);

/// The files that a virtual raster or layer (VRT) reads, through any others; none for another format.
QStringList sourcesBehind(const QString& path);

/// The existing pyramids of a raster that are named after its stem, and so might be another's.
QStringList stemPyramidsOf(const QString& path);

}  // namespace loft
