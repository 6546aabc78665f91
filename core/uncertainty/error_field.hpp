#pragma once

#include <vector>

#include "surface/model_surface.hpp"
#include "uncertainty/random_field.hpp"

namespace loft {

/// Realisations of a surface's error, over its standard error. Each is a random field less the same field
/// kriged from the points, as in Journel, Geostatistics for conditional simulation of ore bodies. So it is
/// standard normal at each place, and neighbouring places err together as the model expects them to.
class ErrorField {
 public:
  /// Whether the error is that of a new measurement, or that of the ground itself, which lacks its noise.
  enum class Of { Measurement, Ground };

  /// The surface must outlive this, and have one column.
  ErrorField(const ModelSurface& surface, const Realisations& realisations, Of target);

  /// Each realisation in turn, at places of the map. One factorisation of each patch serves them all.
  [[nodiscard]] std::vector<double> at(const Places& places, const Monitor& monitor) const;

 private:
  [[nodiscard]] std::vector<double> inPart(std::size_t part, const Places& places,
                                           const Monitor& monitor) const;

  const ModelSurface& surface_;
  RandomField field_;
  Of target_;
};

}  // namespace loft
