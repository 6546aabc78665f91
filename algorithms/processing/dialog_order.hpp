#pragma once

#include <vector>

#include "processing/compat.hpp"

namespace loft {

/// Whether a dialog keeps it under "Advanced".
bool isAdvanced(const QgsProcessingParameterDefinition& parameter);

/// Puts the inputs that a dialog shows first, then the advanced ones by their subject, and then the outputs.
/// `shown` is as in Tool::Identity.
void arrangeForDialog(std::vector<QgsProcessingParameterDefinition*>& parameters, const char* shown);

}  // namespace loft
