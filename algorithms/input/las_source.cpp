#include "input/las_source.hpp"

#include <cpl_vsi.h>
#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <QFileInfo>
#include <QTemporaryDir>
#include <QUuid>
#include <list>

#include "input/drawing_layer.hpp"
#include "processing/gdal.hpp"
#include "tables/las.hpp"
#include "tables/laz.hpp"

namespace loft {
namespace {

QString wktOfGeoTiff(QByteArray bytes) {
  const GdalErrors ignored;
  const CPLConfigOptionSetter withHeights("GTIFF_REPORT_COMPD_CS", "YES", false);
  // A file may name a CRS in metres by its code, and then say that its own unit is the foot.
  const CPLConfigOptionSetter keysWin("GTIFF_SRS_SOURCE", "GEOKEYS", false);
  const QByteArray name = "/vsimem/loft-" + QUuid::createUuid().toByteArray(QUuid::Id128) + ".tif";
  VSIFCloseL(VSIFileFromMemBuffer(name, reinterpret_cast<GByte*>(bytes.data()), bytes.size(), FALSE));
  Dataset tiff(GDALOpen(name, GA_ReadOnly));
  QString wkt = tiff ? QString::fromUtf8(GDALGetProjectionRef(tiff.get())) : QString();
  tiff.reset();
  VSIUnlink(name);
  return wkt;
}

/// The same path, if this QGIS cannot unpack it.
QString unpacked(const Run& run, const QString& path, const QTemporaryDir& folder, const Monitor& monitor) {
  const QgsProcessingAlgorithm* convert =
      QgsApplication::processingRegistry()->algorithmById(QStringLiteral("pdal:convertformat"));
  if (convert == nullptr) return path;
  // Given a.laz, QGIS reads and rewrites an index a.copc.laz beside it, even one made of other points.
  const QString copy = folder.filePath(QStringLiteral("packed.laz"));
  if (QFile source(path); !folder.isValid() || !source.copy(copy))
    fail(QObject::tr("%1 could not be copied to the temporary folder to be unpacked: %2. Make room there, or "
                     "convert it to LAS first."),
         path, folder.isValid() ? source.errorString() : folder.errorString());
  QString las = folder.filePath(QStringLiteral("points.las"));
  QgsProcessingContext context;
  context.copyThreadSafeSettings(run.context());
  QgsProcessingFeedback feedback;
  QObject::connect(&feedback, &QgsFeedback::progressChanged, [&] {
    if (monitor.cancelled && monitor.cancelled()) feedback.cancel();
  });
  bool done = false;
  convert->run({{QStringLiteral("INPUT"), copy}, {QStringLiteral("OUTPUT"), las}}, context, &feedback, &done);
  monitor.check();
  if (!done || !QFile::exists(las))
    fail(QObject::tr("QGIS could not unpack %1. Convert it to LAS first. QGIS says: %2"), path,
         feedback.textLog());
  return las;
}

/// By their EPSG codes.
std::optional<LengthUnit> unitWithCode(int code) {
  enum Code { kMetre = 9001, kFoot = 9002, kSurveyFoot = 9003 };
  if (code == kFoot) return LengthUnit{CPLAtof(SRS_UL_FOOT_CONV), QStringLiteral("foot")};
  if (code == kSurveyFoot) return LengthUnit{CPLAtof(SRS_UL_US_FOOT_CONV), QStringLiteral("US survey foot")};
  return code == kMetre ? std::optional(LengthUnit{}) : std::nullopt;
}

/// Without points.
SourcePoints crsFrom(const LasCrs& records) {
  QString wkt = QString::fromUtf8(records.wkt);
  const bool byKeys = !horizontalCrs(wkt).isValid() && !records.geoTiff.isEmpty();
  if (byKeys) wkt = wktOfGeoTiff(records.geoTiff);
  SourcePoints result{.crs = horizontalCrs(wkt), .vertical = verticalOf(wkt)};
  // The key for the unit overrules the vertical CRS, which often stands for its datum alone.
  const std::optional<LengthUnit> unit = unitWithCode(records.heightUnit);
  if (unit && (!result.vertical || (byKeys && !unit->isLike(result.vertical->unit))))
    result.vertical = VerticalCrs{*unit};
  return result;
}

/// Throws if two tiles name different CRSs.
SourcePoints sharedCrsOf(const QStringList& paths, const LasTiles& tiles, bool& anyRecords) {
  SourcePoints shared;
  LasCrs last;
  for (int k = 0; k < paths.size(); ++k) {
    tiles(k, [&](const LasFile& file) {
      const LasCrs records = file.crs();
      if (std::exchange(last, records) == records) return;
      anyRecords = true;
      SourcePoints own = crsFrom(last);
      if (shared.crs.isValid() && own.crs.isValid() && own.crs != shared.crs) {
        fail(QObject::tr("It is in %1, but an earlier tile is in %2. Project the tiles to one CRS, or if a "
                         "header is wrong, name the right one in SOURCE_CRS."),
             own.crs.userFriendlyIdentifier(), shared.crs.userFriendlyIdentifier());
      }
      if (!shared.crs.isValid()) shared = std::move(own);
    });
  }
  return shared;
}

}  // namespace

SourcePoints readLasFiles(const Run& run, const QStringList& paths,
                          const std::function<void(std::size_t)>& expect, const Monitor& monitor) {
  const QString field = run.words("FIELD").toLower();
  const bool intensity = field == QLatin1String("intensity");
  if (!field.isEmpty() && field != QLatin1String("z") && !intensity)
    fail(QObject::tr("A LAS file has no field \"%1\" (FIELD). The fields are: Z, Intensity."),
         run.words("FIELD"));
  QStringList readable = paths;
  const LasTiles tiles = [&](std::size_t tile, const std::function<void(const LasFile&)>& use) {
    const auto k = static_cast<int>(tile);
    try {
      use(LasFile(*openToRead(readable[k])));
    } catch (const Error& error) {
      if (paths.size() == 1) throw;
      fail(QStringLiteral("%1: %2"), QFileInfo(paths[k]).fileName(), QString::fromUtf8(error.what()));
    }
  };
  std::list<QTemporaryDir> folders;
  for (int k = 0; k < paths.size() && !unpacksLaz(); ++k) {
    tiles(k, [&](const LasFile& file) {
      if (file.isCompressed()) readable[k] = unpacked(run, paths[k], folders.emplace_back(), monitor);
    });
  }

  SourcePoints result;
  bool anyRecords = false;
  if (run.crs("SOURCE_CRS").isValid()) {
    tiles(0, [&](const LasFile& file) { result = crsFrom(file.crs()); });
    if (result.crs.isValid() && result.crs != run.crs("SOURCE_CRS")) {
      run.log(QObject::tr("SOURCE_CRS takes the place of the CRS in the LAS file, %1."),
              result.crs.userFriendlyIdentifier());
      result = {};
    }
  } else {
    result = sharedCrsOf(paths, tiles, anyRecords);
  }
  if (!result.crs.isValid() && anyRecords)
    run.warn(QObject::tr("The CRS in the LAS file cannot be read. Name it in SOURCE_CRS."));
  result.raw = readLas(paths.size(), tiles,
                       {run.words("CLASSES"), intensity, run.featureLimit("INPUT"), expect,
                        static_cast<Returns>(run.choice("RETURNS"))},
                       monitor);
  return result;
}

}  // namespace loft
