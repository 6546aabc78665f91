#pragma once

#include "series/station_kriging.hpp"

namespace loft {

/// A number for every station on every date, date by date.
struct FullTable {
  std::vector<double> values{}, variances{};
};

/// Estimates each station's value on the dates that it lacks, which must be in order. A station keeps its
/// usual relation to the mean of all. What that leaves is kriged from the other stations, with the spline
/// that `choose` gives for it. What the kriging leaves is regressed on the same at the dates before and
/// after.
FullTable fillGaps(const StationKriging& kriging, const DatedValues& values,
                   const std::function<SplineModel(const DatedValues&)>& choose, const Monitor& monitor);

}  // namespace loft
