#pragma once

#include <QRgb>
#include <array>

#include "processing/run.hpp"

namespace loft {

enum class Ramp { Values, Errors };

/// Evenly spaced, from the lowest value to the highest.
std::array<QRgb, 5> coloursOf(Ramp ramp);

/// If the raster is to be loaded, gives one of its bands a colour ramp over this range when it is.
void styleOnLoad(const Run& run, const QString& destination, int band, Ramp ramp, double low, double high);

}  // namespace loft
