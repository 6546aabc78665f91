#pragma once

#include "input/points.hpp"
#include "loft/scattered.hpp"

/// What loft:surface and loft:compare share: the keys of the automatic surface, and what the log says of it.
namespace loft {

/// OUTLIERS and TRANSFORM, and the outputs MAP_RMSE and OUTLIERS_FOUND.
void defineAutomatic(const Form& form);

SurfaceOptions automaticOptions(const Run& run, Smoothing smoothing);

/// Sets MAP_RMSE, and logs it.
void tellMapError(Run& run, double mapRmse);

/// Sets OUTLIERS_FOUND, takes those that were left out off POINTS_USED, and names the worst.
void tellOutliers(Run& run, const Points& points, const Summary& summary);

/// Logs the floor at zero, and warns of whatever else the fit found doubtful.
void tellDoubts(const Run& run, const Summary& summary);

}  // namespace loft
