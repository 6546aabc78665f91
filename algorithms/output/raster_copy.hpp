#pragma once

#include <mutex>
#include <span>

#include "facade/update.hpp"
#include "input/raster_source.hpp"
#include "output/raster_file.hpp"

namespace loft {

/// A raster output on the grid of an input, of which only some cells are written. Rows and columns count as
/// in the input's Cells, and values have its scale and offset applied. Any thread may read and write.
class RasterFile::Copy {
 public:
  enum class Of {
    Cells,  ///< It starts as the input, with its data type and its no-data value if those serve.
    Grid,   ///< It starts without data, as Float32.
  };
  /// `coming` is the range of the values that will be written, as far as it is known.
  Copy(const Run& run, const RasterFile& file, GDALDatasetH input, const RasterSource::Opened& layout,
       Of what, ValueRange coming, const Monitor& monitor);
  ~Copy();
  Copy(const Copy&) = delete;
  Copy& operator=(const Copy&) = delete;

  /// With NaN for no data. Bands count from 0.
  [[nodiscard]] std::vector<double> read(int band, const CellRun& run);
  /// Cells whose value is NaN stay as they are. Returns how many were written.
  std::size_t write(int band, const CellRun& run, std::span<const double> values);
  /// Closes the file, and sets the run's result.
  void finish(Run& run, const QMap<QString, QString>& metadata, const Monitor& monitor);

 private:
  void transfer(GDALRWFlag way, GDALRasterBandH band, const CellRun& run, double* numbers) const;

  const RasterFile& file_;
  const RasterSource::Opened& layout_;
  Dataset dataset_;
  /// The file's row at which GDAL's cache was last emptied.
  int flushedAt_ = 0;
  std::mutex mutex_;
};

}  // namespace loft
