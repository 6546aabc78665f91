#pragma once

#include <QString>

#include "loft/covariates.hpp"

namespace loft {

/// As in "-6.4 per 1000 of dem", with the form of the response.
QString describeEffect(const CovariateEffect& effect);

}  // namespace loft
