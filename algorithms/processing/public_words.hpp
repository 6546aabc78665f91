#pragma once

#include "processing/run.hpp"

/// A run's parameters as a client may see them, in a report or in a raster's metadata. Folders, servers and
/// connection strings are private, and may hold passwords, so nothing here has them.
namespace loft {

/// The name of the file behind a source, without its folder; empty if there is none.
QString publicFileName(const Run& run, const char* key, const QVariant& item);

/// The values that qgis_process takes for a parameter, run in the folder of the inputs: none if it is not
/// set, and several for a list of layers. A layer that is no file has only its name. Extents are in `crs`.
QStringList publicWords(const Run& run, const QgsProcessingParameterDefinition& parameter,
                        const QgsCoordinateReferenceSystem& crs);

}  // namespace loft
