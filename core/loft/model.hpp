#pragma once

#include <string>
#include <string_view>

#include "loft/scattered.hpp"

/// Method files: all that fitSurface() has chosen, as JSON. docs/methods.md describes the format.
namespace loft {

struct SavedModel {
  /// From Summary::model, and for SurfaceOptions::model.
  SurfaceModelPtr model{};
  /// The unit of the coordinates that the model's lengths are in, such as "metre"; empty if it is not known.
  std::string unit{};
};

/// Every number is written with all its digits, so the loaded model gives the same surface bit for bit.
std::string saveModel(const SavedModel& saved);

/// Throws Error if the text is no method file, is damaged, or has a later format than this version reads.
SavedModel loadModel(std::string_view json);

/// The options, with the model and with its transform and its treatment of outliers. Throws if they ask for
/// another transform.
SurfaceOptions withModel(SurfaceOptions options, SurfaceModelPtr model);

}  // namespace loft
