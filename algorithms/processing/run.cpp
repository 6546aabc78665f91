#include "processing/run.hpp"

#include <qgsapplication.h>
#include <qgsexception.h>
#include <qgsmaplayer.h>
#include <qgsproviderregistry.h>
#include <qgssettings.h>
#include <qgsvectorlayer.h>

#include <QFileInfo>
#include <QThread>

namespace loft {
namespace {

int allowedThreads() {
  // qgis_process does not hand the setting to QgsApplication.
  int limit = QgsApplication::maxThreads();
  if (limit < 1) limit = QgsSettings().value(QStringLiteral("qgis/max_threads"), -1).toInt();
  const int cores = std::max(1, QThread::idealThreadCount());
  return limit < 1 ? cores : std::min(limit, cores);
}

QVariant unwrapped(QVariant value, const QgsProcessingContext& context) {
  value = compat::withoutRasterOptions(value);
  if (value.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>()) {
    value = value.value<QgsProcessingFeatureSourceDefinition>().source;
  } else if (value.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()) {
    value = value.value<QgsProcessingOutputLayerDefinition>().sink;
  }
  return value.userType() == qMetaTypeId<QgsProperty>()
             ? value.value<QgsProperty>().value(context.expressionContext())
             : value;
}

bool isList(const QVariant& value) {
  return value.userType() == QMetaType::QVariantList || value.userType() == QMetaType::QStringList;
}

/// A dialog gives an empty list for a choice of several fields or layers that was left alone.
bool isBlank(const QVariant& value) {
  if (isList(value)) return std::ranges::all_of(value.toList(), isBlank);
  return compat::isNull(value) || (value.userType() == QMetaType::QString && value.toString().isEmpty());
}

}  // namespace

Run::Run(const QgsProcessingAlgorithm& tool, const QVariantMap& parameters, QgsProcessingContext& context,
         QgsProcessingFeedback* feedback)
    : tool_(tool),
      parameters_(parameters),
      context_(context),
      feedback_(feedback),
      whole_{allowedThreads()},
      worded_([&tool](const QString& message) { return forReader(tool, message); }) {
  if (feedback == nullptr) return;
  whole_.cancelled = [feedback] { return feedback->isCanceled(); };
  whole_.progress = [feedback](double share) {
    if (100 * share > feedback->progress()) feedback->setProgress(100 * share);
  };
}

Run Run::nested(const QgsProcessingAlgorithm& tool, const QVariantMap& parameters,
                std::function<QString(const QString&)> reword) const {
  Run inner(tool, parameters, context_, feedback_);
  inner.worded_ = [outer = worded_, reword = std::move(reword)](const QString& message) {
    return outer(reword(message));
  };
  return inner;
}

const QgsProcessingParameterDefinition* Run::definition(const char* key) const {
  return tool_.parameterDefinition(QString::fromLatin1(key));
}

QString Run::titleOf(const char* key) const {
  return definition(key)->description().section(QStringLiteral(" ("), 0, 0);
}

QgsProcessingParameterDefinitions Run::inputs() const {
  const QStringList types{QStringLiteral("source"), QStringLiteral("raster"), QStringLiteral("multilayer"),
                          QStringLiteral("file")};
  QgsProcessingParameterDefinitions found;
  for (const QgsProcessingParameterDefinition* parameter : tool_.parameterDefinitions()) {
    if (types.contains(parameter->type())) found << parameter;
  }
  return found;
}

bool Run::given(const char* key) const {
  // Batch mode wraps an output even if it is left empty.
  return definition(key) != nullptr && !isBlank(bare(key));
}

bool Run::changed(const char* key) const {
  if (!given(key)) return false;
  const QVariant preset = definition(key)->defaultValue();
  const QString type = definition(key)->type();
  if (compat::isNull(preset)) return true;
  if (type == QLatin1String("enum")) return choice(key) != preset.toInt();
  if (type == QLatin1String("boolean")) return flag(key) != preset.toBool();
  return type == QLatin1String("number") ? number(key) != preset.toDouble() : words(key) != preset.toString();
}

std::optional<double> Run::number(const char* key) const {
  if (definition(key) == nullptr) return std::nullopt;
  const QVariant value = given(key) ? bare(key) : definition(key)->defaultValue();
  if (compat::isNull(value)) return std::nullopt;
  bool readable = false;
  const double result = value.toDouble(&readable);
  if (!readable || !std::isfinite(result))
    fail(QObject::tr("%1 is \"%2\", which is not a finite number."), key, value.toString());
  return result;
}

int Run::integer(const char* key) const {
  return QgsProcessingParameters::parameterAsInt(definition(key), parameters_, context_);
}

int Run::choice(const char* key) const {
  return definition(key) != nullptr
             ? QgsProcessingParameters::parameterAsEnum(definition(key), parameters_, context_)
             : 0;
}

bool Run::flag(const char* key) const {
  return QgsProcessingParameters::parameterAsBoolean(definition(key), parameters_, context_);
}

QString Run::words(const char* key) const {
  if (!given(key)) return {};
  const QVariant value = parameters_.value(QString::fromLatin1(key));
  if (isList(value)) return value.toStringList().join(QLatin1Char(';'));
  return QgsProcessingParameters::parameterAsString(definition(key), parameters_, context_);
}

QgsCoordinateReferenceSystem Run::crs(const char* key) const {
  if (!given(key)) return {};
  const QVariant value = parameters_.value(QString::fromLatin1(key));
  QgsCoordinateReferenceSystem result =
      QgsProcessingParameters::parameterAsCrs(definition(key), parameters_, context_);
  if (!result.isValid() && value.userType() == QMetaType::QString &&
      value.toString() != QLatin1String("ProjectCrs")) {
    fail(QObject::tr("%1 is \"%2\", which is not a known CRS. Give one such as EPSG:32632."), key,
         value.toString());
  }
  return result;
}

std::optional<Box> Run::box(const char* key, const QgsCoordinateReferenceSystem& crs) const {
  if (!given(key)) return std::nullopt;
  const QVariant value = parameters_.value(QString::fromLatin1(key));
  if (value.userType() == qMetaTypeId<QgsRectangle>() && value.value<QgsRectangle>().isNull())
    return std::nullopt;
  const QgsRectangle area =
      QgsProcessingParameters::parameterAsExtent(definition(key), parameters_, context_, crs);
  if (!area.isFinite() || !(area.width() > 0 && area.height() > 0)) {
    fail(
        QObject::tr("%1 has no area in the result's CRS. Give it as xmin,xmax,ymin,ymax, or leave it empty."),
        key);
  }
  return Box{area.xMinimum(), area.yMinimum(), area.xMaximum(), area.yMaximum()};
}

std::unique_ptr<QgsProcessingFeatureSource> Run::features(const char* key) const {
  if (!given(key)) return nullptr;
  std::unique_ptr<QgsProcessingFeatureSource> source(
      QgsProcessingParameters::parameterAsSource(definition(key), parameters_, context_));
  if (!source)
    fail(QObject::tr("%1 (\"%2\") cannot be opened as a vector layer or a table."), key,
         bare(key).toString());
  const QgsProcessingFeatureSourceDefinition options = sourceOptions(key);
  const auto check = options.flags.testFlag(compat::kOwnGeometryCheck) ? options.geometryCheck
                                                                       : context_.invalidGeometryCheck();
  if (check != compat::kSkipInvalid) source->setInvalidGeometryCheck(compat::kNoGeometryCheck);
  return source;
}

std::unique_ptr<QgsProcessingFeatureSource> Run::featuresOf(QgsVectorLayer& layer, const char* key) const {
  return std::make_unique<QgsProcessingFeatureSource>(&layer, context_, false,
                                                      sourceOptions(key).featureLimit);
}

QgsProcessingFeatureSourceDefinition Run::sourceOptions(const char* key) const {
  return parameters_.value(QString::fromLatin1(key)).value<QgsProcessingFeatureSourceDefinition>();
}

std::size_t Run::featureLimit(const char* key) const {
  const long long limit = sourceOptions(key).featureLimit;
  return limit < 0 ? kNoLimit : static_cast<std::size_t>(limit);
}

QVariant Run::bare(const char* key) const {
  return unwrapped(parameters_.value(QString::fromLatin1(key)), context_);
}

QVariantList Run::itemsOf(const char* key) const {
  if (!given(key)) return {};
  QVariantList items;
  // A model wraps the outputs of its steps in a list, and may nest lists.
  const std::function<void(const QVariant&)> add = [&](const QVariant& wrapped) {
    const QVariant value = unwrapped(wrapped, context_);
    if (isList(value)) {
      for (const QVariant& item : value.toList()) add(item);
    } else if (!isBlank(value)) {
      items << value;
    }
  };
  add(bare(key));
  return items;
}

QString Run::fileOf(const char* key, const QVariant& item) const {
  if (QFileInfo(item.toString()).isFile()) return item.toString();
  const QgsMapLayer* layer = QgsProcessingParameters::parameterAsLayer(definition(key), item, context_);
  // A subdataset's name has its file in quotes.
  const auto quoted = [](const QString& name) { return name.section(QLatin1Char('"'), 1, 1); };
  if (layer == nullptr) return quoted(item.toString());
  const QString path = QgsProviderRegistry::instance()
                           ->decodeUri(layer->providerType(), layer->source())
                           .value(QStringLiteral("path"))
                           .toString();
  return QFileInfo(path).isFile() ? path : quoted(layer->source());
}

void requireAnyOutput(const Run& run, std::initializer_list<const char*> keys) {
  QStringList names;
  for (const char* key : keys) {
    if (run.given(key)) return;
    names << QLatin1String(key);
  }
  fail(QObject::tr("No output is asked for. Give at least one of %1."), names.join(QLatin1String(", ")));
}

QVariant numberOrNull(double value) { return std::isnan(value) ? QVariant() : QVariant(value); }

}  // namespace loft
