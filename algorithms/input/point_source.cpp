#include "input/point_source.hpp"

#include <qgsproviderregistry.h>

#include <QFileInfo>

#include "facade/points.hpp"
#include "facade/utilities.hpp"
#include "input/features.hpp"
#include "input/las_source.hpp"
#include "input/sublayers.hpp"
#include "tables/las.hpp"

namespace loft {
namespace {

std::vector<Wanted> wantedBy(const Run& run) {
  std::vector<Wanted> wanted{{&Samples::x, "X_FIELD", run.words("X_FIELD")},
                             {&Samples::y, "Y_FIELD", run.words("Y_FIELD")},
                             {&Samples::z, "FIELD", run.words("FIELD")}};
  const bool smooths = run.definition("SMOOTHING") == nullptr || run.choice("SMOOTHING") != 0;
  if (!smooths && run.given("SIGMA_FIELD"))
    run.warn(QObject::tr("SIGMA_FIELD has no effect without smoothing (SMOOTHING)."));
  if (run.given("DIP_FIELD") != run.given("DIP_DIRECTION_FIELD"))
    fail(
        QObject::tr("A dip needs its direction. Choose both DIP_FIELD and DIP_DIRECTION_FIELD, or neither."));
  if (run.given("DIP_FIELD") && (run.given("DX_FIELD") || run.given("DY_FIELD")))
    fail(QObject::tr("Give either dips (DIP_FIELD) or slopes (DX_FIELD, DY_FIELD), not both."));
  for (const auto& [member, key] : {std::pair{&Samples::sigma, "SIGMA_FIELD"},
                                    {&Samples::level, "LEVEL_FIELD"},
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

void requireMemoryFor(double points, std::size_t columns, double more = 0) {
  constexpr double kWorkspace = 100e6;
  requireMemory(kWorkspace + more + points * (Cloud::kBytesPerPoint + 8 * (real(columns) - 3)),
                text<12>(points, " points"), "Split the points into overlapping tiles, or thin them.");
}

}  // namespace

std::unique_ptr<QFile> openToRead(const QString& path) {
  auto file = std::make_unique<QFile>(path);
  if (!file->open(QIODevice::ReadOnly)) fail(QObject::tr("%1 cannot be read: %2"), path, file->errorString());
  return file;
}

PointSource::PointSource(const Run& run) : wanted_(wantedBy(run)) {
  const QString file = run.fileOf("INPUT");
  const bool las = isLasFile(file);
  if (!las && run.given("CLASSES")) run.warn(QObject::tr("CLASSES has no effect: the input is no LAS file."));
  if (las && wanted_.size() > 3) fail(QObject::tr("A LAS file has no field for %1."), wanted_.back().key);
  const QgsVectorLayer* layer = las ? nullptr
                                    : QgsProcessingParameters::parameterAsVectorLayer(
                                          run.definition("INPUT"), run.bare("INPUT"), run.context());
  const bool plain = layer != nullptr && isPlainFile(run, *layer, wanted_);
  if (las || (isTextTable(file) && (layer == nullptr || (plain && !layer->isSpatial())))) {
    file_ = file;
    name_ = QFileInfo(file).fileName();
    return;
  }
  if (plain) sublayer_ = layerWithPoints(run, *layer, wanted_);
  if (sublayer_) run.log(QObject::tr("Reading the layer \"%1\" of the file."), sublayer_->name());
  features_ = sublayer_ ? run.featuresOf(*sublayer_, "INPUT") : run.features("INPUT");
  if (!features_) fail(QObject::tr("INPUT is required."));
  name_ = features_->sourceName();
  if (features_->wkbType() == compat::WkbType::NoGeometry) return;

  // GPX keeps its heights in a field.
  const QString gpxHeight = QStringLiteral("ele");
  if (wanted_[2].name.isEmpty() && plain && layer->storageType() == QLatin1String("GPX") &&
      features_->fields().lookupField(gpxHeight) >= 0)
    wanted_[2].name = gpxHeight;
  chooseFields(run);
  if (plain && !sublayer_ && run.featureLimit("INPUT") == Run::kNoLimit &&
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

RawSamples PointSource::readText(const TableRequest& request, const Monitor& monitor) const {
  const std::unique_ptr<QFile> opened = openToRead(file_);
  QFile& file = *opened;
  const QByteArray start = file.peek(1 << 16);
  const double rows = real(file.size()) * real(start.count('\n')) / std::max(1.0, real(start.size()));
  requireMemoryFor(std::round(rows), wanted_.size(), real(file.size()));
  std::string bytes;
  bytes.reserve(file.size());
  while (!file.atEnd()) {
    monitor.check();
    const QByteArray chunk = file.read(1 << 24);
    if (chunk.isEmpty()) fail(QObject::tr("%1 cannot be read: %2"), file_, file.errorString());
    bytes.append(chunk.constData(), chunk.size());
  }
  return readTextTable(std::move(bytes), request, monitor);
}

SourcePoints PointSource::read(const Run& run, const Monitor& monitor) const {
  if (isLasFile(file_))
    return readLasFile(
        run, file_, [&](std::size_t count) { requireMemoryFor(real(count), wanted_.size()); }, monitor);
  const bool degrees =
      graticuleOf(run.crs(run.given("SOURCE_CRS") ? "SOURCE_CRS" : "TARGET_CRS")).has_value();
  if (!features_) return {readText({wanted_, degrees, run.featureLimit("INPUT")}, monitor)};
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
  const QgsCoordinateReferenceSystem crs = knownCrs(features_->sourceCrs());
  return {samples ? RawSamples{std::move(*samples)} : readVertices(*features_, wanted_, monitor), crs,
          heightUnitOf(crs.toWkt(compat::kWktForGdal))};
}

}  // namespace loft
