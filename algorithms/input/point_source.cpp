#include "input/point_source.hpp"

#include <ogr_api.h>
#include <qgsproviderregistry.h>

#include <QFileInfo>

#include "facade/points.hpp"
#include "facade/utilities.hpp"
#include "input/drawing_layer.hpp"
#include "input/features.hpp"
#include "input/las_source.hpp"
#include "input/sublayers.hpp"
#include "input/text_source.hpp"
#include "processing/gdal.hpp"
#include "tables/own_formats.hpp"
#include "tables/series_table.hpp"

namespace loft {
namespace {

std::vector<Wanted> wantedBy(const Run& run) {
  std::vector<Wanted> wanted{{&Samples::x, "X_FIELD", run.words("X_FIELD")},
                             {&Samples::y, "Y_FIELD", run.words("Y_FIELD")},
                             {&Samples::z, "FIELD", run.words("FIELD")}};
  if (run.given("FIELDS"))
    wanted.back() = {&Samples::z, "FIELDS", firstColumnOf(run.names("FIELDS").value(0))};
  // The layered tool's radial spline always smooths.
  const bool smooths = run.definition("SMOOTHING") == nullptr || run.choice("SMOOTHING") != 0 ||
                       (run.given("LEVEL_FIELD") && run.choice("METHOD") == 1);
  if (!smooths && run.given("SIGMA_FIELD"))
    run.warn(QObject::tr("SIGMA_FIELD has no effect without smoothing (SMOOTHING)."));
  if (run.given("DIP_FIELD") != run.given("DIP_DIRECTION_FIELD"))
    fail(
        QObject::tr("A dip needs its direction. Choose both DIP_FIELD and DIP_DIRECTION_FIELD, or neither."));
  if (run.given("DIP_FIELD") && (run.given("DX_FIELD") || run.given("DY_FIELD")))
    fail(QObject::tr("Give either dips (DIP_FIELD) or slopes (DX_FIELD, DY_FIELD), not both."));
  for (const auto& [member, key] : {std::pair{&Samples::sigma, "SIGMA_FIELD"},
                                    {&Samples::level, "LEVEL_FIELD"},
                                    {&Samples::group, "GROUP_FIELD"},
                                    {&Samples::group, "TIME_FIELD"},
                                    {&Samples::upper, "QUALIFIER_FIELD"},
                                    {&Samples::dx, "DX_FIELD"},
                                    {&Samples::dy, "DY_FIELD"},
                                    {&Samples::dxy, "DXY_FIELD"},
                                    {&Samples::dx, "DIP_FIELD"},
                                    {&Samples::dy, "DIP_DIRECTION_FIELD"}}) {
    if (run.given(key) && (smooths || member != &Samples::sigma))
      wanted.push_back({member, key, run.words(key)});
  }
  return wanted;
}

/// Whether the file alone decides what the features are: no selection, filter, edit, join or formula.
bool isPlainFile(const Run& run, const QgsVectorLayer& layer, const std::vector<Wanted>& wanted) {
  const QVariant input = run.parameters().value(QStringLiteral("INPUT"));
  if (input.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>()) {
    const auto source = input.value<QgsProcessingFeatureSourceDefinition>();
    if (source.selectedFeaturesOnly || compat::hasFilter(source)) return false;
  }
  const QgsFields fields = layer.fields();
  return layer.providerType() == QLatin1String("ogr") && !layer.isEditable() &&
         layer.subsetString().isEmpty() &&
         std::all_of(wanted.begin(), wanted.end(), [&](const Wanted& column) {
           const int index = fields.lookupField(column.name);
           return index < 0 || fields.fieldOrigin(index) == compat::kProviderField;
         });
}

/// Empty if the source carries more than a file and a layer, such as a geometry type or open options.
std::optional<OgrLayer> wholeLayerOf(const QgsVectorLayer& layer) {
  const QStringList parts = layer.source().split(QLatin1Char('|'));
  const QVariantMap uri = QgsProviderRegistry::instance()->decodeUri(layer.providerType(), layer.source());
  if (parts.size() > 2 || (parts.size() == 2 && !parts[1].startsWith(QLatin1String("layer"))) ||
      !QFileInfo(parts[0]).isFile())
    return std::nullopt;
  return OgrLayer{parts[0], uri.value(QStringLiteral("layerName")).toString(),
                  uri.value(QStringLiteral("layerId")).toInt()};
}

/// GDAL is asked, in the formats that can hold a compound CRS and open at once.
std::optional<VerticalCrs> verticalOfFile(const QgsVectorLayer& layer) {
  const QVariantMap uri = QgsProviderRegistry::instance()->decodeUri(layer.providerType(), layer.source());
  const QString name = uri.value(QStringLiteral("layerName")).toString();
  constexpr std::array<const char*, 5> kDrivers{"GPKG", "ESRI Shapefile", "FlatGeobuf", "OpenFileGDB",
                                                nullptr};
  const GdalErrors ignored;
  const Dataset file(GDALOpenEx(qUtf8Printable(uri.value(QStringLiteral("path")).toString()), GDAL_OF_VECTOR,
                                kDrivers.data(), nullptr, nullptr));
  if (!file) return std::nullopt;
  OGRLayerH own = name.isEmpty()
                      ? GDALDatasetGetLayer(file.get(), uri.value(QStringLiteral("layerId")).toInt())
                      : GDALDatasetGetLayerByName(file.get(), qUtf8Printable(name));
  return own != nullptr ? verticalOf(OGR_L_GetSpatialRef(own)) : std::nullopt;
}

void requireMemoryFor(double points, std::size_t columns, double more = 0) {
  constexpr double kWorkspace = 100e6;
  requireMemory(kWorkspace + more + points * (Cloud::kBytesPerPoint + 8 * (real(columns) - 3)),
                text<12>(points, " points"), "Split the points into overlapping tiles, or thin them.");
}

}  // namespace

PointSource::PointSource(const Run& run)
    : wanted_(wantedBy(run)), files_(tilesOf(run.bare("INPUT").toString())) {
  const QString file = files_.isEmpty() ? run.fileOf("INPUT") : files_.front();
  const bool las = isLasFile(file);
  if (!las && run.given("CLASSES")) run.warn(QObject::tr("CLASSES has no effect: the input is no LAS file."));
  if (!las && run.choice("RETURNS") != 0)
    run.warn(QObject::tr("RETURNS has no effect: the input is no LAS file."));
  if (las && wanted_.size() > 3) fail(QObject::tr("A LAS file has no field for %1."), wanted_.back().key);
  if (!files_.isEmpty()) {
    run.log(QObject::tr("Reading %1 tile(s), from %2 on."), files_.size(), QFileInfo(file).fileName());
    return;
  }
  const QgsVectorLayer* layer = las || isLandXml(file)
                                    ? nullptr
                                    : QgsProcessingParameters::parameterAsVectorLayer(
                                          run.definition("INPUT"), run.bare("INPUT"), run.context());
  const bool plain = layer != nullptr && isPlainFile(run, *layer, wanted_);
  if (las || (isTextTable(file) && (layer == nullptr || (plain && !layer->isSpatial())))) {
    files_ = QStringList{file};
    return;
  }
  if (!(plain && layer->storageType() == QLatin1String("GPX") &&
        openGpxExtension(run, file, layer->fields())))
    openLayer(run, layer, plain);
}

bool PointSource::openGpxExtension(const Run& run, const QString& file, const QgsFields& fields) {
  // A depth shows in the first points, if there are any.
  constexpr qint64 kStartOfFile = 1 << 16;
  const std::unique_ptr<QFile> gpx = openToRead(file);
  const QString depth = QStringLiteral("depth");
  QString element = wanted_[2].name;
  // The dialog offers a whole extension as one field.
  if (element.endsWith(QLatin1String("Extension"))) element = depth;
  if (element.isEmpty() && gpx->peek(kStartOfFile).contains("depth>"))
    run.warn(
        QObject::tr("The GPX file has depths too. To use those, and not the heights, set FIELD to depth, or "
                    "to its extension."));
  if (element.isEmpty() || fields.lookupField(element) >= 0 || wanted_.size() > 3) return false;
  features_ = featuresOf(run, "INPUT", readGpx(*gpx, element), Shapes::Points);
  wanted_[2].name.clear();
  chooseFields(run);
  return true;
}

void PointSource::openLayer(const Run& run, const QgsVectorLayer* layer, bool plain) {
  if (plain) sublayer_ = layerWithPoints(run, *layer, wanted_);
  if (sublayer_) run.log(QObject::tr("Reading the layer \"%1\" of the file."), sublayer_->name());
  features_ = sublayer_ ? run.featuresOf(*sublayer_, "INPUT") : openFeatures(run, "INPUT", Shapes::Heights);
  if (!features_) fail(QObject::tr("INPUT is required."));
  if (features_->wkbType() == compat::WkbType::NoGeometry) return;

  // GPX keeps its heights in a field.
  const QString gpxHeight = QStringLiteral("ele");
  if (wanted_[2].name.isEmpty() && plain && layer->storageType() == QLatin1String("GPX") &&
      features_->fields().lookupField(gpxHeight) >= 0)
    wanted_[2].name = gpxHeight;
  chooseFields(run);
  if (layer != nullptr) vertical_ = verticalOfFile(*layer);
  if (plain && !sublayer_ && !run.given("QUALIFIER_FIELD") && run.featureLimit("INPUT") == Run::kNoLimit &&
      QgsWkbTypes::flatType(features_->wkbType()) == compat::WkbType::Point)
    direct_ = wholeLayerOf(*layer);
}

void PointSource::chooseFields(const Run& run) {
  if (run.given("X_FIELD") || run.given("Y_FIELD"))
    run.warn(QObject::tr("X_FIELD and Y_FIELD have no effect: the input has geometry."));
  wanted_[0].name = wanted_[1].name = QString();
  if (wanted_[2].name.isEmpty() && !QgsWkbTypes::hasZ(features_->wkbType()) &&
      features_->wkbType() != compat::WkbType::Unknown) {
    fail(QObject::tr("The geometry has no Z, so the value must come from a field. Choose one in FIELD: %1."),
         features_->fields().names().join(QLatin1String(", ")));
  }
  for (Wanted& column : wanted_) {
    if (!column.name.isEmpty())
      column.name = features_->fields().at(fieldIndex(features_->fields(), column)).name();
  }
}

bool PointSource::hasPolygons() const {
  return features_ && QgsWkbTypes::geometryType(features_->wkbType()) == compat::kPolygonGeometry;
}

SourcePoints PointSource::read(const Run& run, const Monitor& monitor) const {
  const bool degrees =
      graticuleOf(run.crs(run.given("SOURCE_CRS") ? "SOURCE_CRS" : "TARGET_CRS")).has_value();
  if (!features_) {
    const auto expect = [&](double points, double bytes = 0) {
      requireMemoryFor(points, wanted_.size(), bytes);
    };
    SourcePoints points = isLasFile(files_.front())
                              ? readLasFiles(
                                    run, files_, [&](std::size_t count) { expect(real(count)); }, monitor)
                              : SourcePoints{readTextFiles(
                                    files_, {wanted_, degrees, run.featureLimit("INPUT")}, expect, monitor)};
    for (const QString& file : files_) points.raw.naming.tiles << QFileInfo(file).fileName();
    return points;
  }
  requireMemoryFor(real(features_->featureCount()), wanted_.size());
  if (features_->wkbType() == compat::WkbType::NoGeometry)
    return {readTable(attributeRows(*features_, monitor), {wanted_, degrees})};
  if (hasPolygons() && !wanted_[2].name.isEmpty()) {
    fail(QObject::tr(
        "INPUT has polygons, and a field's value has no one place in them. Use their centroids, or "
        "loft:meanpreservingzones if the value is their mean or total. For the Z of their vertices, leave "
        "FIELD "
        "empty."));
  }
  std::optional<Samples> samples = direct_ ? readInColumns(*direct_, wanted_, monitor) : std::nullopt;
  RawSamples raw = samples ? RawSamples{.samples = std::move(*samples), .valueName = wanted_[2].name}
                           : readVertices(*features_, wanted_, monitor);
  offerAttributes(raw, *features_);
  return {std::move(raw), knownCrs(features_->sourceCrs()), vertical_};
}

}  // namespace loft
