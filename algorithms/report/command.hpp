#pragma once

#include "report/contest.hpp"

namespace loft {

/// The line for a shell that makes a contender's surface from this run's inputs.
QString commandFor(const Run& run, const QString& layerName, const Contender& contender);

}  // namespace loft
