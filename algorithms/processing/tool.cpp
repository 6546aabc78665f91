#include "processing/tool.hpp"

#include <qgsexception.h>

#include <QFileInfo>
#include <QIcon>

#include "tables/las.hpp"
#include "tables/text_table.hpp"

namespace loft {
namespace {

QString& storedIconPath() {
  static QString path;
  return path;
}

/// Processing catches only its own exceptions; any other would end QGIS. False if cancelled.
template <class Work>
bool guarded(const Work& work) {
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
    throw QgsProcessingException(QString::fromUtf8(error.what()));
  }
}

}  // namespace

void setIconPath(const QString& path) { storedIconPath() = path; }
QString iconPath() { return storedIconPath(); }

QString Tool::shortHelpString() const {
  return identity().summary + QStringLiteral("\n\n") + identity().help + QStringLiteral("\n\n") +
         QObject::tr("Rest the pointer on a field for its help.");
}

QStringList Tool::tags() const {
  return (QObject::tr("interpolation,interpolate,spline,surface,raster,grid,DEM,elevation,") +
          identity().tags)
      .split(QLatin1Char(','));
}

QString Tool::group() const {
  const QStringList names{QObject::tr("Automatic interpolation"),
                          QObject::tr("Interpolation of scattered points"),
                          QObject::tr("Resampling and downscaling")};
  return names.at(static_cast<int>(identity().group));
}

QString Tool::groupId() const {
  constexpr std::array kIds{"automatic", "scattered", "grids"};
  return QString::fromLatin1(kIds.at(static_cast<std::size_t>(identity().group)));
}

QIcon Tool::icon() const { return QIcon(iconPath()); }

bool Tool::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                QString* message) const {
  const Run run(*this, parameters, context, nullptr);
  for (const QgsProcessingParameterDefinition* parameter : parameterDefinitions()) {
    const QVariant value = parameters.value(parameter->name());
    const bool input = parameter->name() == QLatin1String("INPUT");
    const QString path =
        input && run.definition("X_FIELD") != nullptr ? run.bare("INPUT").toString() : QString();
    if (isTextTable(path) || isLasFile(path)) continue;
    const QByteArray key = parameter->name().toLatin1();
    if (parameter->type() == QLatin1String("raster") && QFileInfo(run.fileOf(key)).isFile()) continue;
    // Each of several rasters is named later if it cannot be opened.
    if (parameter->type() == QLatin1String("multilayer")) continue;
    if (parameter->checkValueIsAcceptable(value, &context)) continue;
    if (message == nullptr) return false;
    const auto* number = dynamic_cast<const QgsProcessingParameterNumber*>(parameter);
    *message = compat::isNull(value)
                   ? phrase(QObject::tr("%1 (%2) is required."), parameter->description(), parameter->name())
                   : phrase(QObject::tr("Incorrect value for %1 (%2): \"%3\" cannot be used or opened."),
                            parameter->description(), parameter->name(), value.toString());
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
  define(Form([this](QgsProcessingParameterDefinition* parameter) { addParameter(parameter); },
              [this](QgsProcessingOutputDefinition* output) { addOutput(output); }));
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
  if (guarded([&] { failure_ ? std::rethrow_exception(failure_) : execute(run); })) return run.results;
  context.setLayersToLoadOnCompletion({});
  throw QgsProcessingException(QObject::tr("Cancelled. No file was changed."));
}

}  // namespace loft
