#pragma once

#include <qgsprocessingalgorithm.h>
#include <qgsprocessingfeedback.h>

#include <functional>
#include <optional>

#include "loft/monitor.hpp"
#include "processing/compat.hpp"
#include "processing/labels.hpp"
#include "processing/words.hpp"

namespace loft {

/// One run of a tool: its parameters, its log and its results.
class Run {
 public:
  Run(const QgsProcessingAlgorithm& tool, const QVariantMap& parameters, QgsProcessingContext& context,
      QgsProcessingFeedback* feedback);
  /// A step of this run that reads another tool's parameters. `reword` puts its messages in this tool's
  /// terms. All must outlive it.
  [[nodiscard]] Run nested(const QgsProcessingAlgorithm& tool, const QVariantMap& parameters,
                           std::function<QString(const QString&)> reword) const;

  [[nodiscard]] const QgsProcessingAlgorithm& tool() const { return tool_; }
  [[nodiscard]] const QVariantMap& parameters() const { return parameters_; }
  [[nodiscard]] QgsProcessingContext& context() const { return context_; }
  /// Null if the tool has no such parameter.
  [[nodiscard]] const QgsProcessingParameterDefinition* definition(const char* key) const;
  /// A parameter's label, without the hint in brackets that ends it.
  [[nodiscard]] QString titleOf(const char* key) const;

  /// The parameters that name layers or files to read.
  [[nodiscard]] QgsProcessingParameterDefinitions inputs() const;

  /// Whether the tool has this parameter and the user filled it in.
  [[nodiscard]] bool given(const char* key) const;
  /// The same, but not if it has its default. A dialog fills in every choice.
  [[nodiscard]] bool changed(const char* key) const;
  [[nodiscard]] std::optional<double> number(const char* key) const;
  [[nodiscard]] int integer(const char* key) const;
  [[nodiscard]] int choice(const char* key) const;
  [[nodiscard]] bool flag(const char* key) const;
  [[nodiscard]] QString words(const char* key) const;
  /// Those of a list of fields.
  [[nodiscard]] QStringList names(const char* key) const {
    return words(key).split(QLatin1Char(';'), Qt::SkipEmptyParts);
  }
  [[nodiscard]] QgsCoordinateReferenceSystem crs(const char* key) const;
  [[nodiscard]] std::optional<Box> box(const char* key, const QgsCoordinateReferenceSystem& crs) const;
  /// Null if not given. Invalid geometries are skipped if the user asks for that, and otherwise let through.
  [[nodiscard]] std::unique_ptr<QgsProcessingFeatureSource> features(const char* key) const;
  /// A layer in that input's stead, with its limit. It must outlive the result.
  [[nodiscard]] std::unique_ptr<QgsProcessingFeatureSource> featuresOf(QgsVectorLayer& layer,
                                                                       const char* key) const;
  static constexpr std::size_t kNoLimit = std::numeric_limits<std::size_t>::max();
  [[nodiscard]] std::size_t featureLimit(const char* key) const;
  /// The value without its wrapping, which may select features, ask for loading, or be an expression.
  [[nodiscard]] QVariant bare(const char* key) const;
  /// The file behind an input; empty if there is none.
  [[nodiscard]] QString fileOf(const char* key) const {
    return given(key) ? fileOf(key, bare(key)) : QString();
  }
  /// The bare values of an input that may have several, and the file behind one of them.
  [[nodiscard]] QVariantList itemsOf(const char* key) const;
  [[nodiscard]] QString fileOf(const char* key, const QVariant& item) const;

  /// For the step between two shares of the whole run.
  [[nodiscard]] Monitor monitor(double from, double to) const { return whole_.part(from, to); }

  /// Says beside the progress bar what is being done.
  void begin(const QString& step) const {
    if (feedback_ != nullptr) feedback_->setProgressText(step);
  }

  template <class... Values>
  void log(const QString& pattern, const Values&... values) const {
    if (feedback_ != nullptr) feedback_->pushInfo(worded_(phrase(pattern, values...)));
  }
  template <class... Values>
  void warn(const QString& pattern, const Values&... values) const {
    if (feedback_ != nullptr) feedback_->pushWarning(worded_(phrase(pattern, values...)));
  }

  QVariantMap results;

 private:
  [[nodiscard]] QgsProcessingFeatureSourceDefinition sourceOptions(const char* key) const;

  const QgsProcessingAlgorithm& tool_;
  const QVariantMap& parameters_;
  QgsProcessingContext& context_;
  QgsProcessingFeedback* feedback_;
  Monitor whole_;
  std::function<QString(const QString&)> worded_;
};

/// Throws unless one of these outputs is given.
void requireAnyOutput(const Run& run, std::initializer_list<const char*> keys);

/// NULL for NaN.
QVariant numberOrNull(double value);

}  // namespace loft
