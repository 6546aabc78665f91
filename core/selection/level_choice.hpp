#pragma once

#include "model/surface_model.hpp"
#include "selection/validator.hpp"

namespace loft {

/// Sets the model's levels, their share beside natural neighbours, and its spline for errors. The
/// observations must be free of its trend. Few residuals from a regression leave the choice largely to
/// chance, so the kernel and smoothing of that regression may be `preferred`: they stay unless the hold-outs
/// clearly favour others.
void chooseLevels(SurfaceModel& model, const Observations& observations, const Validator& validator,
                  const SurfaceOptions& options, const std::optional<SplineModel>& preferred,
                  const Monitor& monitor);

}  // namespace loft
