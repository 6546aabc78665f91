#pragma once

#include <map>
#include <mutex>

#include "automatic/level.hpp"
#include "automatic/model.hpp"
#include "surface/blocks.hpp"

namespace loft {

/// A spline through what a coarser level leaves of block means. It averages over more points than a patch
/// holds, and gives all patches in a gap one surface to agree on.
class CoarseLevel final : public Level {
 public:
  /// Up to so many means take one solve of a few milliseconds; more are fitted in patches.
  static constexpr std::size_t kMeansInOneSolve = 400;
  /// The search for blocks goes by a sample, and may leave a few more means than it was asked for.
  static bool takesOneSolve(const Cloud& means) { return means.size() < 2 * kMeansInOneSolve; }

  CoarseLevel(Blocks blocks, Model model, LevelPtr coarser, const Monitor& monitor);

  [[nodiscard]] SurfacePtr surface() const override { return whole_; }
  [[nodiscard]] SurfacePtr without(const Box& withheld, const Monitor& monitor) const override;

 private:
  [[nodiscard]] SurfacePtr onLattice(const Monitor& monitor) const;

  Blocks blocks_;
  Model model_;
  LevelPtr coarser_;
  SurfacePtr whole_;
  /// The recent refits, by the blocks that they lack: neighbouring points ask for the same one.
  mutable std::map<std::array<double, 4>, SurfacePtr> refits_;
  mutable std::mutex mutex_;
};

}  // namespace loft
