#pragma once

#include "loft/covariates.hpp"

namespace loft {

/// The means of a value, and of each covariate, over zones with these centres. NaN marks those that are not
/// known.
struct ZoneMeans {
  std::vector<Point> centres{};
  std::vector<double> values{};
  std::vector<std::vector<double>> covariates{};
};

struct LocalSlopes {
  /// The sum of each covariate, less its usual value, times its slope there. Null if none is used.
  SurfacePtr trend{};
  /// Their errors are those of predicting a zone from its neighbours.
  std::vector<CovariateEffect> effects{};
};

/// Learns the slopes from how each zone differs from its neighbours, since that is the scale nearest to the
/// detail that they will add. A covariate must explain more than chance would. The trend has values within
/// `bounds`.
LocalSlopes learnLocalSlopes(const ZoneMeans& means, std::span<const Covariate> covariates, const Box& bounds,
                             const Monitor& monitor);

}  // namespace loft
