#pragma once

#include "surface/subset_surface.hpp"

namespace loft {

/// Draws the suspects that are kept, which the levels never saw. Each is a peak or pit that ends at its
/// nearer neighbours and before any line, so that a blunder harms nothing beyond them.
class Peaks {
 public:
  /// `kept` are indices of the subset's measured points, and `others` is the surface through the rest. A peak
  /// is lowered by the `smoothing` weight as any point's is.
  Peaks(const Subset& subset, std::span<const std::size_t> kept, const SubsetSurface& others,
        double smoothing, const Monitor& monitor);

  /// Adds its planes to `out`.
  void addTo(std::span<double> out, const Places& places, std::size_t planes, const Monitor& monitor) const;

 private:
  /// Through the suspect's residual, and zero at its neighbours. It fades out within the design's radius.
  std::vector<Spline> peaks_;
};

}  // namespace loft
