#include "patches/neighbourhood.hpp"

#include <array>

namespace loft {
namespace {

constexpr std::size_t kDirections = 8;
constexpr double kRingGrowth = 1.7;

std::size_t directionOf(double x, double y) {
  return static_cast<std::size_t>(x < 0) + 2 * static_cast<std::size_t>(y < 0) +
         4 * static_cast<std::size_t>(std::abs(x) < std::abs(y));
}

/// Whether the points' standard deviation is more than `width` in every direction.
bool spanArea(const Samples& samples, const std::vector<std::uint32_t>& ids, double width) {
  if (ids.size() < kDirections) return false;
  const Point origin = samples.position(ids[0]);
  double x = 0, y = 0, xx = 0, xy = 0, yy = 0;
  for (const std::uint32_t id : ids) {
    const Point p{samples.x[id] - origin.x, samples.y[id] - origin.y};
    x += p.x, y += p.y, xx += p.x * p.x, xy += p.x * p.y, yy += p.y * p.y;
  }
  const double n = real(ids.size());
  xx -= x * x / n, xy -= x * y / n, yy -= y * y / n;
  return (xx + yy) / 2 - std::hypot((xx - yy) / 2, xy) > n * square(width);
}

/// The part of `outer` that holds the directions that still want points.
Box wantedPart(const Box& outer, Point centre, const std::array<std::size_t, kDirections>& wanted) {
  Box part;
  for (std::size_t direction = 0; direction < kDirections; ++direction) {
    if (wanted[direction] == 0) continue;
    part.add(centre);
    part.add(Point{direction % 2 == 0 ? outer.east : outer.west,
                   direction / 2 % 2 == 0 ? outer.north : outer.south});
  }
  return part;
}

/// Appends context from rings of growing size. An empty filter lets all points pass.
void addContext(const Cloud& cloud, const Box& support, const Box& footprint, const Context& context,
                const PointIndex::Filter& filter, std::vector<std::uint32_t>& ids) {
  const Samples& samples = cloud.samples();
  const Point centre = footprint.centre();
  const double radius = footprint.longerSide() / 2;
  const std::size_t enough = ids.size() + kDirections * context.perDirection;
  // Kept from patch to patch, to spare the allocations.
  thread_local std::vector<std::uint32_t> keptRing;
  thread_local std::vector<std::uint64_t> keptRanks;
  std::vector<std::uint32_t>& ring = keptRing;
  std::vector<std::uint64_t>& ranks = keptRanks;
  std::array<std::size_t, kDirections> wanted{};
  wanted.fill(context.perDirection);

  Box inner = support;
  for (double size = 1; ids.size() < enough && !inner.contains(cloud.bounds()); size *= kRingGrowth) {
    if (size > context.reach && spanArea(samples, ids, 0.02 * radius)) break;
    const double margin = (size * kRingGrowth - 1) / 2;
    Box outer = footprint.grown(margin * footprint.width(), margin * footprint.height());
    outer.add(inner);
    ring.clear();
    cloud.index().collect(wantedPart(outer, centre, wanted), inner, context.thinning * size * radius, ring);
    if (filter) std::erase_if(ring, std::not_fn(filter));

    // A rank is a distance above an index, so that the least is found without branches.
    const std::size_t room = ring.size();
    ranks.resize(std::max(ranks.size(), kDirections * room));
    std::array<std::size_t, kDirections> counts{};
    const double unit = 1 / (size * radius);
    for (const std::uint32_t id : ring) {
      const Point p{(samples.x[id] - centre.x) * unit, (samples.y[id] - centre.y) * unit};
      const std::size_t direction = directionOf(p.x, p.y);
      const std::uint64_t distance =
          std::bit_cast<std::uint32_t>(static_cast<float>(square(p.x) + square(p.y)));
      ranks[direction * room + counts[direction]++] = distance << 32U | id;
    }
    for (std::size_t direction = 0; direction < kDirections; ++direction) {
      const std::span<const std::uint64_t> own(ranks.data() + direction * room, counts[direction]);
      const std::size_t taken = std::min(wanted[direction], own.size());
      wanted[direction] -= taken;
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

Neighbourhood complete(const Cloud& cloud, std::vector<std::uint32_t> inside, const Box& support,
                       const Box& footprint, const Context& context, const PointIndex::Filter& filter) {
  const Samples& samples = cloud.samples();
  Neighbourhood result{footprint, std::move(inside)};
  std::vector<std::uint32_t>& ids = result.ids;
  result.inside = ids.size();

  // From afar, a few tight clusters thin to too few points. Then the patch looks again, more closely.
  constexpr std::size_t kFewestPoints = 14;
  for (Context closer = context; !context.everything; closer.thinning /= 8) {
    addContext(cloud, support, footprint, closer, filter, ids);
    if (ids.size() >= std::min(kFewestPoints, cloud.size()) ||
        cloud.index().keepsAll(closer.thinning * result.radius()))
      break;
    ids.resize(result.inside);
    closer.perDirection = std::max(context.perDirection, kFewestPoints);
  }

  Conditions& points = result.points;
  for (auto* column : {&points.x, &points.y, &points.z}) column->resize(ids.size());
  if (!samples.sigma.empty()) points.noise.resize(ids.size());
  result.bounds = footprint;
  for (std::size_t k = 0; k < ids.size(); ++k) {
    points.x[k] = samples.x[ids[k]];
    points.y[k] = samples.y[ids[k]];
    points.z[k] = samples.z[ids[k]];
    if (!points.noise.empty()) points.noise[k] = cloud.noise(ids[k]);
    result.bounds.add(samples.position(ids[k]));
  }
  return result;
}

}  // namespace

Neighbourhood gather(const Cloud& cloud, const Box& support, const Box& footprint, const Context& context) {
  std::vector<std::uint32_t> inside;
  inside.reserve(128);
  cloud.index().collect(context.everything ? cloud.bounds() : support, {}, 0, inside);
  Context own = context;
  if (inside.size() < context.sparse) {
    const double denser = 3 - 2 * real(inside.size()) / real(context.sparse);
    own.perDirection = static_cast<std::size_t>(denser * real(context.perDirection));
    own.thinning /= denser;
  }
  return complete(cloud, std::move(inside), support, footprint, own, {});
}

Neighbourhood gatherAround(const Cloud& cloud, std::vector<std::uint32_t> nearest, const Box& footprint,
                           const Context& context, const PointIndex::Filter& filter) {
  const double radius = footprint.width() / 2;
  const Point centre = footprint.centre();
  const auto beyond = [&](std::uint32_t id) {
    const Point p = cloud.samples().position(id);
    return square(p.x - centre.x) + square(p.y - centre.y) > square(1.0001 * radius) &&
           (!filter || filter(id));
  };
  return complete(cloud, std::move(nearest), footprint.grown(-0.3 * radius, -0.3 * radius), footprint,
                  context, beyond);
}

}  // namespace loft
