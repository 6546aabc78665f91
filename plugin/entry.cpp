// What the Python loader calls. The library is never unloaded: dialogs and models may outlive the provider.
#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include "processing/tool.hpp"
#include "provider.hpp"

/// Adds the provider, unless it is there. `icon` is a path in UTF-8.
extern "C" Q_DECL_EXPORT void loft_load(const char* icon) {
  loft::setIconPath(QString::fromUtf8(icon));
  QgsProcessingRegistry* registry = QgsApplication::processingRegistry();
  if (registry->providerById(QStringLiteral("loft")) == nullptr) registry->addProvider(new loft::Provider());
}

extern "C" Q_DECL_EXPORT void loft_unload() {
  QgsApplication::processingRegistry()->removeProvider(QStringLiteral("loft"));
}
