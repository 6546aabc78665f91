#pragma once

#include "processing/compat.hpp"

namespace loft {

class Provider final : public compat::RasterProvider {
 public:
  [[nodiscard]] QString id() const override { return QStringLiteral("loft"); }
  [[nodiscard]] QString name() const override { return QStringLiteral("Loft"); }
  [[nodiscard]] QString longName() const override;
  [[nodiscard]] QString versionInfo() const override { return QStringLiteral(LOFT_VERSION); }
  [[nodiscard]] QIcon icon() const override;
  [[nodiscard]] QString svgIconPath() const override;

 protected:
  [[nodiscard]] std::vector<std::pair<QString, QString>> rasterFormats() const override;
  void loadAlgorithms() override;
};

}  // namespace loft
