#pragma once

#include <Eigen/Core>

namespace loft {

/// Replaces each NaN by a bounded continuation of the cells around it, ring by ring, so that a spline through
/// the grid does not ring at the hole. A plane is continued exactly for the first rings.
void fillHoles(Eigen::MatrixXd& cells);

}  // namespace loft
