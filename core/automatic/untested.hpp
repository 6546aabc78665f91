#pragma once

#include "loft/scattered.hpp"

namespace loft {

/// A floor under the stated error at places that are farther from the points than any holdout can be. Nothing
/// has tested the surface there, so its error may be as large as the difference between two values at random.
class UntestedError {
 public:
  UntestedError() = default;
  UntestedError(CloudPtr cloud, Transform transform);

  /// Raises the standard errors at the places to it.
  void raise(std::vector<double>& errors, const Places& places) const;

 private:
  /// Null if there is no floor.
  CloudPtr cloud_;
  double tested_ = 0;
  double spread_ = 0;
};

}  // namespace loft
