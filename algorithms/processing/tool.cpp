#include "processing/tool.hpp"
#include "processing/dialog_order.hpp"

#include <qgsexception.h>

#include <QFileInfo>
#include <QIcon>
#include <QUrl>

namespace loft {
namespace {

QString& storedFolder() {
  static QString path;
  return path;
}

/// Processing catches only its own exceptions; any other would end QGIS. False if cancelled.
template <class Work>
bool guarded(const QgsProcessingAlgorithm& tool, const Work& work) {
  try {
    work();
    return true;
  } catch (const Cancelled&) {
    return false;
  } catch (const QgsException& error) {
    throw QgsProcessingException(error.what());
  } catch (const std::bad_alloc&) {
    throw QgsProcessingException(
        QObject::tr("Not enough memory. Close other programs, or split the input into tiles."));
  } catch (const std::exception& error) {
    throw QgsProcessingException(forReader(tool, QString::fromUtf8(error.what())));
  }
}

}  // namespace

void setPluginFolder(const QString& folder) { storedFolder() = folder; }
QString pluginFile(const char* name) { return storedFolder() + QLatin1Char('/') + QLatin1String(name); }
QString iconPath() { return pluginFile("icon.svg"); }

QString Tool::helpUrl() const {
  QUrl url = QUrl::fromLocalFile(pluginFile("manual/reference.html"));
  url.setFragment(name());
  return QFileInfo::exists(url.toLocalFile()) ? url.toString(QUrl::FullyEncoded) : QString();
}

QString Tool::shortHelpString() const {
  return identity().summary + QStringLiteral("\n\n") + identity().help + QStringLiteral("\n\n") +
         QObject::tr("Rest the pointer on a field for its help.");
}

QStringList Tool::tags() const {
  return (QObject::tr("interpolation,interpolate,spline,") + identity().tags).split(QLatin1Char(','));
}

QString Tool::group() const {
  const QStringList names{QObject::tr("Best surfaces from points"), QObject::tr("Splines of the papers"),
                          QObject::tr("Resampling and downscaling"),
                          QObject::tr("Earthworks and terrain models"), QObject::tr("Dates and depths")};
  return names.at(static_cast<int>(identity().group));
}

QString Tool::groupId() const {
  constexpr std::array kIds{"automatic", "scattered", "grids", "earthworks", "series"};
  return QString::fromLatin1(kIds.at(static_cast<std::size_t>(identity().group)));
}

QIcon Tool::icon() const { return QIcon(iconPath()); }

bool Tool::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                QString* message) const {
  const Run run(*this, parameters, context, nullptr);
  for (const QgsProcessingParameterDefinition* parameter : parameterDefinitions()) {
    const QVariant value = parameters.value(parameter->name());
    const QByteArray key = parameter->name().toLatin1();
    if (parameter->type() == QLatin1String("raster") && QFileInfo(run.fileOf(key)).isFile()) continue;
    // Each of several rasters is named later if it cannot be opened.
    if (parameter->type() == QLatin1String("multilayer")) continue;
    if (parameter->checkValueIsAcceptable(value, &context)) continue;
    if (message == nullptr) return false;
    const auto* number = dynamic_cast<const QgsProcessingParameterNumber*>(parameter);
    const QString named =
        inDesktop() ? forReader(*this, parameter->name())
                    : phrase(QStringLiteral("%1 (%2)"), parameter->description(), parameter->name());
    *message = compat::isNull(value)
                   ? phrase(QObject::tr("%1 is required."), named)
                   : phrase(QObject::tr("Incorrect value for %1: \"%2\" cannot be used or opened."), named,
                            value.toString());
    if (number != nullptr && number->maximum() < std::numeric_limits<double>::max()) {
      *message += phrase(QObject::tr(" It must be between %1 and %2."), number->minimum(), number->maximum());
    } else if (number != nullptr && number->minimum() == 0) {
      *message += QObject::tr(" It must be a number that is not negative.");
    }
    return false;
  }
  return true;
}

void Tool::initAlgorithm(const QVariantMap& /*configuration*/) {
  std::vector<QgsProcessingParameterDefinition*> parameters;
  std::vector<QgsProcessingOutputDefinition*> results;
  define(Form([&](QgsProcessingParameterDefinition* parameter) { parameters.push_back(parameter); },
              [&](QgsProcessingOutputDefinition* result) { results.push_back(result); }));
  arrangeForDialog(parameters, identity().shown);
  for (QgsProcessingParameterDefinition* parameter : parameters) addParameter(parameter);
  for (QgsProcessingOutputDefinition* result : results) addOutput(result);
}

bool Tool::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                            QgsProcessingFeedback* feedback) {
  // What is thrown here would reach a script only as "There were errors", so it waits for the next step.
  try {
    open(Run(*this, parameters, context, feedback));
  } catch (...) {
    failure_ = std::current_exception();
  }
  return true;
}

QVariantMap Tool::processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                   QgsProcessingFeedback* feedback) {
  Run run(*this, parameters, context, feedback);
  if (inDesktop() && run.definition("REPORT") != nullptr) setReportWritten(run.given("REPORT"));
  if (guarded(*this, [&] { failure_ ? std::rethrow_exception(failure_) : execute(run); })) return run.results;
  context.setLayersToLoadOnCompletion({});
  throw QgsProcessingException(QObject::tr("Cancelled. No file was changed."));
}

}  // namespace loft
