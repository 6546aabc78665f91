#include "automatic/compartments.hpp"

#include <numeric>

#include "automatic/patchings.hpp"
#include "automatic/trend.hpp"

namespace loft {
namespace {

/// In spacings. A breakline overrules a point so close to it, since no surface could meet both.
constexpr double kOnBreakline = 0.01;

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

/// A grid is so much faster than a list that a compartment with this share of one is asked for all of it.
constexpr double kShareAskedAsGrid = 0.85;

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

void appendTo(Samples& samples, Point p, double z, std::optional<double> sigma) {
  append(samples, p, z);
  if (sigma) samples.sigma.push_back(*sigma);
}

}  // namespace

Compartments::Compartments(const CloudPtr& measured, const Samples& alongLines, const Linework& linework,
                           const Lengths& lengths, const Monitor& monitor)
    : linework_(linework),
      lengths_(lengths),
      thrift_(thriftFor(kCostWithLines * measured->size())),
      compartments_(linework.compartments()) {
  const Samples& samples = measured->samples();
  const bool exactToo = alongLines.size() > 0;
  std::vector<Samples> own(compartments_.size());
  std::vector<Samples> all(compartments_.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point p = samples.position(i);
    const std::size_t k = linework.compartmentOf(p);
    const double sigma = std::sqrt(measured->noise(i));
    appendTo(own[k], p, samples.z[i], samples.sigma.empty() ? std::nullopt : std::optional(sigma));
    if (exactToo &&
        std::isinf(linework.valuedSegments().nearest(p, kOnBreakline * measured->spacing()).distance))
      appendTo(all[k], p, samples.z[i], sigma);
  }
  for (std::size_t i = 0; i < alongLines.size(); ++i)
    appendTo(all[linework.compartmentOf(alongLines.position(i))], alongLines.position(i), alongLines.z[i], 0);

  for (std::size_t k = 0; k < compartments_.size(); ++k) {
    const std::vector<double>& z = own[k].size() > 0 ? own[k].z : all[k].z;
    if (z.empty()) continue;
    const double mean = std::accumulate(z.begin(), z.end(), 0.0) / real(z.size());
    for (const double value : own[k].z) variance_ += square(value - mean) / real(samples.size());
    Compartment& compartment = compartments_[k];
    compartment.mean = levelSurface(mean);
    if (own[k].size() > 0)
      compartment.measured = own[k].size() == samples.size()
                                 ? measured
                                 : std::make_shared<const Cloud>(std::move(own[k]), *measured, monitor);
    compartment.all = all[k].size() > 0 ? std::make_shared<const Cloud>(std::move(all[k]), Duplicates::Mean,
                                                                        monitor, linework.separation())
                                        : compartment.measured;
  }
}

Neighbourhood Compartments::around(const Holdout& holdout, const Patching& patching, bool withLines) const {
  const Compartment& compartment = at(holdout.at);
  Neighbourhood near = nearest(withLines ? compartment.all : compartment.measured, holdout, patching.octants,
                               patching.usualInner());
  if (!near.ids.empty()) cut(near, withLines ? compartment : Compartment{}, holdout);
  return near;
}

Neighbourhood Compartments::forSurface(const Holdout& holdout, const Patching& patching) const {
  const Compartment& compartment = at(holdout.at);
  Neighbourhood near = nearest(compartment.all, holdout, patching.octants, patching.usualInner());
  if (!near.ids.empty()) complete(near, compartment, holdout, 0);
  return near;
}

Layout Compartments::layoutOf(const Compartment& compartment, const Patching& patching) const {
  Layout layout = patching.layout(*compartment.all);
  const double widest = std::max(std::min(lengths_.gap / 2, lengths_.between()),
                                 kWidestOnBreaklines * patching.usualCell(compartment.all->spacing()));
  if (linework_.hasBreaklines())
    layout.alsoSplit([this, widest](const Patch& patch) {
      return patch.cell.width() > widest && linework_.breaklines().meets(patch.footprint);
    });
  return layout;
}

void Compartments::prepare(Neighbourhood& near, const Compartment& compartment,
                           const Patching& patching) const {
  complete(near, compartment, {.at = near.footprint.centre(), .radius = -1}, patching.halfCell(near));
}

void Compartments::complete(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout,
                            double halfWidth) const {
  cut(near, compartment, holdout, countBetween(kInnerAtBarriers, 0, thrift_));
  const bool remote = lengths_.reachesIntoAGap(near, halfWidth);
  if (remote || lengths_.leaveGaps()) dropBehindBreaklines(near, *compartment.all, linework_);
  if (remote) near.subtract(compartment.mean, {});
}

void Compartments::cut(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout,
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

std::vector<double> Compartments::evaluate(const Places& places, std::size_t planes, const Ask& ask) const {
  const std::vector<std::uint32_t> owners = linework_.compartmentsOf(places);
  std::map<std::size_t, std::vector<std::size_t>> members;
  for (std::size_t first = 0, last = 0; first < owners.size(); first = last) {
    std::vector<std::size_t>& ids = members[owners[first]];
    for (; last < owners.size() && owners[last] == owners[first]; ++last) ids.push_back(last);
  }
  std::vector<double> result(planes * places.size(), kNaN);
  for (const auto& [k, ids] : members) {
    if (!compartments_[k].all) continue;
    if (ids.size() == places.size()) return ask(k, places);
    const bool whole = places.grid && real(ids.size()) > kShareAskedAsGrid * real(places.size());
    Places own;
    for (std::size_t j = 0; j < ids.size() && !whole; ++j) own.add(places[ids[j]]);
    const std::vector<double> answer = ask(k, whole ? places : own);
    const std::size_t asked = answer.size() / planes;
    for (std::size_t p = 0; p < planes; ++p) {
      for (std::size_t j = 0; j < ids.size(); ++j)
        result[p * places.size() + ids[j]] = answer[p * asked + (whole ? ids[j] : j)];
    }
  }
  return result;
}

}  // namespace loft
