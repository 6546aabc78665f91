#pragma once

#include "input/point_source.hpp"

namespace loft {

/// The points of a LAS file, in its CRS. LAZ is first unpacked by QGIS's point cloud tools, if it has them.
/// `expect` is told their number before they are read.
SourcePoints readLasFile(const Run& run, const QString& path, const std::function<void(std::size_t)>& expect,
                         const Monitor& monitor);

}  // namespace loft
