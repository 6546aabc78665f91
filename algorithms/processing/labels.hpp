#pragma once

#include <qgsprocessingalgorithm.h>

namespace loft {

bool inDesktop();

/// Messages name parameters by their keys and tools by their ids, as scripts do. In the desktop this gives
/// them the names that the dialog shows. What is quoted, part of a path, or of the form KEY=value stays.
QString forReader(const QgsProcessingAlgorithm& tool, const QString& message);

}  // namespace loft
