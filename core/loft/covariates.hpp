#pragma once

#include <string>

#include "loft/surface.hpp"

namespace loft {

/// Something that is known all over the map, and may help to explain the values: elevation, for temperature.
struct Covariate {
  std::string name{};
  /// In the samples' coordinates, with NaN where it is not known. It is asked for values, and for derivatives
  /// if the fit is; never for errors.
  SurfacePtr values{};
};

/// What a covariate was found to be worth.
struct CovariateEffect {
  std::string name{};
  /// If not, the surface does not depend on its values.
  bool used = false;
  /// Its slope changes with its own value, or from place to place.
  bool curved = false;
  bool varying = false;
  /// The change in the surface for one unit of it: the mean over the samples, and the range of nine in ten.
  double slope = 0;
  double lowSlope = 0;
  double highSlope = 0;
  /// The cross-validated error with it and without it, beside the other covariates that are used.
  double errorWith = 0;
  double errorWithout = 0;
  /// Its range at the samples. The response continues for half that range beyond each end, and levels out.
  double lowest = 0;
  double highest = 0;
};

}  // namespace loft
