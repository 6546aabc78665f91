#include "input/raster_source.hpp"

#include <cpl_string.h>
#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <mutex>

#include "processing/gdal.hpp"

namespace loft {
namespace {

/// An open raster that threads take turns to read.
class SharedRaster {
 public:
  SharedRaster(Dataset dataset, QString source, const std::array<double, 6>& transform)
      : dataset_(std::move(dataset)),
        source_(std::move(source)),
        eastFirst_(transform[1] < 0),
        northFirst_(transform[5] < 0) {}

  void read(int number, const QgsRasterRangeList& excluded, Range columns, Range rows, double* out) {
    const std::size_t count = columns.size() * rows.size();
    std::vector<double> mask;
    std::unique_lock lock(mutex_);
    GDALRasterBandH band = GDALGetRasterBand(dataset_.get(), number);
    int hasNoData = 0;
    double noData = GDALGetRasterNoDataValue(band, &hasNoData);
    if (hasNoData == 0) noData = kNaN;
    if (GDALGetRasterDataType(band) == GDT_Float32)
      noData = GDALAdjustValueToDataType(GDT_Float32, noData, nullptr, nullptr);
    const double scale = GDALGetRasterScale(band, nullptr);
    const double offset = GDALGetRasterOffset(band, nullptr);
    readWindow(band, columns, rows, out);
    if ((GDALGetMaskFlags(band) & GMF_PER_DATASET) != 0) {
      mask.resize(count);
      readWindow(GDALGetMaskBand(band), columns, rows, mask.data());
    }
    trimCache(rows);
    lock.unlock();

    for (std::size_t i = 0; i < count; ++i) {
      const double value = out[i] * scale + offset;
      const bool missing = out[i] == noData || !std::isfinite(value) || (!mask.empty() && mask[i] == 0) ||
                           (!excluded.isEmpty() && QgsRasterRange::contains(value, excluded));
      out[i] = missing ? kNaN : value;
    }
  }

 private:
  void readWindow(GDALRasterBandH band, Range columns, Range rows, double* out) const {
    const GdalErrors errors;
    const int width = static_cast<int>(columns.size());
    const int height = static_cast<int>(rows.size());
    const int left = eastFirst_ ? GDALGetRasterBandXSize(band) - static_cast<int>(columns.last)
                                : static_cast<int>(columns.first);
    const int top = northFirst_ ? GDALGetRasterBandYSize(band) - static_cast<int>(rows.last)
                                : static_cast<int>(rows.first);
    if (GDALRasterIO(band, GF_Read, left, top, width, height, out, width, height, GDT_Float64, 0, 0) !=
        CE_None) {
      fail(QObject::tr("%1 cannot be read; the file may be damaged. GDAL says: %2"), source_, errors.first());
    }
    const auto row = [&](std::size_t j) { return out + j * columns.size(); };
    for (std::size_t j = 0; eastFirst_ && j < rows.size(); ++j) std::reverse(row(j), row(j + 1));
    for (std::size_t j = 0; northFirst_ && j < rows.size() / 2; ++j)
      std::swap_ranges(row(j), row(j + 1), row(rows.size() - 1 - j));
  }

  /// GDAL would keep what was read up to 5% of the machine's memory. Tiles pass from north to south, so its
  /// cache is emptied when they have moved on by enough rows to matter.
  void trimCache(Range rows) {
    constexpr double kKeptBytes = 48e6;
    const double moved = std::abs(real(rows.first) - real(trimmedAt_));
    const int bands = GDALGetRasterCount(dataset_.get());
    if (moved < real(rows.size()) ||
        moved * GDALGetRasterXSize(dataset_.get()) * bands * sizeof(float) < kKeptBytes)
      return;
    GDALFlushCache(dataset_.get());
    trimmedAt_ = rows.first;
  }

  std::mutex mutex_;
  Dataset dataset_;
  QString source_;
  bool eastFirst_, northFirst_;
  std::size_t trimmedAt_ = 0;
};

std::vector<double> edgesOf(double origin, double step, int count) {
  std::vector<double> edges(count + 1);
  for (int i = 0; i <= count; ++i) edges[step > 0 ? i : count - i] = origin + i * step;
  return edges;
}

QgsCoordinateReferenceSystem crsOf(GDALDatasetH dataset) {
  const QString wkt = QString::fromUtf8(GDALGetProjectionRef(dataset));
  if (!wkt.isEmpty()) return QgsCoordinateReferenceSystem::fromWkt(wkt);
  // netCDF files often give their axes' units, but no CRS.
  const bool degrees = CSLPartialFindString(GDALGetMetadata(dataset, nullptr), "#units=degrees_north") >= 0;
  return degrees ? QgsCoordinateReferenceSystem(QStringLiteral("EPSG:4326")) : QgsCoordinateReferenceSystem();
}

QString nameOf(GDALRasterBandH band) {
  QStringList parts{QString::fromUtf8(GDALGetDescription(band))};
  if (!parts[0].isEmpty()) return parts[0];
  for (CSLConstList item = GDALGetMetadata(band, nullptr); item != nullptr && *item != nullptr; ++item) {
    const QString entry = QString::fromUtf8(*item);
    if (entry.startsWith(QLatin1String("NETCDF_VARNAME="))) parts[0] = entry.section(QLatin1Char('='), 1);
    if (entry.startsWith(QLatin1String("NETCDF_DIM_"))) parts << entry.section(QLatin1Char('_'), 2);
  }
  return parts.join(QLatin1Char(' ')).trimmed();
}

}  // namespace

RasterSource::RasterSource(const Run& run, const char* key) : key_(key), source_(run.bare(key).toString()) {
  const QgsRasterLayer* layer =
      QgsProcessingParameters::parameterAsRasterLayer(run.definition(key), run.parameters(), run.context());
  if (layer == nullptr) return;
  if (layer->providerType() != QLatin1String("gdal"))
    fail(QObject::tr("%1 is not a raster file. Export it as a GeoTIFF first."), key);
  source_ = layer->source();
  crs_ = layer->crs();
  for (int band = 1; band <= layer->bandCount(); ++band)
    excluded_ << layer->dataProvider()->userNoDataValues(band);
}

RasterSource::Opened RasterSource::open() const {
  const GdalErrors errors;
  Dataset dataset(GDALOpenEx(source_.toUtf8().constData(), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR, nullptr,
                             nullptr, nullptr));
  GDALDatasetH handle = dataset.get();
  if (handle == nullptr)
    fail(QObject::tr("%1 (\"%2\") cannot be opened as a raster. GDAL says: %3"), key_, source_,
         errors.first());
  if (GDALGetRasterCount(handle) == 0) {
    QStringList names;
    for (CSLConstList item = GDALGetMetadata(handle, "SUBDATASETS"); item != nullptr && *item != nullptr;
         ++item) {
      if (const QString entry = QString::fromUtf8(*item); entry.contains(QLatin1String("_NAME=")))
        names << entry.section(QLatin1Char('='), 1);
    }
    fail(QObject::tr("%1 holds several rasters (subdatasets). Give one of them: %2"), key_,
         names.join(QLatin1String(", ")));
  }
  std::array<double, 6> transform{};
  if (GDALGetGeoTransform(handle, transform.data()) != CE_None) {
    if (GDALGetGCPCount(handle) > 0)
      fail(QObject::tr("%1 is placed by control points, not on a grid. Warp it first."), key_);
    transform = {0, 1, 0, 0, 0, -1};
  }
  if (!(std::abs(transform[2]) + std::abs(transform[4]) <
        1e-12 * std::min(std::abs(transform[1]), std::abs(transform[5])))) {
    fail(QObject::tr("%1 is rotated or sheared, so its cells do not follow the axes. Warp it to a north-up "
                     "grid first."),
         key_);
  }

  Opened opened{{}, crs_.isValid() ? crs_ : crsOf(handle)};
  const auto shared = std::make_shared<SharedRaster>(std::move(dataset), source_, transform);
  for (int number = 1; number <= GDALGetRasterCount(handle); ++number) {
    GDALRasterBandH band = GDALGetRasterBand(handle, number);
    if (GDALDataTypeIsComplex(GDALGetRasterDataType(band)) != 0)
      fail(QObject::tr("%1 holds complex numbers, which Loft cannot resample."), key_);
    Cells cells{
        edgesOf(transform[0], transform[1], GDALGetRasterXSize(handle)),
        edgesOf(transform[3], transform[5], GDALGetRasterYSize(handle)),
        [shared, number, excluded = excluded_.value(number - 1)](Range columns, Range rows, double* out) {
          shared->read(number, excluded, columns, rows, out);
        }};
    opened.bands.push_back({std::move(cells), nameOf(band), QString::fromUtf8(GDALGetRasterUnitType(band))});
  }
  return opened;
}

}  // namespace loft
