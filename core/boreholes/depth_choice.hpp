#pragma once

#include "boreholes/depth_model.hpp"
#include "surface/calibration.hpp"

namespace loft {

struct DepthChoice {
  DepthModel model{};
  /// In holes that are withheld whole.
  double rmse = kNaN;
  Calibration calibration{};
};

/// Chooses the stretch, the dip, the kernel and, unless it is given, the smoothing, by withholding whole
/// holes.
DepthChoice chooseDepthModel(const Boreholes& holes, const Smoothing& smoothing, const Monitor& monitor);

}  // namespace loft
