#include "input/method_file.hpp"

#include <QFileInfo>

#include "input/crs.hpp"
#include "processing/gdal.hpp"

namespace loft {
namespace {

/// 16 MB. A method with twenty covariates takes under one.
constexpr qint64 kLargestMethodFile = 1 << 24;

QByteArray contentOf(const QString& path) {
  QFile file(path);
  if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
    fail(QObject::tr("The method file (METHOD_FILE) %1 cannot be opened. Check its name."), path);
  const GdalErrors ignored;
  const Dataset raster(GDALOpenEx(qUtf8Printable(path), GDAL_OF_RASTER, nullptr, nullptr, nullptr));
  if (!raster) return file.read(kLargestMethodFile);
  const char* item = GDALGetMetadataItem(raster.get(), kMethodFileItem, nullptr);
  if (item == nullptr) {
    fail(QObject::tr(
             "The raster %1 holds no method. As METHOD_FILE, give a GeoTIFF that loft:surface made, or "
             "the file that it saved (SAVED_METHOD)."),
         path);
  }
  return item;
}

void warnOfOverruledKeys(const Run& run) {
  QStringList keys;
  if (run.choice("KERNEL") != KernelChoice::Automatic) keys << QStringLiteral("KERNEL");
  if (run.definition("SMOOTHING") != nullptr && run.choice("SMOOTHING") != Smoothing::CrossValidated)
    keys << QStringLiteral("SMOOTHING");
  for (const char* key : {"KERNEL_RANGE", "ANISOTROPY_ANGLE", "ANISOTROPY_RATIO", "LOCAL_ANISOTROPY"}) {
    if (run.given(key)) keys << QLatin1String(key);
  }
  if (!keys.isEmpty())
    run.warn(
        QObject::tr("The method file (METHOD_FILE) holds the whole method, so these have no effect: %1."),
        keys.join(QLatin1String(", ")));
}

/// How a method file names the unit of a CRS; empty if there is no CRS.
std::string unitOfMethod(const QgsCoordinateReferenceSystem& crs) {
  if (!crs.isValid()) return {};
  if (graticuleOf(crs)) return "degree";
  // CRSs spell their units in many ways.
  constexpr double kFoot = 0.3048;
  const LengthUnit unit = groundUnitOf(crs);
  return unit.isLike({}) ? "metre" : unit.isLike({kFoot}) ? "foot" : text(unit.metres, " metres");
}

}  // namespace

void defineMethodFile(const Form& form) {
  form.advanced().file(
      {"METHOD_FILE", QObject::tr("Use a saved method"),
       QObject::tr("A saved method, or a GeoTIFF that loft:surface made. Nothing is then searched for: the "
                   "same points give the same map, and other points get the same method.")},
      QObject::tr("Methods and rasters (*.json *.tif *.tiff)"));
}

void defineSavedMethod(const Form& form) {
  form.advanced().fileOutput(
      {"SAVED_METHOD", QObject::tr("Saved method"),
       QObject::tr("All that was chosen, as JSON, for other tiles or a later survey.")},
      QObject::tr("JSON files (*.json)"));
}

SavedModel readMethodFile(const Run& run) {
  if (!run.given("METHOD_FILE")) return {};
  const QByteArray content = contentOf(run.bare("METHOD_FILE").toString());
  SavedModel saved = loadModel({content.constData(), static_cast<std::size_t>(content.size())});
  warnOfOverruledKeys(run);
  return saved;
}

QString methodFileOf(const Summary& summary, const QgsCoordinateReferenceSystem& crs) {
  return summary.model ? QString::fromStdString(saveModel({summary.model, unitOfMethod(crs)})) : QString();
}

void requireUnitOf(const QgsCoordinateReferenceSystem& crs, const SavedModel& saved) {
  const std::string unit = unitOfMethod(crs);
  if (unit.empty() || saved.unit.empty() || unit == saved.unit) return;
  fail(QObject::tr(
           "The unit of the lengths in the method file (METHOD_FILE) is the %1, but that of the result's "
           "CRS is the %2. Give the CRS that the method was chosen in (TARGET_CRS), or leave the file out."),
       saved.unit, unit);
}

}  // namespace loft
