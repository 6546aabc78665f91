#pragma once

#include <qgsvectorlayer.h>

#include "processing/run.hpp"
#include "tables/table_reader.hpp"

namespace loft {

/// QGIS opens the first layer of a file. In a workbook that may be a cover sheet, and in a GPX file waypoints
/// that are not there, or tracks without their heights. This gives the layer that has the points; null if
/// `opened` is that one, or if none has.
std::unique_ptr<QgsVectorLayer> layerWithPoints(const Run& run, const QgsVectorLayer& opened,
                                                const std::vector<Wanted>& wanted);

}  // namespace loft
