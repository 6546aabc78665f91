#pragma once

#include "loft/lines.hpp"

namespace loft {

/// The breaklines, with each surveyed string curved through its vertices where it has no corner. Chords would
/// cut the bends off a round pile. A string without values or at exactly one level was drawn, and stays as it
/// is. So does a segment whose curve would come close to another line.
std::vector<Breakline> curved(std::vector<Breakline> lines, const Monitor& monitor);

}  // namespace loft
