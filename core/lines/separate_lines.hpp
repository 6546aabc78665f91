#pragma once

#include <optional>
#include "loft/lines.hpp"

namespace loft {

/// A vertex near which two of the lines meet, or one meets itself; empty if none does.
std::optional<Point> firstMeeting(const std::vector<Path>& paths);

/// The Noder for programs that have no geometry library. It throws if barriers meet.
NodedLines separateLines(const std::vector<Path>& paths, bool barriers);

}  // namespace loft
