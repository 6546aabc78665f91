#pragma once

#include "patches/neighbourhood.hpp"
#include "spline/spline.hpp"

namespace loft {

/// The frame of an isotropic pilot fit, with the kernel drawn out along the direction in which the pilot's
/// slope varies least: along a channel or a ridge. The ratio of the lengths is that of the slope's variances
/// across and along, to the power `strength`.
///
/// The slopes are taken at the points, and with `probeWeight` each on a grid between them. Between
/// cross-sections the pilot has no slopes but those of its own sagging, yet at the points of survey lines
/// only those along the lines show.
Frame anisotropicFrame(const Spline& pilot, const Neighbourhood& near, double strength, double probeWeight,
                       const Monitor& monitor);

}  // namespace loft
