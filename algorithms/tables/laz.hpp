#pragma once

#include "tables/las_file.hpp"

namespace loft {

/// Whether this build is linked with LASzip.
bool unpacksLaz();

/// LasFile::forEachPoint() for a compressed file. `wideFormat` says that the point format is 6 or later.
void forEachPackedPoint(const QString& path, bool wideFormat, quint64 count, const LasFile::Visit& visit,
                        const Monitor& monitor);

}  // namespace loft
