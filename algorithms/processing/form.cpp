#include "processing/form.hpp"

#include <qgsprocessingoutputs.h>

#include <atomic>

#include "tables/own_formats.hpp"

namespace loft {
namespace {

std::atomic<bool> reportWritten = true;

struct ReportOutput final : QgsProcessingOutputHtml {
  using QgsProcessingOutputHtml::QgsProcessingOutputHtml;
  [[nodiscard]] QString type() const override {
    return reportWritten ? typeName() : QgsProcessingOutputFile::typeName();
  }
};

struct ReportDestination final : QgsProcessingParameterFileDestination {
  using QgsProcessingParameterFileDestination::QgsProcessingParameterFileDestination;
  [[nodiscard]] QgsProcessingOutputDefinition* toOutputDefinition() const override {
    return new ReportOutput(name(), description());
  }
};

/// A source that also offers and accepts the files that Loft reads itself, in the dialog, the batch table and
/// the model designer. It is saved as the standard type.
struct OwnFormatsSource final : QgsProcessingParameterFeatureSource {
  using QgsProcessingParameterFeatureSource::QgsProcessingParameterFeatureSource;

  [[nodiscard]] QgsProcessingParameterDefinition* clone() const override {
    return new OwnFormatsSource(*this);
  }

  [[nodiscard]] bool checkValueIsAcceptable(const QVariant& value,
                                            QgsProcessingContext* context) const override {
    const QString path =
        value.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>()
            ? value.value<QgsProcessingFeatureSourceDefinition>().source.staticValue().toString()
            : value.toString();
    return isLandXml(path) || isBlankingFile(path) ||
           (takesPoints() && (isTextTable(path) || isLasFile(path) || !tilesOf(path).isEmpty())) ||
           QgsProcessingParameterFeatureSource::checkValueIsAcceptable(value, context);
  }

  [[nodiscard]] QString createFileFilter() const override {
    // The first of the standard filters is that for all files.
    QStringList filters = QgsProcessingParameterFeatureSource::createFileFilter().split(QStringLiteral(";;"));
    filters.insert(1, filterForDrawings());
    if (takesPoints()) filters.insert(1, filterForPoints());
    return filters.join(QLatin1String(";;"));
  }

  [[nodiscard]] bool takesPoints() const { return dataTypes().contains(static_cast<int>(compat::kAnyTable)); }
};

/// See plugin/field_widget.py.
QVariantMap fieldWidget(const char* layer) {
  const QVariantMap widget{{QStringLiteral("class"), QStringLiteral("loft.field_widget.FieldWidget")},
                           {QStringLiteral("layer"), QString::fromLatin1(layer)}};
  return {{QStringLiteral("widget_wrapper"), widget}};
}

}  // namespace

void setReportWritten(bool written) { reportWritten = written; }

template <class Parameter, class... Arguments>
Parameter* Form::add(const Entry& entry, const Arguments&... arguments) const {
  auto* parameter = new Parameter(QString::fromLatin1(entry.key), entry.label, arguments...);
  parameter->setHelp(entry.help);
  if (advanced_) parameter->setFlags(parameter->flags() | compat::kAdvanced);
  addParameter_(parameter);
  return parameter;
}

Form Form::advanced() const {
  Form form = *this;
  form.advanced_ = true;
  return form;
}

void Form::layer(const Entry& entry, const QList<compat::SourceType>& types, bool optional) const {
  QList<int> codes;
  for (const compat::SourceType type : types) codes << static_cast<int>(type);
  add<OwnFormatsSource>(entry, codes, QVariant(), optional);
}

void Form::raster(const Entry& entry, bool optional) const {
  add<QgsProcessingParameterRasterLayer>(entry, QVariant(), optional);
}

void Form::rasters(const Entry& entry) const {
  add<QgsProcessingParameterMultipleLayers>(entry, compat::kRasters, QVariant(), true);
}

void Form::file(const Entry& entry, const QString& filter) const {
  add<QgsProcessingParameterFile>(entry, compat::kFile, QString(), QVariant(), true, filter);
}

void Form::fields(const Entry& entry) const {
  add<QgsProcessingParameterField>(entry, QVariant(), QStringLiteral("INPUT"), compat::kAnyField, true, true)
      ->setMetadata(fieldWidget("INPUT"));
}

void Form::field(const Entry& entry, bool optional, const char* layer) const {
  add<QgsProcessingParameterField>(entry, QVariant(), QString::fromLatin1(layer), compat::kAnyField, false,
                                   optional)
      ->setMetadata(fieldWidget(layer));
}

void Form::choice(const Entry& entry, const QStringList& options, int preset) const {
  add<QgsProcessingParameterEnum>(entry, options, false, QVariant(preset));
}

void Form::optionalChoice(const Entry& entry, const QStringList& options) const {
  add<QgsProcessingParameterEnum>(entry, options, false, QVariant(0), true);
}

void Form::integer(const Entry& entry, int preset, int least, int most) const {
  add<QgsProcessingParameterNumber>(entry, compat::kInteger, QVariant(preset), false, least, most);
}

void Form::number(const Entry& entry, const QVariant& preset, double least, double most) const {
  add<QgsProcessingParameterNumber>(entry, compat::kDouble, preset, !preset.isValid(), least, most);
}

void Form::length(const Entry& entry) const {
  // A second of arc, in degrees, to nine digits.
  constexpr int kDecimals = 12;
  add<QgsProcessingParameterNumber>(entry, compat::kDouble, QVariant(), true, 0.0)
      ->setMetadata(
          {{QStringLiteral("widget_wrapper"), QVariantMap{{QStringLiteral("decimals"), kDecimals}}}});
}

void Form::flag(const Entry& entry, bool optional, bool preset) const {
  add<QgsProcessingParameterBoolean>(entry, QVariant(preset), optional);
}

void Form::words(const Entry& entry, const QVariant& preset) const {
  add<QgsProcessingParameterString>(entry, preset, false, true);
}

void Form::extent(const Entry& entry) const { add<QgsProcessingParameterExtent>(entry, QVariant(), true); }

void Form::crs(const Entry& entry) const { add<QgsProcessingParameterCrs>(entry, QVariant(), true); }

void Form::rasterOutput(const Entry& entry, bool optional, bool offered) const {
  add<QgsProcessingParameterRasterDestination>(entry, QVariant(), optional, !optional || offered);
}

void Form::layerOutput(const Entry& entry, compat::SourceType type, bool optional) const {
  add<QgsProcessingParameterFeatureSink>(entry, type, QVariant(), true, !optional);
}

void Form::fileOutput(const Entry& entry, const QString& filter) const {
  add<QgsProcessingParameterFileDestination>(entry, filter, QVariant(), true, false);
}

void Form::htmlOutput(const Entry& entry, bool wanted) const {
  add<ReportDestination>(entry, QObject::tr("HTML files (*.html)"), QVariant(), true, wanted);
}

void Form::numberResult(const char* key, const QString& label) const {
  addOutput_(new QgsProcessingOutputNumber(QString::fromLatin1(key), label));
}

void Form::textResult(const char* key, const QString& label) const {
  addOutput_(new QgsProcessingOutputString(QString::fromLatin1(key), label));
}

}  // namespace loft
