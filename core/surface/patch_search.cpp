#include "surface/patch_search.hpp"

namespace loft {
namespace {

/// In spacings. Among evenly spread points, one place in 500 is farther than this from all of them.
constexpr double kRemote = 1.5;
/// In spacings. A square of this side holds four points on average, so a smaller empty one is no gap, though
/// samples along breaklines may crowd around it.
constexpr double kNarrowestGap = 2;
/// A jump has as many unknowns as a few dozen points can determine, so a patch within so many of its radii of
/// a barrier takes this many of the nearest points.
constexpr double kAtBarrier = 1.5;
constexpr std::size_t kInnerAtBarriers = 128;
/// The measured points that a patch takes if it sees mostly samples along breaklines; on the largest surveys,
/// only if it sees too few others to determine a plane.
constexpr double kFewestMeasured = 3;
constexpr std::size_t kMeasuredInner = 16;
constexpr OctantSearch kMeasuredOctants{.perOctant = 2, .thinning = 0.1};
/// In usual cells. A wider patch would carry a crease that it touches all over a gap.
constexpr double kWidestOnBreaklines = 1.5;
/// Fewer points on a patch's own side of a breakline do not show the ground there.
constexpr std::size_t kFewestOnOwnSide = 8;
/// Of the way to a point, so that the samples along a line do not count as behind it.
constexpr double kShortOfThePoint = 1 - 1e-6;

/// A crease is fitted between the points, and means nothing far beyond them. A patch that no breakline
/// passes through does better with the points on its own side, and no creases.
void dropBehindBreaklines(Neighbourhood& near, const Cloud& cloud, const LineNetwork& lines) {
  if (!near.cut || near.cut->barriers == near.cut->strands.size() || lines.breaklines().meets(near.footprint))
    return;
  const Point centre = near.footprint.centre();
  std::vector<std::uint32_t> ids = near.ids;
  std::erase_if(ids, [&](std::uint32_t id) {
    return lines.breaklines().separates(centre,
                                        between(centre, cloud.samples().position(id), kShortOfThePoint));
  });
  near = NeighbourSearch(cloud, {}).of(ids.size() < kFewestOnOwnSide ? near.ids : ids, near.footprint);
  lines.cut(near, {}, false);
}

}  // namespace

PatchSearch::PatchSearch(const Subset& subset, double blockSide, const Lengths& lengths, const Budget& budget,
                         const Monitor& monitor)
    : subset_(subset), lines_(subset.part->lines), lengths_(lengths), speedBias_(budget.speedBias) {
  if (blockSide == 0) return;
  Separation apart;
  if (lines_ != nullptr)
    apart = [this](Point a, Point b) { return distanceBetween(a, b) > 0 && lines_->separates(a, b); };
  blocks_.emplace(*subset.fitted, blockSide, Blocks::Use::Noise, monitor, apart);
  if (blocks_->means()->size() <= 2) blocks_.reset();
}

Neighbourhood PatchSearch::around(Holdout holdout, const Patching& patching, const Monitor& monitor) const {
  // The whole mean is withheld that the point has gone into.
  if (blocks_ && holdout.radius >= 0) {
    const auto [distance, id] = subset_.fitted->index().nearest(holdout.at, 1).front();
    if (distance == 0) holdout.at = blocks_->meanWith(id);
  }
  Neighbourhood near = subset_.nearest(holdout, {cloud(), patching.octants}, patching.usualInner());
  if (!(near.radius() > 0)) return {};
  complete(near, holdout, monitor);
  return near;
}

std::unique_ptr<const Partition> PatchSearch::partition(const Patching& patching, Rule rule) const {
  Layout layout = patching.layout(cloud());
  layout.setNarrowestGap(kNarrowestGap * lengths_.spacing);
  if (lines_ != nullptr && !lines_->breaklines().empty()) {
    const double widest = std::max(std::min(lengths_.gap / 2, lengths_.geometricMean()),
                                   kWidestOnBreaklines * patching.usualCell(cloud().spacing()));
    layout.alsoSplit([this, widest](const Patch& patch) {
      return patch.cell.width() > widest && lines_->breaklines().meets(patch.footprint);
    });
  }
  return std::make_unique<const Partition>(
      NeighbourSearch(cloud(), patching.octants), std::move(layout), std::move(rule),
      [this](Neighbourhood& near, const Monitor& monitor) {
        complete(near, {.at = near.footprint.centre(), .radius = -1}, monitor);
      });
}

bool PatchSearch::reachesIntoGap(const Neighbourhood& near, double halfWidth) const {
  const Point centre = near.footprint.centre();
  const double reach = kRemote * lengths_.geometricMean();
  for (const double dx : {0.0, -halfWidth, halfWidth}) {
    for (const double dy : {0.0, -halfWidth, halfWidth}) {
      if (!near.hasPointWithin(reach, {centre.x + dx, centre.y + dy})) return true;
      if (halfWidth == 0) return false;
    }
  }
  return false;
}

void PatchSearch::complete(Neighbourhood& near, const Holdout& holdout, const Monitor& monitor) const {
  if (lines_ != nullptr) {
    addPointsForLines(near, holdout);
    lines_->cut(near, monitor);
    dropBehindBreaklines(near, cloud(), *lines_);
  }
  if (subset_.part->north) near.north = subset_.part->north(near.footprint.centre());
}

void PatchSearch::addPointsForLines(Neighbourhood& near, const Holdout& holdout) const {
  std::vector<std::uint32_t> ids = near.ids;
  const auto add = [&](const Neighbourhood& more) {
    for (const std::uint32_t id : more.ids) {
      if (std::ranges::find(ids, id) == ids.end()) ids.push_back(id);
    }
  };
  // Between two cross-sections, a patch would see nothing but the samples along the banks.
  const auto onLines = std::ranges::count_if(ids, [this](std::uint32_t id) { return isLineSample(id); });
  if (onLines > 0 &&
      real(ids.size() - onLines) < std::lerp(real(ids.size()) / 2, kFewestMeasured, speedBias_))
    add(subset_.nearest(holdout, {cloud(), kMeasuredOctants}, kMeasuredInner, true));
  const auto atBarriers = static_cast<std::size_t>((1 - speedBias_) * kInnerAtBarriers);
  if (atBarriers > near.inner &&
      std::isfinite(lines_->barriers().nearest(holdout.at, kAtBarrier * near.radius()).distance))
    add(subset_.nearest(holdout, {cloud(), {.perOctant = 0}}, atBarriers));
  if (ids.size() > near.ids.size()) near = NeighbourSearch(cloud(), {}).of(std::move(ids), near.footprint);
}

}  // namespace loft
