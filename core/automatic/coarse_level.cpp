#include "automatic/coarse_level.hpp"

#include "base/parallel.hpp"
#include "grids/grid_spline.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"

namespace loft {
namespace {

/// Twice the points of the fine level's patches, since noisy means need more.
constexpr Patching kBlockPatching{.capacity = 72,
                                  .overlap = 0.75,
                                  .octants = {.perOctant = 5, .thinning = 0.3, .radii = 128, .sparse = 36},
                                  .rim = true};
/// About 5 MB of them.
constexpr std::size_t kRefitsKept = 1024;
/// Beyond the points each knot is this much farther from the last, up to so many sides of their box. Every
/// level has died out by then.
constexpr double kKnotGrowth = 1.4;
constexpr double kLatticeMargin = 30;
/// Rows and columns of the lattice in one thread's turn.
constexpr std::size_t kLatticeTile = 64;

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

}  // namespace

CoarseLevel::CoarseLevel(Blocks blocks, Model model, LevelPtr coarser, const Monitor& monitor)
    : blocks_(std::move(blocks)),
      model_(std::move(model)),
      coarser_(std::move(coarser)),
      whole_(onLattice(monitor)) {}

// Finer levels ask for it at every patch, and from a lattice of half blocks that costs next to nothing.
SurfacePtr CoarseLevel::onLattice(const Monitor& monitor) const {
  const Cloud& means = *blocks_.means();
  const Box& body = blocks_.body();
  const bool global = takesOneSolve(means);
  const double side = body.longerSide();
  const Partition partition(
      {means, global ? OctantSearch{.everything = true} : kBlockPatching.octants},
      global ? Layout::regular(body.grown(side / 2, side / 2), 1, 1, kBlockPatching.overlap)
             : kBlockPatching.layout(means),
      [&](Neighbourhood near, const Monitor& inner) {
        near.subtract(coarser_->surface(), inner);
        return model_(near, inner);
      });

  const std::vector<double> xs = knotsAcross(body.west, body.east, blocks_.side() / 2, kLatticeMargin * side);
  std::vector<double> ys = knotsAcross(body.south, body.north, blocks_.side() / 2, kLatticeMargin * side);
  std::ranges::reverse(ys);
  Samples nodes;
  for (auto* column : {&nodes.x, &nodes.y, &nodes.z}) column->resize(xs.size() * ys.size());
  parallelRanges(ys.size(), kLatticeTile, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    const Places rows{xs, {ys.data() + first, ys.data() + last}, true};
    const std::vector<double> values = partition.evaluate(rows, 1, monitor);
    for (std::size_t i = 0, at = first * xs.size(); i < values.size(); ++i, ++at) {
      nodes.x[at] = rows[i].x;
      nodes.y[at] = rows[i].y;
      nodes.z[at] = values[i];
    }
  });
  return fitGridSpline(nodes, {}, monitor.quiet());
}

SurfacePtr CoarseLevel::without(const Box& withheld, const Monitor& monitor) const {
  const Box lacking = blocks_.covering(withheld);
  const std::array key{lacking.west, lacking.south, lacking.east, lacking.north};
  if (const std::scoped_lock lock(mutex_); refits_.contains(key)) return refits_.at(key);

  const Cloud& means = *blocks_.means();
  Neighbourhood near = NeighbourSearch(means, kBlockPatching.octants)
                           .around(lacking.centre(), kBlockPatching.usualInner(), -1, [&](std::uint32_t id) {
                             return !lacking.contains(means.samples().position(id));
                           });
  SurfacePtr refit = coarser_->without(lacking, monitor);
  if (!near.ids.empty()) {
    near.subtract(refit, monitor);
    refit = model_(near, monitor).surface();
  }
  const std::scoped_lock lock(mutex_);
  if (refits_.size() >= kRefitsKept) refits_.clear();
  return refits_[key] = refit;
}

}  // namespace loft
