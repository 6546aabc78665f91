#pragma once

#include <qgsrasterrange.h>

#include "facade/grids.hpp"
#include "processing/run.hpp"

namespace loft {

struct RasterBand {
  /// With the band's scale and offset applied, and NaN for no data.
  Cells cells;
  QString name, unit;
};

/// A raster parameter, read in windows through GDAL.
class RasterSource {
 public:
  /// On the main thread.
  RasterSource(const Run& run, const char* key);

  struct Opened {
    std::vector<RasterBand> bands;
    QgsCoordinateReferenceSystem crs;
  };
  [[nodiscard]] Opened open() const;

 private:
  const char* key_;
  QString source_;
  QgsCoordinateReferenceSystem crs_;
  /// The no-data values that the user set on the layer, for each band.
  QList<QgsRasterRangeList> excluded_;
};

}  // namespace loft
