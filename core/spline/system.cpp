#include "spline/system.hpp"

namespace loft {

System::LeftOut System::leaveOneOut(const Monitor& monitor) const {
  std::vector<double> ofErrors = leftOutVariances(monitor);
  return {timesWeights(ofErrors), std::move(ofErrors)};
}

std::vector<double> System::timesWeights(const std::vector<double>& factors) const {
  std::vector<double> result = byCondition(spline().weights);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] *= factors[i];
  return result;
}

}  // namespace loft
