#include "surface/coarse_levels.hpp"

#include "base/function_surface.hpp"
#include "base/parallel.hpp"
#include "grids/grid_spline.hpp"
#include "model/patch_spline.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"

namespace loft {
namespace {

/// Twice the points of the fine level's patches, so that these agree across still wider gaps.
constexpr Patching kBlockPatching{.capacity = 72,
                                  .overlap = 0.75,
                                  .octants = {.perOctant = 5, .thinning = 0.3, .radii = 128, .sparse = 36},
                                  .rim = true};
/// Fewer means than this show nothing that a patch of the fine level does not see.
constexpr std::size_t kFewestMeans = 20;
/// About 5 MB of refits.
constexpr std::size_t kRefitsKept = 1024;
/// Beyond the points each knot is this much farther from the last, up to so many sides of their box. Every
/// level has died out by then.
constexpr double kKnotGrowth = 1.4;
constexpr double kLatticeMargin = 30;
/// The lattice is worked out in so many strips for each thread. Patches on their border are fitted twice.
constexpr std::size_t kStripsPerThread = 2;

std::vector<double> knotsAcross(double low, double high, double step, double margin) {
  const int count = static_cast<int>(std::ceil((high - low) / step));
  std::vector<double> knots;
  for (int i = 0; i <= count; ++i) knots.push_back(low + i * step);
  for (int k = 0; step * std::pow(kKnotGrowth, k) < margin; ++k) {
    const double beyond = step * std::pow(kKnotGrowth, k);
    knots.insert(knots.begin(), knots.front() - beyond);
    knots.push_back(knots.back() + beyond);
  }
  return knots;
}

Element fitOn(const SurfacePtr& below, const SplineModel& spline, Neighbourhood near,
              const Monitor& monitor) {
  near.base = below;
  near.subtractBase(monitor);
  return fitPatch(spline, near, monitor);
}

/// A level added to those `below` it, as a bicubic spline on a lattice. The finer levels ask for it at every
/// patch, and from a lattice that costs next to nothing.
SurfacePtr tabulated(const Cloud& means, const Box& body, const LevelModel& level, const SurfacePtr& below,
                     const Monitor& monitor) {
  // The search for the blocks' side goes by a sample, and may leave a few more means than it was asked for.
  const bool oneSolve = means.size() < 2 * CoarseLevels::kMeansInOneSolve;
  const double side = body.longerSide();
  const Partition partition(
      {means, oneSolve ? OctantSearch{.everything = true} : kBlockPatching.octants},
      oneSolve ? Layout::regular(body.grown(side / 2, side / 2), 1, 1, kBlockPatching.overlap)
               : kBlockPatching.layout(means),
      [&](const Neighbourhood& near, const Monitor& inner) {
        return fitOn(below, level.spline, near, inner);
      });

  const double step = std::max(level.blockSide, side / CoarseLevels::kMostBlocksAlong) / 2;
  const std::vector<double> xs = knotsAcross(body.west, body.east, step, kLatticeMargin * side);
  const std::vector<double> ys = knotsAcross(body.south, body.north, step, kLatticeMargin * side);
  std::vector<double> values(xs.size() * ys.size());
  // The first question solves the one patch, on all threads; after that, few rows at a time cost no more.
  if (oneSolve) std::ignore = partition.evaluate({{xs[0]}, {ys[0]}}, 1, monitor);
  const std::size_t strip = oneSolve ? 1 : divideUp(ys.size(), kStripsPerThread * threadCount(monitor));
  parallelRanges(ys.size(), strip, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    Places rows{xs, {ys.data() + first, ys.data() + last}, true};
    std::ranges::reverse(rows.ys);
    const std::vector<double> fromNorth = partition.evaluate(rows, 1, monitor);
    for (std::size_t row = first; row < last; ++row)
      std::copy_n(&fromNorth[(last - 1 - row) * xs.size()], xs.size(), &values[row * xs.size()]);
  });
  return bicubicThrough(xs, ys, std::move(values));
}

}  // namespace

CoarseLevels::CoarseLevels(const Cloud& cloud, double mean, std::span<const LevelModel> models,
                           const Monitor& monitor)
    : mean_(constantSurface(mean)) {
  std::vector<std::optional<Blocks>> blocks(models.size());
  parallelFor(models.size(), monitor.quiet(), [&](std::size_t k) {
    blocks[k].emplace(cloud, models[k].blockSide, Blocks::Use::Gaps, monitor);
  });
  for (std::size_t k = 0; k < models.size(); ++k) {
    if (blocks[k]->means()->size() < kFewestMeans) continue;
    SurfacePtr sum = tabulated(*blocks[k]->means(), cloud.body(), models[k], surface(), monitor);
    levels_.push_back({std::move(*blocks[k]), models[k].spline, std::move(sum)});
  }
}

SurfacePtr CoarseLevels::without(std::size_t count, const Box& withheld, const Monitor& monitor) const {
  if (count == 0) return mean_;
  const Level& level = levels_[count - 1];
  const Box lacking = level.blocks.covering(withheld);
  const std::array key{real(count), lacking.west, lacking.south, lacking.east, lacking.north};
  if (const std::scoped_lock lock(mutex_); refits_.contains(key)) return refits_.at(key);

  const Cloud& means = *level.blocks.means();
  const Neighbourhood near =
      NeighbourSearch(means, kBlockPatching.octants)
          .around(lacking.centre(), kBlockPatching.usualInner(), -1,
                  [&](std::uint32_t id) { return !lacking.contains(means.samples().position(id)); });
  SurfacePtr refit = without(count - 1, lacking, monitor);
  if (!near.ids.empty()) refit = fitOn(refit, level.spline, near, monitor).surface();
  const std::scoped_lock lock(mutex_);
  if (refits_.size() >= kRefitsKept) refits_.clear();
  return refits_[key] = refit;
}

}  // namespace loft
