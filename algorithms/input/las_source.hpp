#pragma once

#include "input/point_source.hpp"

namespace loft {

/// The points of some LAS tiles, in their CRS, or in SOURCE_CRS if that is given. Without LASzip, LAZ is
/// first unpacked by QGIS's point cloud tools, if it has them. `expect` is told their number before they are
/// read.
SourcePoints readLasFiles(const Run& run, const QStringList& paths,
                          const std::function<void(std::size_t)>& expect, const Monitor& monitor);

}  // namespace loft
