#include "output/raster_file.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include <QFileInfo>
#include <QRegularExpression>
#include <mutex>

#include "facade/utilities.hpp"

namespace loft {
namespace {

constexpr double kNoData = std::numeric_limits<float>::lowest();

/// Copies one plane into a whole tile, with no-data for NaN, masked pixels and the rest of the tile.
template <class Number>
ValueRange pack(const double* plane, const Places& places, const std::vector<std::uint8_t>& kept, int tile,
                void* block) {
  auto* out = static_cast<Number*>(block);
  std::fill_n(out, tile * tile, static_cast<Number>(kNoData));
  ValueRange range;
  const std::size_t width = places.xs.size();
  for (std::size_t j = 0; plane != nullptr && j < places.ys.size(); ++j) {
    for (std::size_t i = 0; i < width; ++i) {
      const double value = plane[j * width + i];
      if (std::isnan(value) || (!kept.empty() && kept[j * width + i] == 0)) continue;
      range = {std::min(range.low, value), std::max(range.high, value)};
      out[j * tile + i] = static_cast<Number>(value);
    }
  }
  if (const double largest = std::max(-range.low, range.high); largest > std::numeric_limits<Number>::max()) {
    fail(QObject::tr("The surface reaches %1, which the data type cannot hold. Remove no-data codes from the "
                     "input, or set DATA_TYPE to Float64."),
         largest);
  }
  return range;
}

}  // namespace

RasterFile::RasterFile(const Run& run, const char* key, Staging& staging)
    : key_(key),
      destination_(QgsProcessingParameters::parameterAsOutputLayer(run.definition(key), run.parameters(),
                                                                   run.context())),
      format_(RasterFormat::of(destination_,
                               compat::chosenFormat(run.parameters().value(QString::fromLatin1(key))), key)),
      doubles_(run.choice("DATA_TYPE") == 1),
      options_(run.words("CREATION_OPTIONS")
                   .split(QRegularExpression(QStringLiteral("[|;\\s]+")), Qt::SkipEmptyParts)) {
  if (doubles_ && !format_.doubles)
    fail(QObject::tr("%1: the %2 format cannot hold Float64. Use Float32, or a GeoTIFF."), key,
         format_.driver);
  for (const QString& option : options_) {
    if (!option.contains(QLatin1Char('=')))
      fail(QObject::tr("The creation option \"%1\" is not of the form NAME=VALUE."), option);
  }
  CPLStringList given;
  for (const QString& option : options_) given.AddString(qUtf8Printable(option));
  const bool appends = given.FetchBool("APPEND_SUBDATASET", false);
  if (appends && std::string_view(format_.driver) != "GPKG")
    fail(QObject::tr("%1: a raster can be added only to a GeoPackage. Leave out APPEND_SUBDATASET, or end "
                     "the name in gpkg."),
         key);
  // GDAL refuses to add a raster under a name that is taken, so no input can be lost.
  adds_ = appends && QFileInfo::exists(destination_);
  const QString table = QString::fromUtf8(
      given.FetchNameValueDef("RASTER_TABLE", qUtf8Printable(QFileInfo(destination_).completeBaseName())));
  staged_ =
      adds_ ? staging.stageAddition(destination_, table, key,
                                    [this](const QString& /*draft*/, const QString& file) { addTo(file); })
            : staging.stage(destination_, key);
}

QString RasterFile::draftPath() const {
  return format_.isGeoTiff() ? staged_ : QFileInfo(staged_).path() + QStringLiteral("/.tiles.tif");
}

void RasterFile::addTo(const QString& file) const {
  const GdalErrors errors;
  const Dataset draft(GDALOpen(qUtf8Printable(draftPath()), GA_ReadOnly));
  if (draft) format_.convert(draft.get(), file, options_, {}, {});
  if (errors.any())
    fail(QObject::tr("Cannot add %1 to %2: %3. Name a new table with RASTER_TABLE in the creation options."),
         key_, destination_, errors.first());
}

void RasterFile::requireRoom(const RasterGrid& grid, std::size_t bands, bool compresses) const {
  if (bands > 1 && !format_.manyBands) {
    fail(QObject::tr("%1 has %2 bands, but the %3 format holds one. Use a GeoTIFF or netCDF file."), key_,
         bands, format_.driver);
  }
  // Compression about halves a surface. Other formats are made from such a GeoTIFF, and may be text.
  const double share = (compresses ? 0.5 : 1) + (format_.isGeoTiff() ? 0 : 1);
  const double needed = grid.pixels() * real(bands) * (doubles_ ? 8 : 4) * share;
  const double available = real(VSIGetDiskFreeSpace(qUtf8Printable(QFileInfo(staged_).path())));
  if (available < 0 || needed <= available) return;
  failToWrite(destination_,
              phrase(QObject::tr("%1 x %2 pixels need about %3 MB of disk space, and %4 MB is free. A larger "
                                 "PIXEL_SIZE needs less"),
                     grid.columns, grid.rows, std::ceil(needed / 1e6), std::floor(available / 1e6)));
}

Dataset RasterFile::create(const QString& path, const RasterContent& content, int tile, int threads) const {
  CPLStringList options;
  for (const char* option : {"COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3", "BIGTIFF=IF_SAFER"})
    options.AddString(option);
  if (!content.compresses) options.SetNameValue("COMPRESS", "NONE");
  if (threads > 1) options.SetNameValue("NUM_THREADS", text(threads).c_str());
  for (const QString& option : format_.isGeoTiff() ? options_ : QStringList()) {
    options.SetNameValue(qUtf8Printable(option.section(QLatin1Char('='), 0, 0)),
                         qUtf8Printable(option.section(QLatin1Char('='), 1)));
  }
  if (!QStringLiteral("DEFLATE LZW ZSTD")
           .contains(QLatin1String(options.FetchNameValue("COMPRESS")), Qt::CaseInsensitive))
    options.SetNameValue("PREDICTOR", nullptr);
  // Whole tiles are written past GDAL's cache, so their shape is not the user's to change.
  options.SetNameValue("TILED", "YES").SetNameValue("INTERLEAVE", "BAND");
  options.SetNameValue("BLOCKXSIZE", text(tile).c_str()).SetNameValue("BLOCKYSIZE", text(tile).c_str());

  const RasterGrid& grid = content.grid;
  const int bands = static_cast<int>(content.names.size());
  Dataset dataset(GDALCreate(GDALGetDriverByName("GTiff"), qUtf8Printable(path), grid.columns, grid.rows,
                             bands, doubles_ ? GDT_Float64 : GDT_Float32, options.List()));
  if (!dataset) return dataset;
  GDALSetGeoTransform(dataset.get(), grid.transform().data());
  if (content.crs.isValid())
    GDALSetProjection(dataset.get(), qUtf8Printable(content.crs.toWkt(compat::kWktForGdal)));
  setMetadata(dataset.get(), content.metadata);
  for (int i = 0; i < bands; ++i) {
    GDALRasterBandH band = GDALGetRasterBand(dataset.get(), i + 1);
    GDALSetRasterNoDataValue(band, kNoData);
    GDALSetDescription(band, qUtf8Printable(content.names[i]));
    if (!content.units.value(i).isEmpty()) GDALSetRasterUnitType(band, qUtf8Printable(content.units[i]));
  }
  return dataset;
}

std::vector<ValueRange> RasterFile::fillTiles(GDALDatasetH dataset, const RasterContent& content, int tile,
                                              const Mask& mask, const Monitor& monitor) const {
  const std::size_t across = divideUp(content.grid.columns, tile);
  const std::size_t tiles = across * divideUp(content.grid.rows, tile);
  std::vector<ValueRange> ranges(content.names.size());
  const std::size_t perGroup = ranges.size() / content.groups;
  const Monitor quiet = monitor.quiet();
  std::mutex writing;
  keepScratchMemory();
  parallelFor(tiles * content.groups, monitor, [&](std::size_t job) {
    const std::size_t group = job % content.groups;
    const int column = static_cast<int>(job / content.groups % across);
    const int row = static_cast<int>(job / content.groups / across);
    const Places places = content.grid.window(column * tile, row * tile, tile);
    const std::vector<std::uint8_t> kept = mask.keeps(places);
    const bool needed = kept.empty() || std::find(kept.begin(), kept.end(), 1) != kept.end();
    const std::vector<double> planes = needed ? content.planes(group, places, quiet) : std::vector<double>();

    std::vector<std::byte> block((doubles_ ? sizeof(double) : sizeof(float)) * tile * tile);
    for (std::size_t plane = 0; plane < perGroup; ++plane) {
      const double* values = needed ? &planes[plane * places.size()] : nullptr;
      const ValueRange range =
          (doubles_ ? pack<double> : pack<float>)(values, places, kept, tile, block.data());
      const std::size_t band = group * perGroup + plane;
      const std::scoped_lock lock(writing);
      ranges[band] = {std::min(ranges[band].low, range.low), std::max(ranges[band].high, range.high)};
      const GdalErrors errors;
      if (GDALWriteBlock(GDALGetRasterBand(dataset, static_cast<int>(band) + 1), column, row, block.data()) !=
              CE_None ||
          errors.any()) {
        failToWrite(destination_, errors.first());
      }
    }
  });
  return ranges;
}

std::vector<ValueRange> RasterFile::write(const Run& run, const RasterContent& content, const Mask& mask,
                                          const Monitor& monitor) const {
  const GdalErrors errors;
  const auto check = [&] {
    if (!errors.any()) return;
    for (const QString& option : options_) {
      if (errors.first().contains(option.section(QLatin1Char('='), 0, 0)))
        fail(QObject::tr("Cannot write %1 with the creation option %2. GDAL says: %3"), destination_, option,
             errors.first());
    }
    failToWrite(destination_, errors.first());
  };
  // A small grid gets small tiles, so that every thread has some.
  const int tile = content.grid.pixels() > 3e5 ? 256 : content.grid.pixels() > 5e4 ? 128 : 64;
  Dataset dataset = create(draftPath(), content, tile, threadCount(monitor));
  check();
  if (!dataset) failToWrite(destination_, errors.first());
  std::vector<ValueRange> ranges =
      fillTiles(dataset.get(), content, tile, mask, monitor.part(0, format_.isGeoTiff() ? 1 : 0.7));
  GDALFlushCache(dataset.get());
  check();
  if (!format_.isGeoTiff() && !adds_)
    format_.convert(dataset.get(), staged_, options_, content.variable, monitor.part(0.7, 1));
  dataset.reset();
  check();
  passOnWarnings(run, key_, errors);
  if (!content.crs.isValid() && std::string_view(format_.driver) == "netCDF")
    run.warn(
        QObject::tr(
            "%1 has no CRS, and GDAL labels the axes of such a netCDF file as degrees. Give TARGET_CRS."),
        key_);
  return ranges;
}

}  // namespace loft
