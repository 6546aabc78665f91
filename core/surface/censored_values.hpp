#pragma once

#include "domain/domain.hpp"

namespace loft {

/// The censored points of a survey, such as values below a detection limit, and dry wells.
class CensoredValues {
 public:
  CensoredValues(CloudPtr points, const Monitor& monitor);

  [[nodiscard]] bool empty() const { return ids_.empty(); }
  /// The points on which a model is chosen: the exact ones, or all if those are too few.
  [[nodiscard]] const CloudPtr& exact() const { return exact_; }
  /// Whether 0 is the lowest of the bounds, as it is for concentrations.
  [[nodiscard]] bool endAtZero() const;

  /// All points, each censored one with the mean of its leave-one-out prediction, truncated to its bounds.
  /// That is repeated, as in the EM algorithm of Militino and Ugarte, Analyzing censored spatial data. The
  /// options must have a model.
  [[nodiscard]] CloudPtr imputed(const DomainPtr& domain, const SurfaceOptions& options,
                                 const Monitor& monitor) const;

 private:
  CloudPtr points_, exact_;
  std::vector<std::size_t> ids_;
};

}  // namespace loft
