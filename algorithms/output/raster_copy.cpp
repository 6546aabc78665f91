#include "output/raster_copy.hpp"

#include <gdal_utils.h>

#include <algorithm>
#include <cmath>

#include "output/create_copy.hpp"

namespace loft {
namespace {

double noDataOf(GDALRasterBandH band) {
  int declared = 0;
  const double value = GDALGetRasterNoDataValue(band, &declared);
  return declared != 0 ? GDALAdjustValueToDataType(GDALGetRasterDataType(band), value, nullptr, nullptr)
                       : kNaN;
}

/// The number that a band stores for a value. It is never the no-data value.
double storedFor(GDALRasterBandH band, double value) {
  const GDALDataType type = GDALGetRasterDataType(band);
  const double exact = (value - GDALGetRasterOffset(band, nullptr)) / GDALGetRasterScale(band, nullptr);
  const double stored = GDALAdjustValueToDataType(type, exact, nullptr, nullptr);
  if (stored != noDataOf(band)) return stored;
  const double step = GDALDataTypeIsInteger(type) != 0
                          ? 1
                          : std::numeric_limits<float>::epsilon() * std::max(1.0, std::abs(stored));
  const double beside =
      GDALAdjustValueToDataType(type, stored + std::copysign(step, exact - stored), nullptr, nullptr);
  return beside != stored ? beside : stored - std::copysign(step, exact - stored);
}

/// Whether a raster's way of storing its numbers suits a format, and some more values.
bool canKeepStorage(GDALDatasetH raster, const RasterFormat& format, ValueRange values) {
  for (int number = 1; number <= GDALGetRasterCount(raster); ++number) {
    GDALRasterBandH band = GDALGetRasterBand(raster, number);
    const GDALDataType type = GDALGetRasterDataType(band);
    const auto [scale, offset] =
        std::pair{GDALGetRasterScale(band, nullptr), GDALGetRasterOffset(band, nullptr)};
    if (!format.packed && (scale != 1 || offset != 0)) return false;
    // A GeoPackage would hold bytes as a picture.
    if (!format.doubles && type != GDT_Float32 && type != GDT_Int16 && type != GDT_UInt16) return false;
    for (const double value : {values.low, values.high}) {
      int clamped = 0;
      GDALAdjustValueToDataType(type, (value - offset) / scale, &clamped, nullptr);
      if (std::isfinite(value) && clamped != 0) return false;
    }
  }
  return true;
}

/// A view of a raster as real numbers, with its scale and offset applied.
Dataset unpacked(GDALDatasetH raster, const RasterFormat& format) {
  const bool wide = GDALGetDataTypeSizeBytes(GDALGetRasterDataType(GDALGetRasterBand(raster, 1))) > 2;
  CPLStringList words;
  for (const char* word :
       {"-of", "VRT", "-unscale", "-ot", wide && format.doubles ? "Float64" : "Float32", "-a_nodata"})
    words.AddString(word);
  words.AddString(text<17>(kNoData).c_str());
  const std::unique_ptr<GDALTranslateOptions, decltype(&GDALTranslateOptionsFree)> options(
      GDALTranslateOptionsNew(words.List(), nullptr), GDALTranslateOptionsFree);
  return Dataset(GDALTranslate("", raster, options.get(), nullptr));
}

}  // namespace

RasterFile::Copy::Copy(const Run& run, const RasterFile& file, GDALDatasetH input,
                       const RasterSource::Opened& layout, Of what, ValueRange coming, const Monitor& monitor)
    : file_(file), layout_(layout) {
  const Dataset view = what == Of::Cells && !canKeepStorage(input, file.format_, coming)
                           ? unpacked(input, file.format_)
                           : nullptr;
  if (view) {
    run.log(QObject::tr(
                "%1 holds real numbers, since its format or the new heights do not suit the data type and "
                "the scale of the input."),
            file.key_);
    input = view.get();
  }
  const int columns = GDALGetRasterXSize(input);
  const int rows = GDALGetRasterYSize(input);
  const int bands = GDALGetRasterCount(input);
  file.requireRoom({.columns = columns, .rows = rows}, static_cast<std::size_t>(bands), true);
  CPLStringList options = file.geoTiffOptions(true, threadCount(monitor));
  options.SetNameValue("TILED", "YES");
  if (what == Of::Cells && GDALDataTypeIsInteger(GDALGetRasterDataType(GDALGetRasterBand(input, 1))) != 0 &&
      EQUAL(options.FetchNameValueDef("PREDICTOR", ""), "3"))
    options.SetNameValue("PREDICTOR", "2");
  const GdalErrors errors;
  GDALDriverH driver = GDALGetDriverByName("GTiff");
  const QByteArray path = file.draftPath().toUtf8();
  dataset_.reset(what == Of::Cells ? createCopy(driver, path.constData(), input, options.List(), monitor)
                                   : GDALCreate(driver, path.constData(), columns, rows, bands, GDT_Float32,
                                                options.List()));
  monitor.check();
  if (!dataset_ || errors.any()) failToWrite(file.destination_, errors.first());
  passOnWarnings(run, file.key_, errors);
  if (std::array<double, 6> transform{}; GDALGetGeoTransform(input, transform.data()) == CE_None)
    GDALSetGeoTransform(dataset_.get(), transform.data());
  // The layer may have been given another CRS than its file has.
  const QString wkt = wktOf(layout.crs, layout.vertical);
  const QString own = QString::fromUtf8(GDALGetProjectionRef(dataset_.get()));
  if (own.isEmpty() || horizontalCrs(own) != horizontalCrs(wkt))
    GDALSetProjection(dataset_.get(), qUtf8Printable(wkt));
  for (int number = 1; number <= bands; ++number) {
    GDALRasterBandH band = GDALGetRasterBand(dataset_.get(), number);
    if (what == Of::Grid) GDALSetRasterNoDataValue(band, kNoData);
    for (const char* outdated : {"MINIMUM", "MAXIMUM", "MEAN", "STDDEV", "VALID_PERCENT"})
      GDALSetMetadataItem(band, text("STATISTICS_", outdated).c_str(), nullptr, nullptr);
  }
}

void RasterFile::Copy::transfer(GDALRWFlag way, GDALRasterBandH band, const CellRun& run,
                                double* numbers) const {
  const int width = run.last - run.first;
  const int left = layout_.eastFirst ? GDALGetRasterBandXSize(band) - run.last : run.first;
  const int row = layout_.northFirst ? GDALGetRasterBandYSize(band) - 1 - run.row : run.row;
  const GdalErrors errors;
  if (layout_.eastFirst) std::reverse(numbers, numbers + width);
  if (GDALRasterIO(band, way, left, row, width, 1, numbers, width, 1, GDT_Float64, 0, 0) != CE_None)
    failToWrite(file_.destination_, errors.first());
  if (layout_.eastFirst) std::reverse(numbers, numbers + width);
}

std::vector<double> RasterFile::Copy::read(int band, const CellRun& run) {
  const std::scoped_lock lock(mutex_);
  GDALRasterBandH own = GDALGetRasterBand(dataset_.get(), band + 1);
  std::vector<double> values(run.size());
  transfer(GF_Read, own, run, values.data());
  const std::array terms{noDataOf(own), GDALGetRasterScale(own, nullptr), GDALGetRasterOffset(own, nullptr)};
  for (double& value : values) value = value == terms[0] ? kNaN : value * terms[1] + terms[2];
  return values;
}

std::size_t RasterFile::Copy::write(int band, const CellRun& run, std::span<const double> values) {
  const auto count = static_cast<std::size_t>(
      std::ranges::count_if(values, [](double value) { return !std::isnan(value); }));
  if (count == 0) return 0;
  const std::scoped_lock lock(mutex_);
  GDALRasterBandH own = GDALGetRasterBand(dataset_.get(), band + 1);
  if (real(std::abs(run.row - flushedAt_)) * GDALGetRasterBandXSize(own) * sizeof(float) > kBytesInCache) {
    const GdalErrors errors;
    GDALFlushCache(dataset_.get());
    if (errors.any()) failToWrite(file_.destination_, errors.first());
    flushedAt_ = run.row;
  }
  std::vector<double> numbers(run.size());
  transfer(GF_Read, own, run, numbers.data());
  for (std::size_t i = 0; i < numbers.size(); ++i)
    numbers[i] = std::isnan(values[i]) ? numbers[i] : storedFor(own, values[i]);
  transfer(GF_Write, own, run, numbers.data());
  return count;
}

void RasterFile::Copy::finish(Run& run, const QMap<QString, QString>& metadata, const Monitor& monitor) {
  const GdalErrors errors;
  setMetadata(dataset_.get(), metadata);
  GDALFlushCache(dataset_.get());
  dataset_.reset();
  if (file_.converts() && !errors.any()) file_.convertDraft(file_.staged_, layout_.variable, monitor);
  if (errors.any()) failToWrite(file_.destination_, errors.first());
  passOnWarnings(run, file_.key_, errors);
  run.results[QLatin1String(file_.key_)] = file_.destination_;
}

RasterFile::Copy::~Copy() {
  const GdalErrors ignored;
  dataset_.reset();
}

}  // namespace loft
