#pragma once

#include <gdal.h>

#include "loft/monitor.hpp"

namespace loft {

/// GDAL would keep up to 5% of the machine's memory, so its cache is kept to about this.
inline constexpr GIntBig kBytesInCache = 48'000'000;

/// GDALCreateCopy() with progress, Cancel and little memory. The caller closes the copy, which is null if it
/// failed or was cancelled.
inline GDALDatasetH createCopy(GDALDriverH driver, const char* path, GDALDatasetH source,
                               CSLConstList options, const Monitor& monitor) {
  struct Copying {
    const Monitor& monitor;
    GIntBig mostCached = GDALGetCacheUsed64() + kBytesInCache;
  } copying{monitor};
  const auto report = [](double share, const char* /*message*/, void* data) -> int {
    const auto& [own, mostCached] = *static_cast<const Copying*>(data);
    own.report(share);
    // GDAL would keep the blocks of both rasters, and write them at the end, where it cannot be cancelled.
    // The copy has no handle yet, so the oldest blocks are let go.
    while (GDALGetCacheUsed64() > mostCached && GDALFlushCacheBlock() != 0) {
    }
    return own.cancelled && own.cancelled() ? FALSE : TRUE;
  };
  return GDALCreateCopy(driver, path, source, FALSE, options, report, &copying);
}

}  // namespace loft
