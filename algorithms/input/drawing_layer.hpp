#pragma once

#include <qgsvectorlayer.h>

#include "processing/run.hpp"
#include "tables/drawing.hpp"

namespace loft {

/// What an input takes from a file that holds shapes of several kinds.
enum class Shapes {
  Heights,  ///< The faces of a TIN, or else the points, or else the lines.
  Points,
  Lines,  ///< With the outlines of areas, unless those are the faces of a TIN.
  Areas,
  Mask,  ///< All that is to have data.
};

/// The features of an input: through QGIS, or else those of a LandXML or BLN file. Null if it is not given.
/// On the main thread.
std::unique_ptr<QgsProcessingFeatureSource> openFeatures(const Run& run, const char* key, Shapes shapes);

/// The same for a drawing that has been read.
std::unique_ptr<QgsProcessingFeatureSource> featuresOf(const Run& run, const char* key,
                                                       const Drawing& drawing, Shapes shapes);

/// Throws if it cannot be opened.
std::unique_ptr<QFile> openToRead(const QString& path);

}  // namespace loft
