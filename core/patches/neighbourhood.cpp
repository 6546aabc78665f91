#include "patches/neighbourhood.hpp"

#include <array>

namespace loft {
namespace {

constexpr std::size_t kOctants = 8;
/// Each ring of the search is so much wider than the last, which about triples its area.
constexpr double kRingGrowth = 1.7;
/// Points span an area if their least standard deviation is this share of the footprint's radius.
constexpr double kLeastWidth = 0.02;
/// Twice the six coefficients of a quadratic, and two to spare.
constexpr std::size_t kFewestNeighbours = 14;
/// Room to reserve; few patches have more.
constexpr std::size_t kUsualNeighbours = 128;
/// A second look thins three octaves less.
constexpr double kCloserLook = 8;
/// How much more densely a patch with no inner points takes its outer ones.
constexpr double kDensestInGaps = 3;
/// A square lies within a disc when its sides are drawn in by 1 - sqrt(1/2) of the radius; rounded up.
constexpr double kDiscInset = 0.3;
/// Keeps the farthest inner point from being taken again.
constexpr double kPastRounding = 1.0001;

std::size_t octantOf(double x, double y) {
  return static_cast<std::size_t>(x < 0) + 2 * static_cast<std::size_t>(y < 0) +
         4 * static_cast<std::size_t>(std::abs(x) < std::abs(y));
}

/// The part of `outer` that holds the octants that still want points.
Box wantedPart(const Box& outer, Point centre, const std::array<std::size_t, kOctants>& wanted) {
  Box part;
  for (std::size_t octant = 0; octant < kOctants; ++octant) {
    if (wanted[octant] == 0) continue;
    part.add(centre);
    part.add(
        Point{octant % 2 == 0 ? outer.east : outer.west, octant / 2 % 2 == 0 ? outer.north : outer.south});
  }
  return part;
}

/// Appends points from rings of growing size. An empty filter lets all points pass.
void addOuterPoints(const Cloud& cloud, const Box& support, const Box& footprint, const OctantSearch& search,
                    const PointIndex::Filter& filter, std::vector<std::uint32_t>& ids) {
  const Samples& samples = cloud.samples();
  const Point centre = footprint.centre();
  const double radius = footprint.longerSide() / 2;
  const std::size_t enough = ids.size() + kOctants * search.perOctant;
  // Kept from patch to patch, to spare the allocations.
  thread_local std::vector<std::uint32_t> keptRing;
  thread_local std::vector<std::uint64_t> keptRanks;
  std::vector<std::uint32_t>& ring = keptRing;
  std::vector<std::uint64_t>& ranks = keptRanks;
  std::array<std::size_t, kOctants> wanted{};
  wanted.fill(search.perOctant);

  Box inner = support;
  for (double size = 1; ids.size() < enough && !inner.contains(cloud.bounds()); size *= kRingGrowth) {
    if (size > search.radii && ids.size() >= kOctants && narrowestSpread(samples, ids) > kLeastWidth * radius)
      break;
    const double margin = (size * kRingGrowth - 1) / 2;
    Box outer = footprint.grown(margin * footprint.width(), margin * footprint.height());
    outer.add(inner);
    ring.clear();
    cloud.index().collect(wantedPart(outer, centre, wanted), inner, search.thinning * size * radius, ring);
    if (filter) std::erase_if(ring, std::not_fn(filter));

    // A rank is a distance above an index, so that the least is found without branches.
    const std::size_t room = ring.size();
    ranks.resize(std::max(ranks.size(), kOctants * room));
    std::array<std::size_t, kOctants> counts{};
    const double unit = 1 / (size * radius);
    for (const std::uint32_t id : ring) {
      const Point p{(samples.x[id] - centre.x) * unit, (samples.y[id] - centre.y) * unit};
      const std::size_t octant = octantOf(p.x, p.y);
      const std::uint64_t distance =
          std::bit_cast<std::uint32_t>(static_cast<float>(square(p.x) + square(p.y)));
      ranks[octant * room + counts[octant]++] = distance << 32U | id;
    }
    for (std::size_t octant = 0; octant < kOctants; ++octant) {
      const std::span<const std::uint64_t> own(ranks.data() + octant * room, counts[octant]);
      const std::size_t taken = std::min(wanted[octant], own.size());
      wanted[octant] -= taken;
      for (std::uint64_t k = 0, from = 0; k < taken; ++k) {
        // Ranks below `from` wrap around to the top.
        std::uint64_t step = ~std::uint64_t{0};
        for (const std::uint64_t rank : own) step = std::min(step, rank - from);
        ids.push_back(static_cast<std::uint32_t>(from + step));
        from += step + 1;
      }
    }
    inner = outer;
  }
}

/// With the outer points that `keeps` passes, given the octant and the squared distance in radii. It is asked
/// in their order, which within an octant is ring by ring, the nearest first.
template <class Keeps>
Neighbourhood thinned(Neighbourhood near, Keeps keeps) {
  const Frame plane = near.frame();
  Conditions& points = near.points;
  const auto eachColumn = [&](const auto& change) {
    change(near.ids);
    for (auto* column : {&points.x, &points.y, &points.z, &points.noise}) {
      if (!column->empty()) change(*column);
    }
  };
  std::size_t count = near.inner;
  for (std::size_t i = near.inner; i < points.size(); ++i) {
    const Point p = plane({points.x[i], points.y[i]});
    if (!keeps(octantOf(p.x, p.y), square(p.x) + square(p.y))) continue;
    eachColumn([&](auto& column) { column[count] = column[i]; });
    ++count;
  }
  eachColumn([&](auto& column) { column.resize(count); });
  return near;
}

}  // namespace

Neighbourhood Neighbourhood::withoutScreened(double radii) const {
  std::array<bool, kOctants> screened{};
  return thinned(*this, [&](std::size_t octant, double squaredDistance) {
    const bool close = squaredDistance <= square(radii);
    screened[octant] = screened[octant] || close;
    return close || !screened[octant];
  });
}

Neighbourhood Neighbourhood::withNearestOuter(std::size_t perOctant) const {
  std::array<std::size_t, kOctants> seen{};
  return thinned(*this,
                 [&](std::size_t octant, double /*squaredDistance*/) { return ++seen[octant] <= perOctant; });
}

Neighbourhood NeighbourSearch::of(std::vector<std::uint32_t> ids, const Box& footprint) const {
  const Samples& samples = cloud_->samples();
  const std::size_t count = ids.size();
  Neighbourhood result{footprint, std::move(ids), count, {}, footprint};
  Conditions& points = result.points;
  for (auto* column : {&points.x, &points.y, &points.z}) column->resize(count);
  if (!samples.sigma.empty()) points.noise.resize(count);
  for (std::size_t k = 0; k < count; ++k) {
    const std::uint32_t id = result.ids[k];
    points.x[k] = samples.x[id];
    points.y[k] = samples.y[id];
    points.z[k] = samples.z[id];
    if (!points.noise.empty()) points.noise[k] = cloud_->noise(id);
    result.bounds.add(samples.position(id));
  }
  return result;
}

Neighbourhood NeighbourSearch::withOuterPoints(std::vector<std::uint32_t> ids, const Box& searched,
                                               const Box& footprint, const OctantSearch& octants,
                                               const PointIndex::Filter& filter) const {
  const std::size_t inner = ids.size();
  // From afar, a few tight clusters thin to too few points. Then the patch looks again, more closely.
  for (OctantSearch closer = octants; !octants.everything; closer.thinning /= kCloserLook) {
    addOuterPoints(*cloud_, searched, footprint, closer, filter, ids);
    if (ids.size() >= std::min(kFewestNeighbours, cloud_->size()) ||
        cloud_->index().keepsAll(closer.thinning * footprint.longerSide() / 2))
      break;
    ids.resize(inner);
    closer.perOctant = std::max(octants.perOctant, kFewestNeighbours);
  }
  Neighbourhood result = of(std::move(ids), footprint);
  result.inner = inner;
  return result;
}

Neighbourhood NeighbourSearch::of(const Patch& patch) const {
  std::vector<std::uint32_t> ids;
  ids.reserve(kUsualNeighbours);
  cloud_->index().collect(octants_.everything ? cloud_->bounds() : patch.support, {}, 0, ids);
  OctantSearch own = octants_;
  if (ids.size() < own.sparse) {
    const double denser = kDensestInGaps - (kDensestInGaps - 1) * real(ids.size()) / real(own.sparse);
    own.perOctant = static_cast<std::size_t>(denser * real(own.perOctant));
    own.thinning /= denser;
  }
  return withOuterPoints(std::move(ids), patch.support, patch.footprint, own, {});
}

Neighbourhood NeighbourSearch::around(Point place, std::size_t count, double hole,
                                      const PointIndex::Filter& filter) const {
  const auto nearest = cloud_->index().nearest(place, count, hole, filter);
  if (nearest.empty()) return {};
  std::vector<std::uint32_t> ids = idsOf(nearest);
  ids.reserve(kUsualNeighbours);
  const double radius = nearest.back().distance;
  const Box footprint{place.x - radius, place.y - radius, place.x + radius, place.y + radius};
  const auto beyond = [&](std::uint32_t id) {
    const Point p = cloud_->samples().position(id);
    return square(p.x - place.x) + square(p.y - place.y) > square(kPastRounding * radius) &&
           (!filter || filter(id));
  };
  OctantSearch own = octants_;
  own.everything = false;
  return withOuterPoints(std::move(ids), footprint.grown(-kDiscInset * radius, -kDiscInset * radius),
                         footprint, own, beyond);
}

}  // namespace loft
