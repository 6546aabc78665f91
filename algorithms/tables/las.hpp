#pragma once

#include <QIODevice>

#include "tables/table_reader.hpp"

/// Lidar points in the ASPRS's LAS format, versions 1.0 to 1.4.
namespace loft {

struct LasRequest {
  /// As in "2,9". Empty: ground if any point is so classed, else all but noise.
  QString classes{};
  /// The value is the intensity, not the height.
  bool intensity = false;
  std::size_t limit = std::numeric_limits<std::size_t>::max();
  /// Called with the number of points before memory is taken for them.
  std::function<void(std::size_t)> expect{};
};

struct LasPoints {
  /// The ids count the records from 1.
  RawSamples raw{};
  /// The CRS as WKT, or as a GeoTIFF of one pixel that has the file's keys. Either or both may be empty.
  QByteArray wkt{}, geoTiff{};
};

/// Whether this is an existing file with the suffix las or laz.
bool isLasFile(const QString& path);

/// Whether its points are compressed, as in LAZ.
bool isCompressedLas(QIODevice& file);

/// Throws if the file is compressed, damaged or no LAS.
LasPoints readLas(QIODevice& file, const LasRequest& request, const Monitor& monitor = {});

}  // namespace loft
