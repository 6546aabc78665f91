#include "automatic/divided_search.hpp"

#include "model/budget.hpp"

namespace loft {
namespace {

/// Patches that lines cut take so long that each point counts as so many.
constexpr std::size_t kCostWithLines = 6;
/// A jump is as many unknowns as a few dozen points can tell, so a patch at a barrier takes all of so many
/// nearest points. It is at one within so many of its radii.
constexpr std::size_t kInnerAtBarriers = 128;
constexpr double kAtBarrier = 1.5;

/// What a patch takes beyond its usual points: of the measured ones, and of those nearest to a place across a
/// barrier.
constexpr std::size_t kMeasuredInner = 16;
constexpr OctantSearch kMeasuredOctants{.perOctant = 2, .thinning = 0.1};
constexpr std::size_t kTriedAcross = 24;
constexpr std::size_t kTakenAcross = 6;

/// In usual cells. A wide patch in a gap would carry a crease that it touches all over that gap.
constexpr double kWidestOnBreaklines = 1.5;
/// Fewer points on a patch's own side do not show the ground there.
constexpr std::size_t kFewestOnOwnSide = 8;
/// Of the way to a point: the samples along a line are not behind it.
constexpr double kShortOfThePoint = 1 - 1e-6;

/// Without points if the cloud is null, or none is left. The samples along lines are known wherever the map
/// is, so no holdout withholds them.
Neighbourhood nearest(const CloudPtr& cloud, const Holdout& holdout, const OctantSearch& octants,
                      std::size_t inner) {
  if (!cloud) return {};
  Neighbourhood near = neighbourhoodWithout(holdout, {*cloud, octants}, inner, true);
  return near.radius() > 0 ? std::move(near) : Neighbourhood{};
}

/// A crease is fitted between the points, and means nothing far beyond them. A patch there that no line
/// passes through does better with the points on its own side, and no creases.
void dropBehindBreaklines(Neighbourhood& near, const Cloud& cloud, const Linework& linework) {
  const Point centre = near.footprint.centre();
  const SegmentIndex& lines = linework.breaklines();
  if (!near.cut || near.cut->barriers == near.cut->strands.size() || lines.meets(near.footprint)) return;
  std::vector<std::uint32_t> ids = near.ids;
  std::erase_if(ids, [&](std::uint32_t id) {
    const Point p = cloud.samples().position(id);
    return lines.separates(centre, between(centre, p, kShortOfThePoint));
  });
  near = NeighbourSearch(cloud, {}).of(ids.size() < kFewestOnOwnSide ? near.ids : ids, near.footprint);
  linework.cut(near, false);
}

void addOnce(std::vector<std::uint32_t>& ids, std::uint32_t id) {
  if (std::ranges::find(ids, id) == ids.end()) ids.push_back(id);
}

/// Between two cross-sections, a patch would see nothing but the samples along the banks.
void addMeasured(std::vector<std::uint32_t>& ids, const Neighbourhood& near,
                 const Compartments::Compartment& compartment, const Holdout& holdout) {
  const auto exact = static_cast<std::size_t>(std::ranges::count(near.points.noise, 0.0));
  if (!compartment.measured || compartment.measured == compartment.all || 2 * exact <= near.ids.size())
    return;
  const Conditions measured =
      neighbourhoodWithout(holdout, NeighbourSearch(*compartment.measured, kMeasuredOctants), kMeasuredInner)
          .points;
  for (std::size_t i = 0; i < measured.size(); ++i) {
    const PointIndex::Neighbour same =
        compartment.all->index().nearest({measured.x[i], measured.y[i]}, 1).front();
    if (same.distance == 0) addOnce(ids, same.id);
  }
}

/// A patch that reaches across a barrier must see points there, or it would carry its own side's values over.
void addAcrossBarriers(std::vector<std::uint32_t>& ids, const Box& footprint, const Cloud& cloud,
                       const SegmentIndex& barriers) {
  const Point centre = footprint.centre();
  std::vector<Point> places;
  for (const double x : {footprint.west, centre.x, footprint.east}) {
    for (const double y : {footprint.south, centre.y, footprint.north}) {
      if (barriers.separates(centre, {x, y})) places.push_back({x, y});
    }
  }
  if (!places.empty()) places.push_back(centre);
  for (const Point place : places) {
    std::size_t taken = 0;
    for (const PointIndex::Neighbour& neighbour : cloud.index().nearest(place, kTriedAcross)) {
      if (barriers.separates(place, cloud.samples().position(neighbour.id))) continue;
      addOnce(ids, neighbour.id);
      if (++taken == kTakenAcross) break;
    }
  }
}

}  // namespace

DividedSearch::DividedSearch(const Compartments& compartments, const Lengths& lengths, std::size_t points)
    : compartments_(compartments),
      linework_(compartments.linework()),
      lengths_(lengths),
      thrift_(thriftFor(kCostWithLines * points)) {}

Neighbourhood DividedSearch::around(const Holdout& holdout, const Patching& patching, bool withLines) const {
  const Compartment& compartment = compartments_.at(holdout.at);
  Neighbourhood near = nearest(withLines ? compartment.all : compartment.measured, holdout, patching.octants,
                               patching.usualInner());
  if (!near.ids.empty()) cut(near, withLines ? compartment : Compartment{}, holdout);
  return near;
}

Neighbourhood DividedSearch::forSurface(const Holdout& holdout, const Patching& patching) const {
  const Compartment& compartment = compartments_.at(holdout.at);
  Neighbourhood near = nearest(compartment.all, holdout, patching.octants, patching.usualInner());
  if (!near.ids.empty()) complete(near, compartment, holdout, 0);
  return near;
}

Layout DividedSearch::layoutOf(const Compartment& compartment, const Patching& patching) const {
  Layout layout = patching.layout(*compartment.all);
  const double widest = std::max(std::min(lengths_.gap / 2, lengths_.between()),
                                 kWidestOnBreaklines * patching.usualCell(compartment.all->spacing()));
  if (linework_.hasBreaklines())
    layout.alsoSplit([this, widest](const Patch& patch) {
      return patch.cell.width() > widest && linework_.breaklines().meets(patch.footprint);
    });
  return layout;
}

void DividedSearch::prepare(Neighbourhood& near, const Compartment& compartment,
                            const Patching& patching) const {
  complete(near, compartment, {.at = near.footprint.centre(), .radius = -1}, patching.halfCell(near));
}

void DividedSearch::complete(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout,
                             double halfWidth) const {
  cut(near, compartment, holdout, countBetween(kInnerAtBarriers, 0, thrift_));
  const bool remote = lengths_.reachesIntoAGap(near, halfWidth);
  if (remote || lengths_.leaveGaps()) dropBehindBreaklines(near, *compartment.all, linework_);
  if (remote) near.subtract(compartment.mean, {});
}

void DividedSearch::cut(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout,
                        std::size_t besideBarriers) const {
  if (compartment.all) {
    const Cloud& cloud = *compartment.all;
    std::vector<std::uint32_t> ids = near.ids;
    if (lengths_.leaveGaps()) addMeasured(ids, near, compartment, holdout);
    const SegmentIndex& barriers = linework_.barriers();
    if (std::isfinite(barriers.nearest(holdout.at, kAtBarrier * near.radius()).distance)) {
      if (holdout.radius < 0) addAcrossBarriers(ids, near.footprint, cloud, barriers);
      if (besideBarriers > near.inner) {
        for (const std::uint32_t id : nearest(compartment.all, holdout, {.perOctant = 0}, besideBarriers).ids)
          addOnce(ids, id);
      }
    }
    if (ids.size() > near.ids.size()) near = NeighbourSearch(cloud, {}).of(std::move(ids), near.footprint);
  }
  linework_.cut(near);
}

}  // namespace loft
