#pragma once

#include "tables/table_reader.hpp"

/// What instruments write in a way that has only one meaning, and can be put right without asking. Each
/// repair has a warning that says what it did.
namespace loft {

/// A value from this size on is a blank: Surfer's 1.70141e38, netCDF's 9.96921e36, Geosoft's -1e32, or the
/// largest Float32.
inline constexpr double kLeastBlank = 1e30;

/// Any number from this size on counts as a no-data code.
inline constexpr double kLeastHugeCode = 1e20;

/// Whether loggers, well logs or raster formats use this number for "no data", as they do -9999.
bool isNoDataCode(double value);

/// Makes NaN of blank values, and of the positions that stand for "no fix", such as 0, 0.
void blankPlaceholders(RawSamples& raw);

/// Reads longitudes and latitudes such as -9314.86 as degrees and minutes, and -931451.6 with seconds too, if
/// they cannot be degrees. Returns the warning; empty if it changed nothing.
QString unpackDegrees(RawSamples& raw);

}  // namespace loft
