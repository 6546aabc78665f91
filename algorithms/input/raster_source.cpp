#include "input/raster_source.hpp"

#include <cpl_string.h>
#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <QFileInfo>
#include <mutex>

#include "processing/public_words.hpp"
#include "tables/repairs.hpp"

namespace loft {
namespace {

/// Null if there is none, or if the raster has no other band.
GDALRasterBandH alphaBandOf(GDALDatasetH dataset) {
  for (int number = GDALGetRasterCount(dataset); number > 1; --number) {
    GDALRasterBandH band = GDALGetRasterBand(dataset, number);
    if (GDALGetRasterColorInterpretation(band) == GCI_AlphaBand) return band;
  }
  return nullptr;
}

bool isThematic(GDALRasterBandH band) {
  return GDALGetRasterColorInterpretation(band) == GCI_PaletteIndex ||
         GDALGetRasterCategoryNames(band) != nullptr;
}

/// An open raster that threads take turns to read.
class SharedRaster {
 public:
  SharedRaster(Dataset dataset, QString source, bool eastFirst, bool northFirst, const ValidRange& valid,
               RasterValues values)
      : dataset_(std::move(dataset)),
        source_(std::move(source)),
        eastFirst_(eastFirst),
        northFirst_(northFirst),
        valid_(valid),
        values_(std::move(values)) {}

  void read(int number, const RasterSource::NoDataSettings& settings, Range columns, Range rows,
            double* out) {
    const QgsRasterRangeList& excluded = settings.excluded;
    const std::size_t count = columns.size() * rows.size();
    std::vector<double> mask;
    std::unique_lock lock(mutex_);
    GDALRasterBandH band = GDALGetRasterBand(dataset_.get(), number);
    int hasNoData = 0;
    double noData = GDALGetRasterNoDataValue(band, &hasNoData);
    if (hasNoData == 0 || !settings.useDeclared) noData = kNaN;
    if (GDALGetRasterDataType(band) == GDT_Float32)
      noData = GDALAdjustValueToDataType(GDT_Float32, noData, nullptr, nullptr);
    const double scale = GDALGetRasterScale(band, nullptr);
    const double offset = GDALGetRasterOffset(band, nullptr);
    readWindow(band, columns, rows, out);
    if (const int flags = GDALGetMaskFlags(band); flags != GMF_ALL_VALID && flags != GMF_NODATA) {
      mask.resize(count);
      readWindow(GDALGetMaskBand(band), columns, rows, mask.data());
    }
    // GDAL takes an alpha band for a mask only in rasters of two or four bands of 8 or 16 bits.
    std::vector<double> opacity;
    if (GDALRasterBandH alpha = alphaBandOf(dataset_.get())) {
      opacity.resize(count);
      readWindow(alpha, columns, rows, opacity.data());
    }
    trimCache(rows);
    lock.unlock();

    for (std::size_t i = 0; i < count; ++i) {
      const double value = out[i] * scale + offset;
      out[i] = out[i] == noData || !(std::abs(value) < kLeastBlank) ? kNaN : value;
    }
    for (const std::vector<double>* shown : {&mask, &opacity}) {
      for (std::size_t i = 0; i < shown->size(); ++i) out[i] = (*shown)[i] == 0 ? kNaN : out[i];
    }
    if (!excluded.isEmpty())
      std::replace_if(
          out, out + count, [&](double value) { return QgsRasterRange::contains(value, excluded); }, kNaN);
    std::ignore = valid_.blank({out, count});
    RasterValues seen;
    seen.add({out, count});
    lock.lock();
    values_.add(seen);
  }

  RasterValues seen() {
    const std::scoped_lock lock(mutex_);
    return values_;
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
  ValidRange valid_;
  RasterValues values_;
  std::size_t trimmedAt_ = 0;
};

std::vector<double> edgesOf(double origin, double step, int count) {
  std::vector<double> edges(count + 1);
  for (int i = 0; i <= count; ++i) edges[step > 0 ? i : count - i] = origin + i * step;
  return edges;
}

/// Cells that cannot be read yet, and the order in which GDAL has them.
struct CellLayout {
  Cells cells;
  bool eastFirst = false, northFirst = false;
};

CellLayout layoutOf(const Run& run, GDALDatasetH raster, const char* key) {
  std::array<double, 6> transform{};
  if (GDALGetGeoTransform(raster, transform.data()) != CE_None) {
    if (GDALGetGCPCount(raster) > 0 || GDALGetMetadata(raster, "GEOLOCATION") != nullptr ||
        GDALGetMetadata(raster, "RPC") != nullptr)
      fail(QObject::tr(
               "%1 is placed by control points or arrays of coordinates, not on a grid. Warp it first."),
           key);
    run.warn(QObject::tr("%1 is not georeferenced, so its cells are one unit wide, and start at 0, 0."), key);
    transform = {0, 1, 0, 0, 0, -1};
  }
  if (!(std::abs(transform[2]) + std::abs(transform[4]) <
        1e-12 * std::min(std::abs(transform[1]), std::abs(transform[5])))) {
    fail(QObject::tr("%1 is rotated or sheared, so its cells do not follow the axes. Warp it to a north-up "
                     "grid first."),
         key);
  }
  return {{edgesOf(transform[0], transform[1], GDALGetRasterXSize(raster)),
           edgesOf(transform[3], transform[5], GDALGetRasterYSize(raster))},
          transform[1] < 0,
          transform[5] < 0};
}

QgsCoordinateReferenceSystem crsOf(GDALDatasetH dataset) {
  const QString wkt = QString::fromUtf8(GDALGetProjectionRef(dataset));
  return wkt.isEmpty() ? impliedCrsOf(dataset) : QgsCoordinateReferenceSystem::fromWkt(wkt);
}

QString bandNameOf(GDALRasterBandH band) {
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

std::vector<RasterSource> RasterSource::listOf(const Run& run, const char* key) {
  std::vector<RasterSource> sources;
  for (const QVariant& item : run.itemsOf(key)) sources.emplace_back(run, key, item);
  return sources;
}

RasterSource::RasterSource(const Run& run, const char* key, const QVariant& item)
    : key_(key),
      source_(item.toString()),
      name_(QFileInfo(publicFileName(run, key, item)).completeBaseName()) {
  const QgsRasterLayer* layer =
      QgsProcessingParameters::parameterAsRasterLayer(run.definition(key), item, run.context());
  if (name_.isEmpty()) name_ = QString::fromLatin1(key);
  if (layer == nullptr) return;
  if (layer->providerType() != QLatin1String("gdal"))
    fail(QObject::tr("%1 is not a raster file. Export it as a GeoTIFF first."), key);
  source_ = layer->source();
  name_ = layer->name();
  crs_ = layer->crs();
  for (int band = 1; band <= layer->bandCount(); ++band)
    noData_ << NoDataSettings{layer->dataProvider()->userNoDataValues(band),
                              layer->dataProvider()->useSourceNoDataValue(band) ||
                                  !layer->dataProvider()->sourceHasNoDataValue(band)};
}

Dataset RasterSource::openDataset(const GdalErrors& errors) const {
  const QStringList parts = source_.split(QStringLiteral("|option:"));
  CPLStringList options;
  for (const QString& option : parts.mid(1)) options.AddString(qUtf8Printable(option));
  Dataset dataset(GDALOpenEx(qUtf8Printable(parts[0]), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR, nullptr,
                             options.List(), nullptr));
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
  return dataset;
}

RasterSource::Opened RasterSource::open(const Run& run, const ValidRange& valid) const {
  const GdalErrors errors;
  Dataset dataset = openDataset(errors);
  CellLayout layout{};
  if (const auto axes = unevenAxesOf(dataset.get(), key_)) {
    const auto& [x, y] = *axes;
    layout = {{x.edges, y.edges, {}, x.centres, y.centres}, x.descendsInFile, y.descendsInFile};
    // GDAL can only guess which way up such rows belong, so it is told to leave them as they are.
    const CPLConfigOptionSetter asInFile("GDAL_NETCDF_BOTTOMUP", "NO", false);
    dataset = openDataset(errors);
    run.log(QObject::tr("The cells of %1 are unequal, and are used as they are."), key_);
  } else {
    layout = layoutOf(run, dataset.get(), key_);
    passOnWarnings(run, key_, errors);
  }
  GDALDatasetH handle = dataset.get();
  const auto shared =
      std::make_shared<SharedRaster>(std::move(dataset), source_, layout.eastFirst, layout.northFirst, valid,
                                     RasterValues(key_, name_, isThematic(GDALGetRasterBand(handle, 1))));
  Opened opened{.crs = knownCrs(crs_.isValid() ? crs_ : crsOf(handle)),
                .variable = NetCdfVariable::of(handle),
                .seen = [shared] { return shared->seen(); },
                .vertical = verticalOf(QString::fromUtf8(GDALGetProjectionRef(handle))),
                .eastFirst = layout.eastFirst,
                .northFirst = layout.northFirst};
  for (int number = 1; number <= GDALGetRasterCount(handle); ++number) {
    GDALRasterBandH band = GDALGetRasterBand(handle, number);
    if (band == alphaBandOf(handle)) continue;
    if (GDALDataTypeIsComplex(GDALGetRasterDataType(band)) != 0)
      fail(QObject::tr("%1 holds complex numbers, which Loft cannot use."), key_);
    Cells cells = layout.cells;
    cells.read = [shared, number, settings = noData_.value(number - 1)](Range columns, Range rows,
                                                                        double* out) {
      shared->read(number, settings, columns, rows, out);
    };
    opened.bands.push_back(
        {std::move(cells), bandNameOf(band), QString::fromUtf8(GDALGetRasterUnitType(band))});
  }
  return opened;
}

}  // namespace loft
