#pragma once

#include <QString>
#include <vector>

namespace loft {

/// Reads numbers or dates parted by commas, semicolons or blanks, and ranges written first:last:step.
/// With `dates`, a number such as 20230115 is a date.
std::vector<double> parseLevels(const QString& list, const char* key = "LEVELS", bool dates = false);

/// The levels of the data if they are few, or else eleven even steps across them.
std::vector<double> usualLevels(std::vector<double> measured);

}  // namespace loft
