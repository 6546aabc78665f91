#pragma once

#include <QStringList>

/// Which files Loft reads itself, because QGIS cannot open them as vector layers, or not rightly.
namespace loft {

/// These ask whether the path is an existing file of that format.

/// By its suffix. It may be packed with gzip.
bool isTextTable(const QString& path);
/// LAS, LAZ or COPC, by its suffix.
bool isLasFile(const QString& path);
bool isBlankingFile(const QString& path);
/// By its root element. The path may name a surface, after "|layername=".
bool isLandXml(const QString& path);

/// The files that a pattern such as "tiles/*.las" names, or the tiles of a folder: its LAS files, or else its
/// text tables. They are in the order of their names. There are none for any other path.
QStringList tilesOf(const QString& path);

/// For a file dialog.
QString filterForPoints();
QString filterForDrawings();

}  // namespace loft
