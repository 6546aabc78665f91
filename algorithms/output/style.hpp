#pragma once

#include "processing/run.hpp"

namespace loft {

enum class Ramp { Values, Errors };

/// If the raster is to be loaded, gives one of its bands a colour ramp over this range when it is.
void styleOnLoad(const Run& run, const QString& destination, int band, Ramp ramp, double low, double high);

}  // namespace loft
