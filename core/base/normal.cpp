#include "base/normal.hpp"

#include <boost/math/special_functions/erf.hpp>

namespace loft {

double normalQuantile(double probability) {
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability);
}

}  // namespace loft
