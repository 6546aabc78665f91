#pragma once

#include "tables/table_reader.hpp"

namespace loft {

/// The rows of some text tables, one file after another. A file may be packed with gzip. `expect` is told the
/// number of points so far, and the bytes of text that are held, before memory is taken for them.
RawSamples readTextFiles(const QStringList& paths, TableRequest request,
                         const std::function<void(double points, double bytes)>& expect,
                         const Monitor& monitor);

}  // namespace loft
