#pragma once

#include "processing/form.hpp"
#include "processing/run.hpp"

namespace loft {

/// Set by the plugin, which knows where its files are.
void setPluginFolder(const QString& folder);
QString pluginFile(const char* name);
QString iconPath();

/// A Processing algorithm in four steps: identity, parameters, opening the inputs, and the work.
class Tool : public QgsProcessingAlgorithm {
 public:
  enum class Group { Automatic, Scattered, Grids, Earthworks, Series };
  struct Identity {
    const char* id;
    Group group;
    QString name, summary, tags, help;
    /// The inputs that the dialog shows, in their order. Null: those that are not declared as advanced.
    const char* shown = nullptr;
  };

  [[nodiscard]] QString name() const final { return QString::fromLatin1(identity().id); }
  [[nodiscard]] QString displayName() const final { return identity().name; }
  [[nodiscard]] QString shortDescription() const final { return identity().summary; }
  [[nodiscard]] QString shortHelpString() const final;
  [[nodiscard]] QString helpUrl() const final;
  [[nodiscard]] QStringList tags() const final;
  [[nodiscard]] QString group() const final;
  [[nodiscard]] QString groupId() const final;
  [[nodiscard]] QIcon icon() const final;
  [[nodiscard]] QString svgIconPath() const final { return iconPath(); }

  /// Lets through the text files, LAS files and subdatasets that Loft reads and Processing cannot.
  bool checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                            QString* message) const final;

 protected:
  [[nodiscard]] virtual Identity identity() const = 0;
  virtual void define(const Form& form) const = 0;
  /// On the main thread, the only one that may touch a project's layers.
  virtual void open(const Run& run) = 0;
  virtual void execute(Run& run) = 0;

 private:
  void initAlgorithm(const QVariantMap& configuration) final;
  bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback* feedback) final;
  QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                               QgsProcessingFeedback* feedback) final;

  std::exception_ptr failure_;
};

/// A new tool of this class, which can make more of itself.
template <class Concrete>
Tool* makeTool() {
  struct Instance final : Concrete {
    [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Instance(); }
  };
  return new Instance();
}

}  // namespace loft
