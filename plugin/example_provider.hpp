#pragma once

#include <qgsprocessingprovider.h>

namespace loft {

/// Offers the bundled model in the toolbox. A model finds its steps only among providers that are there
/// already, so it cannot be in Loft's own.
class ExampleProvider final : public QgsProcessingProvider {
 public:
  static constexpr const char* kId = "examples_of_loft";

  ExampleProvider();

  [[nodiscard]] QString id() const override { return QString::fromLatin1(kId); }
  [[nodiscard]] QString name() const override { return QObject::tr("Loft examples"); }
  [[nodiscard]] QIcon icon() const override;
  [[nodiscard]] QString svgIconPath() const override;

 protected:
  void loadAlgorithms() override;
};

}  // namespace loft
