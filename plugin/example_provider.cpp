#include "example_provider.hpp"

#include <qgsapplication.h>
#include <qgsprocessingmodelalgorithm.h>
#include <qgsprocessingregistry.h>

#include "processing/tool.hpp"

namespace loft {

ExampleProvider::ExampleProvider() {
  // The contours are GDAL's, whose provider may come later.
  connect(QgsApplication::processingRegistry(), &QgsProcessingRegistry::providerAdded, this,
          [this](const QString& added) {
            if (added == QLatin1String("gdal")) refreshAlgorithms();
          });
}

QIcon ExampleProvider::icon() const { return QIcon(iconPath()); }
QString ExampleProvider::svgIconPath() const { return iconPath(); }

void ExampleProvider::loadAlgorithms() {
  auto model = std::make_unique<QgsProcessingModelAlgorithm>();
  if (model->fromFile(pluginFile("example/points_to_contours.model3"))) addAlgorithm(model.release());
}

}  // namespace loft
