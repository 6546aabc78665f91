#pragma once

#include <QString>
#include <string_view>

#include "loft/samples.hpp"

namespace loft {

/// Gives the samples their bounds. `limits` is as from NumberColumn::limits(). If the values are like
/// concentrations, one below a limit is above 0, and half the limit stands in for it; otherwise the limit
/// does. Returns what to tell the user, which is empty if there are no limits.
QString setBounds(Samples& samples, std::string_view limits);

}  // namespace loft
