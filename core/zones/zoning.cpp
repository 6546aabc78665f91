#include "zones/zoning.hpp"

#include "analysis/globe.hpp"

namespace loft {

double Zoning::unitArea(double y) const {
  if (!degrees_) return 1;
  // A pixel that is centred on a pole has an area too.
  constexpr double kHighestLatitude = 89.999;
  const Point metres = metresPerDegree(std::clamp(y, -kHighestLatitude, kHighestLatitude));
  return metres.x * metres.y;
}

}  // namespace loft
