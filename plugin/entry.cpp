// What the Python loader calls. The library is never unloaded: dialogs and models may outlive the provider.
#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include "example_provider.hpp"
#include "processing/tool.hpp"
#include "provider.hpp"

/// Adds the providers, unless they are there. `folder` is the plugin's, in UTF-8.
extern "C" Q_DECL_EXPORT void loft_load(const char* folder) {
  loft::setPluginFolder(QString::fromUtf8(folder));
  QgsProcessingRegistry* registry = QgsApplication::processingRegistry();
  if (registry->providerById(QStringLiteral("loft")) != nullptr) return;
  registry->addProvider(new loft::Provider());
  registry->addProvider(new loft::ExampleProvider());
}

extern "C" Q_DECL_EXPORT void loft_unload() {
  for (const char* id : {loft::ExampleProvider::kId, "loft"})
    QgsApplication::processingRegistry()->removeProvider(QString::fromLatin1(id));
}
