#pragma once

#include "model/surface_model.hpp"
#include "selection/validator.hpp"

namespace loft {

/// A model, with the observations freed of its trend, and their hold-outs.
struct Choice {
  SurfaceModelPtr model;
  Observations observations;
  Validator validator;
};

/// Chooses all that the options leave open: first the trend, and then the levels.
Choice chooseModel(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                   const Monitor& monitor);

/// Throws if the model's lengths are thousands of times off. They then belong to another survey, or to a
/// damaged file.
void requireLikeSpacing(const SurfaceModel& model, const Cloud& points);

/// Takes the options' model, and searches for nothing.
Choice adoptModel(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                  const Monitor& monitor);

}  // namespace loft
