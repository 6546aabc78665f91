#pragma once

#include <optional>

#include "facade/analysis.hpp"
#include "input/covariates.hpp"

namespace loft {

/// MINIMUM and MAXIMUM, and MINIMUM_RASTER and MAXIMUM_RASTER if the tool has them.
class ResultBounds {
 public:
  static void defineNumbers(const Form& form);
  static void defineRasters(const Form& form);

  /// On the main thread.
  explicit ResultBounds(const Run& run);

  /// In the plane of the space. `cloud` is null for cells; a warning names its points that break a raster's
  /// bound.
  [[nodiscard]] Bounds place(const Run& run, const Space& space, const CloudPtr& cloud) const;

 private:
  Bounds numbers_;
  std::optional<RasterSource> floor_, ceiling_;
};

}  // namespace loft
