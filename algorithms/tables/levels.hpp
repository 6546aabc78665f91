#pragma once

#include <QString>
#include <vector>

namespace loft {

/// Reads numbers or dates parted by commas, semicolons or blanks, and ranges written first:last:step.
std::vector<double> parseLevels(const QString& list, const char* key = "LEVELS");

/// The levels of the data if they are few, or else eleven even steps across them.
std::vector<double> usualLevels(std::vector<double> measured);

}  // namespace loft
