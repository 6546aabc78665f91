#pragma once

#include <cpl_string.h>
#include <QMap>
#include <mutex>

#include "facade/utilities.hpp"
#include "output/raster_format.hpp"
#include "output/raster_grid.hpp"
#include "output/staging.hpp"

namespace loft {

/// What goes into a raster.
struct RasterContent {
  RasterGrid grid{};
  /// As WKT; empty if there is none.
  QString crs{};
  QMap<QString, QString> metadata{};
  QStringList names{}, units{};
  /// For netCDF: the variable that the bands are like.
  std::optional<NetCdfVariable> variable{};
  /// Unless the creation options say otherwise.
  bool compresses = true;
};

struct ValueRange {
  double low = kInfinity, high = -kInfinity;

  void add(ValueRange other) { *this = {std::min(low, other.low), std::max(high, other.high)}; }
};

/// That of the rasters that Loft makes.
inline constexpr double kNoData = std::numeric_limits<float>::lowest();

/// One raster output.
class RasterFile {
 public:
  RasterFile(const Run& run, const char* key, Staging& staging);
  /// The staging may call back.
  RasterFile(const RasterFile&) = delete;
  RasterFile& operator=(const RasterFile&) = delete;

  /// Throws unless the format and the disk can take it.
  void requireRoom(const RasterGrid& grid, std::size_t bands, bool compresses) const;

  /// The file while its tiles come in, in any order and from any thread.
  class Draft {
   public:
    Draft(const Run& run, const RasterFile& file, RasterContent content, int tile, int threads);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    /// Writes `count` bands of a tile from `first` on. Without `planes` they have no data; `kept` is as from
    /// Mask::keeps().
    void put(int column, int row, const Places& places, const std::vector<std::uint8_t>& kept,
             std::size_t first, std::size_t count, std::span<const double> planes);

    /// Returns the range of each band.
    std::vector<ValueRange> finish(const Monitor& monitor);

   private:
    void check(const GdalErrors& errors) const;

    const Run& run_;
    const RasterFile& file_;
    RasterContent content_;
    int tile_;
    Dataset dataset_;
    std::vector<ValueRange> ranges_;
    std::mutex writing_;
  };

  /// See raster_copy.hpp.
  class Copy;

  /// Whether finishing a draft converts it, which takes a while.
  [[nodiscard]] bool converts() const { return !format_.isGeoTiff() && !adds_; }
  [[nodiscard]] const QString& destination() const { return destination_; }

 private:
  /// The GeoTIFF that the tiles are written to.
  [[nodiscard]] QString draftPath() const;
  /// Makes a file of the output's format from the draft, which must be closed. Failures are GDAL's errors.
  void convertDraft(const QString& file, const std::optional<NetCdfVariable>& variable,
                    const Monitor& monitor) const;
  [[noreturn]] void failToAdd(const QString& reason) const;
  [[nodiscard]] CPLStringList geoTiffOptions(bool compresses, int threads) const;
  [[nodiscard]] Dataset create(const QString& path, const RasterContent& content, int tile,
                               int threads) const;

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
