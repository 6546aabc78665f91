#include "output/raster_format.hpp"

#include <cpl_string.h>

#include <QFileInfo>
#include <array>

#include "output/create_copy.hpp"
#include "processing/words.hpp"

namespace loft {
namespace {

constexpr std::array<RasterFormat, 7> kFormats{{{"tif", "GTiff", true, true, true},
                                                {"tiff", "GTiff", true, true, true},
                                                {"gpkg", "GPKG", false, false},
                                                {"asc", "AAIGrid", false, true},
                                                {"nc", "netCDF", true, true, true},
                                                {"img", "HFA", true, true},
                                                {"grd", "GS7BG", false, true}}};

/// GDAL writes each band as a variable of its own, which QGIS opens as separate layers, unless the bands
/// are declared a dimension. The variable has no place for their names, so those go to the file's attributes.
void prepareForNetCdf(GDALDatasetH source, const std::optional<NetCdfVariable>& variable) {
  const CPLStringList record(CSLDuplicate(GDALGetMetadata(source, nullptr)));
  CPLStringList attributes;
  // GDAL would cut an attribute at its first equals sign.
  const auto add = [&](const QString& name, QString value) {
    attributes.SetNameValue(qUtf8Printable(QStringLiteral("NC_GLOBAL#") + name),
                            qUtf8Printable(value.replace(QLatin1Char('='), QLatin1Char(' '))));
  };
  for (int i = 0; i < record.size(); ++i) {
    const QString item = QString::fromUtf8(record[i]);
    add(item.section(QLatin1Char('='), 0, 0), item.section(QLatin1Char('='), 1));
  }

  const int bands = GDALGetRasterCount(source);
  std::string numbers;
  for (int number = 1; number <= bands; ++number) {
    GDALRasterBandH band = GDALGetRasterBand(source, number);
    GDALSetMetadataItem(band, "NETCDF_VARNAME", "surface", nullptr);
    // As a mesh, QGIS calls the layer's values by this name.
    if (bands > 1) GDALSetMetadataItem(band, "long_name", "surface", nullptr);
    if (variable) setMetadata(band, variable->ofBands);
    add(QStringLiteral("LOFT_BAND_%1").arg(number), QString::fromUtf8(GDALGetDescription(band)));
    numbers += text(number > 1 ? "," : "{", number);
  }
  GDALSetMetadata(source, attributes.List(), nullptr);
  if (variable) return setMetadata(source, variable->ofFile);
  if (bands == 1) return;
  GDALSetMetadataItem(source, "NETCDF_DIM_EXTRA", "{band}", nullptr);
  GDALSetMetadataItem(source, "NETCDF_DIM_band_DEF", text("{", bands, ",4}").c_str(), nullptr);
  GDALSetMetadataItem(source, "NETCDF_DIM_band_VALUES", (numbers + "}").c_str(), nullptr);
}

}  // namespace

std::vector<std::pair<QString, QString>> RasterFormat::all() {
  std::vector<std::pair<QString, QString>> pairs;
  pairs.reserve(kFormats.size());
  for (const RasterFormat& format : kFormats)
    pairs.emplace_back(QString::fromLatin1(format.driver), QString::fromLatin1(format.suffix));
  return pairs;
}

RasterFormat RasterFormat::of(const QString& path, const QString& chosen, const char* key) {
  const QString wanted = chosen.isEmpty() ? QFileInfo(path).suffix() : chosen;
  QStringList known;
  for (const RasterFormat& format : kFormats) {
    known << QString::fromLatin1(chosen.isEmpty() ? format.suffix : format.driver);
    if (known.back().compare(wanted, Qt::CaseInsensitive) == 0) return format;
  }
  known.removeDuplicates();
  fail(chosen.isEmpty()
           ? QObject::tr("%1 (%2) names a format that Loft does not write. End it in one of: %3.")
           : QObject::tr("%1 is to be in the format %2, which Loft does not write. Choose one of: %3."),
       key, chosen.isEmpty() ? path : chosen, known.join(QLatin1String(", ")));
}

void RasterFormat::convert(GDALDatasetH geoTiff, const QString& path, const QStringList& options,
                           const std::optional<NetCdfVariable>& variable, const Monitor& monitor) const {
  CPLStringList list;
  if (std::string_view(driver) == "AAIGrid") {
    list.SetNameValue("SIGNIFICANT_DIGITS",
                      GDALGetRasterDataType(GDALGetRasterBand(geoTiff, 1)) == GDT_Float32 ? "9" : "17");
  }
  if (std::string_view(driver) == "netCDF") {
    // The history would name the hidden folder.
    list.SetNameValue("WRITE_GDAL_HISTORY", "NO");
    list.SetNameValue("FORMAT", "NC2");
    prepareForNetCdf(geoTiff, variable);
  }
  for (const QString& option : options)
    list.SetNameValue(qUtf8Printable(option.section(QLatin1Char('='), 0, 0)),
                      qUtf8Printable(option.section(QLatin1Char('='), 1)));
  const Dataset copy(
      createCopy(GDALGetDriverByName(driver), path.toUtf8().constData(), geoTiff, list.List(), monitor));
  monitor.check();
  if (!copy) CPLError(CE_Failure, CPLE_FileIO, "the %s driver failed", driver);
}

}  // namespace loft
