#pragma once

#include <span>

#include "loft/samples.hpp"
#include "loft/surface.hpp"

namespace loft {

/// Places along the streams, at most `step` apart, each with the change after which a surface falls all the
/// way down every stream. A stream also lies below the ground within `width` of it. The streams must meet at
/// their ends only. Each network drains to its lowest end, and to any other that lies well below its
/// junction. The values are taken to grow downwards if they are `depths`, or if the streams run along their
/// ridges.
Samples changesAlongStreams(const Surface& surface, std::span<const Path> streams, bool depths, double step,
                            double width, const Monitor& monitor);

}  // namespace loft
