#pragma once

#include "automatic/interpolant.hpp"
#include "lines/network.hpp"

namespace loft {

/// The last level, for outliers that are kept. The levels before it never saw them. It draws each as a peak
/// or pit that ends at its nearer neighbours, so that a blunder harms nothing beyond them.
class OutlierLevel {
 public:
  /// `outliers` are points of `all`, and `others` is the surface through the rest. No peak reaches a line of
  /// `linework`, which may be null.
  OutlierLevel(const Cloud& all, std::span<const std::size_t> outliers, const Interpolant& others,
               const Linework* linework, const Monitor& monitor);

  /// Adds its planes to `out`.
  void addTo(std::span<double> out, const Places& places, std::size_t planes, const Monitor& monitor) const;

 private:
  /// Through the outlier's residual, and zero at its neighbours. It fades out within the design's radius.
  std::vector<Spline> peaks_;
};

}  // namespace loft
