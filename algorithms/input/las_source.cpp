#include "input/las_source.hpp"

#include <cpl_vsi.h>
#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <QFile>
#include <QTemporaryDir>
#include <QUuid>

#include "processing/gdal.hpp"
#include "tables/las.hpp"

namespace loft {
namespace {

QString wktOfGeoTiff(QByteArray bytes) {
  const GdalErrors ignored;
  const CPLConfigOptionSetter withHeights("GTIFF_REPORT_COMPD_CS", "YES", false);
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

}  // namespace

SourcePoints readLasFile(const Run& run, const QString& path, const std::function<void(std::size_t)>& expect,
                         const Monitor& monitor) {
  const QString field = run.words("FIELD").toLower();
  const bool intensity = field == QLatin1String("intensity");
  if (!field.isEmpty() && field != QLatin1String("z") && !intensity)
    fail(QObject::tr("A LAS file has no field \"%1\" (FIELD). The fields are: Z, Intensity."),
         run.words("FIELD"));
  std::optional<QTemporaryDir> folder;
  std::unique_ptr<QFile> file = openToRead(path);
  if (isCompressedLas(*file)) file = openToRead(unpacked(run, path, folder.emplace(), monitor));
  LasPoints points =
      readLas(*file, {run.words("CLASSES"), intensity, run.featureLimit("INPUT"), expect}, monitor);

  SourcePoints result{std::move(points.raw)};
  QString wkt = QString::fromUtf8(points.wkt);
  if (!horizontalCrs(wkt).isValid() && !points.geoTiff.isEmpty()) wkt = wktOfGeoTiff(points.geoTiff);
  result.crs = horizontalCrs(wkt);
  result.heightUnit = heightUnitOf(wkt);
  if (!result.crs.isValid() && !(points.wkt + points.geoTiff).isEmpty() && !run.given("SOURCE_CRS"))
    run.warn(QObject::tr("The CRS in the LAS file cannot be read. Name it in SOURCE_CRS."));
  return result;
}

}  // namespace loft
