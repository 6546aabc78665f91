#pragma once

#include <optional>

#include "tables/table_reader.hpp"

namespace loft {

/// A whole layer of a file that OGR reads.
struct OgrLayer {
  QString path{}, name{};
  int index = 0;
};

/// Reads single points and numeric fields in columns, several times faster than feature by feature.
/// Empty if the layer holds anything else, or might not read exactly as QGIS reads it.
std::optional<Samples> readInColumns(const OgrLayer& source, const std::vector<Wanted>& wanted,
                                     const Monitor& monitor);

}  // namespace loft
