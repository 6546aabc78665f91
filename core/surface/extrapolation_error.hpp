#pragma once

#include "observations/observations.hpp"

namespace loft {

/// A floor under the stated error at places that are farther from the points than any hold-out can be.
/// Nothing has tested the surface there, so its error may be as large as the difference between two values at
/// random.
class ExtrapolationError {
 public:
  /// The observations must outlive this.
  explicit ExtrapolationError(const Observations& observations);

  /// Raises the standard errors at the places to the floor.
  void raise(std::vector<double>& errors, const Places& places) const;

 private:
  [[nodiscard]] std::vector<double> floorIn(const Subset& subset, const Places& places) const;

  const Observations& observations_;
  /// The distance up to which hold-outs test the surface.
  double tested_;
  /// The root mean square difference between two values.
  double spread_;
};

}  // namespace loft
