#pragma once

#include "domain/domain.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// The stretch and the width with which the options' centrelines predict withheld points best; a stretch of 1
/// unless that clearly beats the `plain` domain.
ChannelModel chooseChannels(const CloudPtr& cloud, const DomainPtr& plain, const SurfaceOptions& options,
                            const Monitor& monitor);

}  // namespace loft
