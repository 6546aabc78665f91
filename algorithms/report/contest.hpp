#pragma once

#include "input/points.hpp"
#include "loft/scattered.hpp"

namespace loft {

struct Contender {
  /// The tool and the parameters that repeat it.
  QString tool{}, parameters{};
  /// Null if it could not run; `method` then says why.
  FitPtr fit{};
  QString method{};
  /// In trials that resemble the map's gaps.
  double error = 0;
};

/// Every scattered tool on these points, the best first. `automatic` is loft:surface's fit, if it is at hand.
std::vector<Contender> holdContest(const CloudPtr& cloud, const FitPtr& automatic, const Monitor& monitor);

}  // namespace loft
