#pragma once

#include "domain/domain.hpp"

namespace loft {

/// fitSurface() in a domain that was made of the same cloud and options, for a caller that has needed it
/// before.
FitPtr fitSurface(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                  const Monitor& monitor);

}  // namespace loft
