#pragma once

#include "observations/observations.hpp"
#include "selection/response_choice.hpp"

namespace loft {

/// What each covariate is worth, in the values' units, from the response of each column. The errors are
/// relative to that of those responses.
std::vector<CovariateEffect> effectsOf(std::span<const ChosenResponse> chosen,
                                       const Observations& observations);

}  // namespace loft
