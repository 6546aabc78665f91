#pragma once

#include <map>

#include "domain/domain.hpp"
#include "loft/scattered.hpp"

/// Levelling: an offset for each group of points, such as a flight line or a harvester's pass.
namespace loft {

/// See Summary::groupOffsets.
using GroupOffsets = std::map<double, double>;

/// The offsets as the random effects of a mixed model, whose other term is a cubic spline: Robinson,
/// That BLUP is a good thing. So what changes smoothly from line to line counts as ground.
///
/// There are none for contours and directions. If the options have a model, that says whether there are any;
/// otherwise the evidence must be very strong.
GroupOffsets groupOffsets(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                          const Monitor& monitor);

/// The cloud with its values and their bounds lowered by the offsets, in the same order.
CloudPtr lessOffsets(const CloudPtr& cloud, const GroupOffsets& offsets, Transform transform,
                     const Monitor& monitor);

}  // namespace loft
