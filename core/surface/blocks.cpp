#include "surface/blocks.hpp"

#include "base/numbers.hpp"

namespace loft {
namespace {

/// A level is kept on a lattice of half blocks, and so many along a side bound its size.
constexpr double kMostPerSide = 200;
/// Steps of the search for the side: each takes about a fifth of the means away.
constexpr double kGrowth = 1.12;
/// Points counted for each mean that is wanted; few occupied blocks are then missed.
constexpr std::size_t kSamplePerMean = 16;
/// So many points give a trend as well as all do. Other levels need all, and above all the few in gaps.
constexpr std::size_t kPointsPerMean = 64;
/// 1 / pi and 1 / e of a block: irrational, so that round coordinates do not lie on the blocks' edges.
constexpr Point kOffset{0.3183098862, 0.3678794412};

}  // namespace

Blocks::Blocks(const Cloud& cloud, std::size_t most, Use use, const Monitor& monitor, Separation apart)
    : body_(cloud.body()),
      side_(std::max(body_.longerSide() / kMostPerSide, use == Use::Trend ? 0 : cloud.spacing() / 2)),
      apart_(std::move(apart)) {
  const Samples& samples = cloud.samples();
  std::vector<Point> sample;
  for (const std::size_t i : evenSample(cloud.size(), kSamplePerMean * most)) {
    if (body_.contains(samples.position(i))) sample.push_back(samples.position(i));
  }
  for (;; side_ *= kGrowth) {
    monitor.check();
    std::vector<bool> occupied(perSide() * perSide());
    for (const Point p : sample) occupied[indexOf(p)] = true;
    if (static_cast<std::size_t>(std::count(occupied.begin(), occupied.end(), true)) <= most) break;
  }

  struct Sum {
    double weight = 0, x = 0, y = 0, z = 0;
    Point first{};
    /// The index of the same block's next group, or 0.
    std::size_t next = 0;
  };
  std::vector<Sum> sums(perSide() * perSide());
  const Point corner = origin();
  const std::size_t step = use == Use::Trend ? divideUp(cloud.size(), kPointsPerMean * most) : 1;
  for (std::size_t i = 0; i < cloud.size(); i += step) {
    const Point p = samples.position(i);
    if (!body_.contains(p)) continue;
    std::size_t group = indexOf(p);
    for (; apart_ && sums[group].weight > 0 && apart_(sums[group].first, p); group = sums[group].next) {
      if (sums[group].next != 0) continue;
      sums[group].next = sums.size();
      sums.emplace_back();
    }
    const double weight = cloud.weight(i);
    Sum& sum = sums[group];
    if (sum.weight == 0) sum.first = p;
    sum.weight += weight;
    sum.x += weight * (p.x - corner.x);
    sum.y += weight * (p.y - corner.y);
    sum.z += weight * samples.z[i];
  }
  Samples means;
  for (const Sum& sum : sums) {
    if (sum.weight == 0) continue;
    const Point middle{corner.x + sum.x / sum.weight, corner.y + sum.y / sum.weight};
    // The middle of points round a headland may lie on it.
    append(means, apart_ && apart_(sum.first, middle) ? sum.first : middle, sum.z / sum.weight);
    if (use == Use::Noise) means.sigma.push_back(1 / std::sqrt(sum.weight));
  }
  means_ = std::make_shared<const Cloud>(std::move(means), Duplicates::Mean, monitor.quiet(), apart_);
}

Point Blocks::meanWith(Point p) const {
  // Those of its own block and of the eight around it.
  constexpr std::size_t kMeansTried = 9;
  const Box block = covering({p.x, p.y, p.x, p.y});
  for (const PointIndex::Neighbour& neighbour : means_->index().nearest(p, kMeansTried)) {
    const Point mean = means_->samples().position(neighbour.id);
    if (block.contains(mean) && !(apart_ && apart_(mean, p))) return mean;
  }
  return p;
}

Point Blocks::origin() const { return {body_.west - kOffset.x * side_, body_.south - kOffset.y * side_}; }

std::size_t Blocks::perSide() const { return static_cast<std::size_t>(body_.longerSide() / side_) + 2; }

std::size_t Blocks::indexOf(Point p) const {
  const Point corner = origin();
  return static_cast<std::size_t>((p.y - corner.y) / side_) * perSide() +
         static_cast<std::size_t>((p.x - corner.x) / side_);
}

Box Blocks::covering(const Box& box) const {
  const Point corner = origin();
  const auto edge = [&](double at, double from, double step) {
    return from + side_ * (std::floor((at - from) / side_) + step);
  };
  return {edge(box.west, corner.x, 0), edge(box.south, corner.y, 0), edge(box.east, corner.x, 1),
          edge(box.north, corner.y, 1)};
}

}  // namespace loft
