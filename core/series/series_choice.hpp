#pragma once

#include "selection/validator.hpp"
#include "series/station_kriging.hpp"

namespace loft {

/// Chooses one spline for all dates together, as far as the options leave it open. Each date counts with its
/// own scale. The validator is that of the table's stations.
SplineModel chooseForAllDates(const StationKriging& kriging, const DatedValues& values,
                              const Validator& validator, const SurfaceOptions& options,
                              const Monitor& monitor);

}  // namespace loft
