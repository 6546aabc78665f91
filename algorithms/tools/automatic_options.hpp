#pragma once

#include "input/covariates.hpp"

/// What loft:surface and loft:compare share: the keys of the automatic surface, and what the log says of it.
namespace loft {

/// TRANSFORM, and the keys that fix the kernel and its anisotropy.
void defineKernel(const Form& form);
/// Those, OUTLIERS, GROUP_FIELD and QUALIFIER_FIELD, and the outputs MAP_RMSE and OUTLIERS_FOUND.
void defineAutomatic(const Form& form);

/// Logs what each covariate is worth, and how much of the map lies beyond the values that it has at the
/// points. `map` is a box of the plane.
void tellEffects(const Run& run, const Covariates& covariates, const Summary& summary, const Cloud& cloud,
                 const Box& map);

/// Sets MAP_RMSE, and logs it.
void tellMapError(Run& run, double mapRmse, bool masked = false);
/// Lists the offsets of the groups.
void tellOffsets(const Run& run, const Points& points, const Summary& summary);

/// Sets OUTLIERS_FOUND, takes those that were left out off POINTS_USED, and names the worst.
void tellOutliers(Run& run, const Points& points, const Summary& summary);

/// Logs the floor at zero, and warns of whatever else the fit found doubtful.
void tellDoubts(const Run& run, const Summary& summary);

KernelChoice fixedChoiceOf(const Run& run);

}  // namespace loft
