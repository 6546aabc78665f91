#pragma once

#include <QStringList>

#include "input/netcdf.hpp"
#include "loft/monitor.hpp"
#include "processing/gdal.hpp"

namespace loft {

/// The raster formats that Loft writes. All but GeoTIFF are converted from one.
struct RasterFormat {
  const char* suffix = nullptr;
  const char* driver = nullptr;
  bool manyBands = false, doubles = false;
  /// Whether it stores every type of whole numbers, and a scale and an offset, in the file itself.
  bool packed = false;

  /// The driver and the suffix of each.
  static std::vector<std::pair<QString, QString>> all();
  /// That of the `chosen` driver or, if that is empty, of the path's suffix. Throws if it is none of them.
  static RasterFormat of(const QString& path, const QString& chosen, const char* key);

  [[nodiscard]] bool isGeoTiff() const { return std::string_view(driver) == "GTiff"; }

  /// Errors go to GDAL's handler.
  void convert(GDALDatasetH geoTiff, const QString& path, const QStringList& options,
               const std::optional<NetCdfVariable>& variable, const Monitor& monitor) const;
};

}  // namespace loft
