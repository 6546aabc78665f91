#include "output/raster_file.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include <QFileInfo>
#include <QRegularExpression>

#include "facade/utilities.hpp"
#include "output/containers.hpp"

namespace loft {
namespace {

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
      range.add({value, value});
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
  const QString table = QString::fromUtf8(
      given.FetchNameValueDef("RASTER_TABLE", qUtf8Printable(QFileInfo(destination_).completeBaseName())));
  const ContainerContents older(destination_);
  const bool replaces = older.rasters.contains(table.toLower());
  if (!appends) staging.requireNoInput(destination_, {}, key);
  if (older.tables.contains(table.toLower()) || (appends && replaces))
    failToAdd(phrase(QObject::tr("it has a layer \"%1\" already"), table));
  adds_ = appends ? fileExists(destination_) : older.holdsMoreThan(table);
  if (!adds_) {
    staged_ = staging.stage(destination_, key);
    return;
  }
  options_ << QStringLiteral("APPEND_SUBDATASET=YES") << QStringLiteral("RASTER_TABLE=") + table;
  staged_ = staging.stageAddition(destination_, table, key,
                                  [this, table, replaces](const QString&, const QString& file) {
                                    const GdalErrors errors;
                                    if (replaces) dropRaster(file, table);
                                    if (!errors.any()) convertDraft(file, {}, {});
                                    if (errors.any()) failToAdd(errors.first());
                                  });
}

QString RasterFile::draftPath() const {
  return format_.isGeoTiff() ? staged_ : QFileInfo(staged_).path() + QStringLiteral("/.tiles.tif");
}

// Reading with the threads that the draft was written with, GDAL 3.6 prints false errors about ExtraSamples.
void RasterFile::convertDraft(const QString& file, const std::optional<NetCdfVariable>& variable,
                              const Monitor& monitor) const {
  const Dataset draft(GDALOpen(qUtf8Printable(draftPath()), GA_Update));
  if (draft) format_.convert(draft.get(), file, options_, variable, monitor);
}

void RasterFile::failToAdd(const QString& reason) const {
  fail(QObject::tr("Cannot add %1 to %2: %3. Name a new table with RASTER_TABLE in the creation options."),
       key_, destination_, reason);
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

CPLStringList RasterFile::geoTiffOptions(bool compresses, int threads) const {
  CPLStringList options;
  for (const char* option : {"COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3", "BIGTIFF=IF_SAFER"})
    options.AddString(option);
  if (!compresses) options.SetNameValue("COMPRESS", "NONE");
  if (threads > 1) options.SetNameValue("NUM_THREADS", text(threads).c_str());
  for (const QString& option : format_.isGeoTiff() ? options_ : QStringList()) {
    options.SetNameValue(qUtf8Printable(option.section(QLatin1Char('='), 0, 0)),
                         qUtf8Printable(option.section(QLatin1Char('='), 1)));
  }
  if (!QStringLiteral("DEFLATE LZW ZSTD")
           .contains(QLatin1String(options.FetchNameValue("COMPRESS")), Qt::CaseInsensitive))
    options.SetNameValue("PREDICTOR", nullptr);
  return options;
}

Dataset RasterFile::create(const QString& path, const RasterContent& content, int tile, int threads) const {
  CPLStringList options = geoTiffOptions(content.compresses, threads);
  // Whole tiles are written past GDAL's cache, so their shape is not the user's to change.
  options.SetNameValue("TILED", "YES").SetNameValue("INTERLEAVE", "BAND");
  options.SetNameValue("BLOCKXSIZE", text(tile).c_str()).SetNameValue("BLOCKYSIZE", text(tile).c_str());

  const RasterGrid& grid = content.grid;
  const int bands = static_cast<int>(content.names.size());
  Dataset dataset(GDALCreate(GDALGetDriverByName("GTiff"), qUtf8Printable(path), grid.columns, grid.rows,
                             bands, doubles_ ? GDT_Float64 : GDT_Float32, options.List()));
  if (!dataset) return dataset;
  GDALSetGeoTransform(dataset.get(), grid.transform().data());
  if (!content.crs.isEmpty()) GDALSetProjection(dataset.get(), qUtf8Printable(content.crs));
  setMetadata(dataset.get(), content.metadata);
  for (int i = 0; i < bands; ++i) {
    GDALRasterBandH band = GDALGetRasterBand(dataset.get(), i + 1);
    GDALSetRasterNoDataValue(band, kNoData);
    GDALSetDescription(band, qUtf8Printable(content.names[i]));
    if (!content.units.value(i).isEmpty()) GDALSetRasterUnitType(band, qUtf8Printable(content.units[i]));
  }
  return dataset;
}

RasterFile::Draft::Draft(const Run& run, const RasterFile& file, RasterContent content, int tile, int threads)
    : run_(run), file_(file), content_(std::move(content)), tile_(tile), ranges_(content_.names.size()) {
  const GdalErrors errors;
  dataset_ = file.create(file.draftPath(), content_, tile, threads);
  check(errors);
  if (!dataset_) failToWrite(file.destination_, errors.first());
  passOnWarnings(run, file.key_, errors);
}

void RasterFile::Draft::check(const GdalErrors& errors) const {
  if (!errors.any()) return;
  for (const QString& option : file_.options_) {
    if (errors.first().contains(option.section(QLatin1Char('='), 0, 0)))
      fail(QObject::tr("Cannot write %1 with the creation option %2. GDAL says: %3"), file_.destination_,
           option, errors.first());
  }
  failToWrite(file_.destination_, errors.first());
}

void RasterFile::Draft::put(int column, int row, const Places& places, const std::vector<std::uint8_t>& kept,
                            std::size_t first, std::size_t count, std::span<const double> planes) {
  std::vector<std::byte> block((file_.doubles_ ? sizeof(double) : sizeof(float)) * tile_ * tile_);
  for (std::size_t plane = 0; plane < count; ++plane) {
    const double* values = planes.empty() ? nullptr : &planes[plane * places.size()];
    const ValueRange range =
        (file_.doubles_ ? pack<double> : pack<float>)(values, places, kept, tile_, block.data());
    const std::size_t band = first + plane;
    const std::scoped_lock lock(writing_);
    ranges_[band].add(range);
    const GdalErrors errors;
    if (GDALWriteBlock(GDALGetRasterBand(dataset_.get(), static_cast<int>(band) + 1), column, row,
                       block.data()) != CE_None ||
        errors.any()) {
      failToWrite(file_.destination_, errors.first());
    }
  }
}

std::vector<ValueRange> RasterFile::Draft::finish(const Monitor& monitor) {
  const GdalErrors errors;
  GDALFlushCache(dataset_.get());
  dataset_.reset();
  check(errors);
  if (file_.converts()) file_.convertDraft(file_.staged_, content_.variable, monitor);
  check(errors);
  passOnWarnings(run_, file_.key_, errors);
  if (content_.crs.isEmpty() && std::string_view(file_.format_.driver) == "netCDF")
    run_.warn(
        QObject::tr(
            "%1 has no CRS, and GDAL labels the axes of such a netCDF file as degrees. Give TARGET_CRS."),
        file_.key_);
  return ranges_;
}

RasterFile::Draft::~Draft() {
  // After a failure, closing would print GDAL's errors once more.
  const GdalErrors ignored;
  dataset_.reset();
}

}  // namespace loft
