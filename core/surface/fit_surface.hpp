#pragma once

#include "domain/domain.hpp"

namespace loft {

/// The domain in which fitSurface() fits a cloud. Unless the options fix the spline, its strings are curved.
DomainPtr domainFor(const Cloud& cloud, SurfaceOptions options, const Monitor& monitor,
                    const ChannelModel& channels = {});

/// fitSurface() in a domain that was made of the same cloud and options, for a caller that has needed it
/// before.
FitPtr fitSurface(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                  const Monitor& monitor);

}  // namespace loft
