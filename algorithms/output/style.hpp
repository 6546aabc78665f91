#pragma once

#include <QRgb>
#include <array>

#include "processing/run.hpp"

namespace loft {

/// Probabilities always span 0 to 1, and differences are centred on 0.
enum class Ramp { Values, Errors, Probabilities, Differences };

/// Evenly spaced, from the lowest value to the highest.
std::array<QRgb, 5> coloursOf(Ramp ramp);

/// The values at its two ends, for a raster with this range.
std::pair<double, double> spanOf(Ramp ramp, double low, double high);

/// If the raster is to be loaded, gives one of its bands a colour ramp over this range when it is.
void styleOnLoad(const Run& run, const QString& destination, int band, Ramp ramp, double low, double high);

}  // namespace loft
