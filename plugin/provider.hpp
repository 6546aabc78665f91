#pragma once

#include <qgsprocessingprovider.h>

namespace loft {

class Provider final : public QgsProcessingProvider {
 public:
  [[nodiscard]] QString id() const override { return QStringLiteral("loft"); }
  [[nodiscard]] QString name() const override { return QStringLiteral("Loft"); }
  [[nodiscard]] QString longName() const override;
  [[nodiscard]] QString versionInfo() const override { return QStringLiteral(LOFT_VERSION); }
  [[nodiscard]] QIcon icon() const override;
  [[nodiscard]] QString svgIconPath() const override;
  [[nodiscard]] QStringList supportedOutputRasterLayerExtensions() const override;

 protected:
  void loadAlgorithms() override;
};

}  // namespace loft
