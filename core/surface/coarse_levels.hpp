#pragma once

#include <map>
#include <mutex>

#include "model/surface_model.hpp"
#include "observations/blocks.hpp"

namespace loft {

/// The sum of a subset's mean and its coarse levels. A patch sees too few points to bridge a wide gap, so
/// these give all patches there one surface to agree on. It is multilevel interpolation, as in Floater and
/// Iske, Multistep scattered data interpolation using compactly supported radial basis functions.
class CoarseLevels {
 public:
  /// Up to so many means take one solve of a few milliseconds; more are fitted in patches.
  static constexpr std::size_t kMeansInOneSolve = 400;
  /// A level is kept on a lattice of half blocks, and so many blocks along a side bound its size.
  static constexpr double kMostBlocksAlong = 200;

  /// A level for which the cloud has too few blocks is left out.
  CoarseLevels(const Cloud& cloud, double mean, std::span<const LevelModel> models, const Monitor& monitor);

  /// Whether the sum is the mean alone.
  [[nodiscard]] bool empty() const { return levels_.empty(); }
  [[nodiscard]] const SurfacePtr& surface() const { return empty() ? mean_ : levels_.back().sum; }
  /// The same sum, with each level fitted again without the points in a box. It holds in and around that box.
  [[nodiscard]] SurfacePtr without(const Box& withheld, const Monitor& monitor) const {
    return without(levels_.size(), withheld, monitor);
  }

 private:
  struct Level {
    Blocks blocks;
    SplineModel spline;
    /// Of this level and those before it.
    SurfacePtr sum;
  };
  /// The sum of the first `count` levels.
  [[nodiscard]] SurfacePtr without(std::size_t count, const Box& withheld, const Monitor& monitor) const;

  SurfacePtr mean_;
  std::vector<Level> levels_;
  /// The recent refits, by their level and the blocks that they lack: neighbouring points ask for the same
  /// one.
  mutable std::map<std::array<double, 5>, SurfacePtr> refits_;
  mutable std::mutex mutex_;
};

}  // namespace loft
