#pragma once

#include "base/jet.hpp"
#include "surface/subset_surface.hpp"

namespace loft {

/// Draws the suspects that are kept, which the levels never saw. Each is a peak or pit that dies out without
/// a rim towards each of its neighbours and before any line, so that a blunder harms nothing beyond them.
class Peaks {
 public:
  /// `kept` are indices of the subset's measured points, and `others` is the surface through the rest. A peak
  /// is lowered by the `smoothing` weight as any point's is.
  Peaks(const Subset& subset, std::span<const std::size_t> kept, const SubsetSurface& others,
        double smoothing, const Monitor& monitor);

  /// Adds its planes to `out`.
  void addTo(std::span<double> out, const Places& places) const;

 private:
  struct Peak {
    Point at;
    double height = 0, radius = 0;
    /// Of the planes that fall from 1 at the suspect to 0 at each neighbour.
    std::vector<Point> slopes;

    [[nodiscard]] Jet jetAt(Point place) const;
  };
  std::vector<Peak> peaks_;
};

}  // namespace loft
