#pragma once

#include "report/contest.hpp"

namespace loft {

/// The line for a shell that makes a contender's surface from this run's inputs, in their folder. `crs` is
/// the result's.
QString commandFor(const Run& run, const Contender& contender, const QgsCoordinateReferenceSystem& crs);

}  // namespace loft
