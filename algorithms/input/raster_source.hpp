#pragma once

#include <qgsrasterrange.h>

#include "facade/grids.hpp"
#include "input/crs.hpp"
#include "input/netcdf.hpp"
#include "input/valid_values.hpp"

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
  RasterSource(const Run& run, const char* key) : RasterSource(run, key, run.bare(key)) {}
  RasterSource(const Run& run, const char* key, const QVariant& item);
  /// For a parameter that takes several.
  static std::vector<RasterSource> listOf(const Run& run, const char* key);

  /// That of the layer, or of the file.
  [[nodiscard]] const QString& name() const { return name_; }

  struct Opened {
    std::vector<RasterBand> bands{};
    QgsCoordinateReferenceSystem crs{};
    std::optional<NetCdfVariable> variable{};
    /// From the windows that have been read so far.
    std::function<RasterValues()> seen{};
    std::optional<VerticalCrs> vertical{};
    /// The cells run from west to east and from south to north. These say that the file has them the other
    /// way.
    bool eastFirst = false, northFirst = false;
  };
  /// Values outside `valid` are no data.
  [[nodiscard]] Opened open(const Run& run, const ValidRange& valid = {}) const;

  /// What the user set on a band of the layer.
  struct NoDataSettings {
    QgsRasterRangeList excluded{};
    bool useDeclared = true;
  };

  [[nodiscard]] Dataset openDataset(const GdalErrors& errors) const;

 private:
  const char* key_;
  QString source_, name_;
  QgsCoordinateReferenceSystem crs_;
  QList<NoDataSettings> noData_;
};

}  // namespace loft
