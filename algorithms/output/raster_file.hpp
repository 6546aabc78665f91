#pragma once

#include <QMap>

#include "facade/utilities.hpp"
#include "output/mask.hpp"
#include "output/raster_format.hpp"
#include "output/raster_grid.hpp"
#include "output/staging.hpp"

namespace loft {

/// What goes into a raster.
struct RasterContent {
  RasterGrid grid{};
  QgsCoordinateReferenceSystem crs{};
  QMap<QString, QString> metadata{};
  QStringList names{}, units{};
  /// The bands come in groups of equal size. This gives the planes of one group on a tile.
  std::size_t groups = 1;
  std::function<std::vector<double>(std::size_t group, const Places&, const Monitor&)> planes{};
  /// For netCDF: the variable that the bands are like.
  std::optional<NetCdfVariable> variable{};
  /// Unless the creation options say otherwise.
  bool compresses = true;
};

struct ValueRange {
  double low = kInfinity, high = -kInfinity;
};

/// One raster output. Tiles are evaluated in parallel and written as they come, so memory does not grow
/// with the grid.
class RasterFile {
 public:
  RasterFile(const Run& run, const char* key, Staging& staging);
  /// The staging may call back.
  RasterFile(const RasterFile&) = delete;
  RasterFile& operator=(const RasterFile&) = delete;

  /// Throws unless the format and the disk can take it.
  void requireRoom(const RasterGrid& grid, std::size_t bands, bool compresses) const;

  /// Returns the range of each band.
  [[nodiscard]] std::vector<ValueRange> write(const Run& run, const RasterContent& content, const Mask& mask,
                                              const Monitor& monitor) const;

  [[nodiscard]] const QString& destination() const { return destination_; }

 private:
  /// The GeoTIFF that the tiles are written to.
  [[nodiscard]] QString draftPath() const;
  void addTo(const QString& file) const;
  [[nodiscard]] Dataset create(const QString& path, const RasterContent& content, int tile,
                               int threads) const;
  [[nodiscard]] std::vector<ValueRange> fillTiles(GDALDatasetH dataset, const RasterContent& content,
                                                  int tile, const Mask& mask, const Monitor& monitor) const;

  const char* key_;
  QString destination_;
  RasterFormat format_;
  bool doubles_;
  QStringList options_;
  /// Whether it is added to an existing GeoPackage.
  bool adds_ = false;
  QString staged_;
};

}  // namespace loft
