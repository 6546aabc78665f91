#pragma once

#include "loft/lines.hpp"

namespace loft {

/// The Noder for programs that have no geometry library. It throws if barriers meet.
NodedLines separateLines(const std::vector<Path>& paths, bool barriers);

}  // namespace loft
