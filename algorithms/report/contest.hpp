#pragma once

#include "input/points.hpp"
#include "loft/scattered.hpp"

namespace loft {

struct Contender {
  /// The tool and the parameters that repeat it.
  QString tool{}, parameters{};
  /// Of the method, whatever its settings.
  QString name{};
  /// Null if it was not fitted to all points; `method` then says why.
  FitPtr fit{};
  /// What it was fitted to.
  CloudPtr cloud{};
  QString method{};
  /// In holdouts that resemble the map's gaps; NaN without a fit.
  double error = kNaN;
};

/// loft:surface with these options. It has no error.
Contender automaticContender(const CloudPtr& cloud, const SurfaceOptions& options, const FitPtr& fit);

/// Every scattered tool on these points, the best first, and those without a fit last. `automatic` is
/// loft:surface's fit with these options. The outliers that it finds are never scored, and if it leaves them
/// out, so do all.
std::vector<Contender> holdContest(const CloudPtr& cloud, const SurfaceOptions& options,
                                   const FitPtr& automatic, const Monitor& monitor);

/// loft:surface, which always has a fit.
const Contender& automaticAmong(const std::vector<Contender>& contenders);

/// The expected error of loft:surface's map, scaled by how this contender compares with it.
double mapErrorOf(const Contender& contender, const std::vector<Contender>& contenders);

}  // namespace loft
