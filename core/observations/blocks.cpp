#include "observations/blocks.hpp"

#include <unordered_map>

namespace loft {
namespace {

/// Each step of the search for the side takes about a fifth of the blocks away.
constexpr double kSideGrowth = 1.12;
/// The points that are counted for each block that is wanted. Few occupied blocks are then missed.
constexpr std::size_t kSamplePerBlock = 16;
/// 1 / pi and 1 / e of a block: irrational, so that round coordinates do not lie on the blocks' edges.
constexpr Point kBlockOffset{0.3183098862, 0.3678794412};
/// Of the usual variance. A point ten times as precise as the others would be lost in a mean's position.
constexpr double kPreciseNoise = 0.01;

Point originOf(const Cloud& cloud, double side) {
  return {cloud.body().west - kBlockOffset.x * side, cloud.body().south - kBlockOffset.y * side};
}

/// The column and the row as one number. It is exact for up to 2^26 of each.
double blockOf(Point p, Point origin, double side) {
  return std::floor((p.x - origin.x) / side) + 0x1p27 * std::floor((p.y - origin.y) / side);
}

struct BlockSum {
  /// Positions are summed as offsets from the first point.
  Point first;
  double weight = 0, x = 0, y = 0, z = 0;
  bool precise = false;
};

}  // namespace

Blocks::Blocks(const Cloud& cloud, double side, Use use, const Monitor& monitor, const Separation& apart)
    : origin_(originOf(cloud, side)), side_(side) {
  const Samples& samples = cloud.samples();
  std::vector<BlockSum> sums;
  std::unordered_map<double, std::vector<std::uint32_t>> sumsOfBlock;
  // In the cloud's order, most points lie in the block of the one before.
  auto block = sumsOfBlock.end();
  Box current;
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    const Point p = samples.position(i);
    if (use == Use::Gaps && !cloud.body().contains(p)) continue;
    if (!current.contains(p)) {
      monitor.check();
      current = covering({p.x, p.y, p.x, p.y});
      block = sumsOfBlock.try_emplace(blockOf(p, origin_, side)).first;
    }
    const bool precise = use == Use::Noise && cloud.noise(i) < kPreciseNoise;
    std::vector<std::uint32_t>& own = block->second;
    const auto found =
        std::ranges::find_if(own, [&](std::uint32_t k) { return !apart || !apart(sums[k].first, p); });
    const auto k = precise || found == own.end() ? static_cast<std::uint32_t>(sums.size()) : *found;
    if (k == sums.size()) {
      sums.push_back({.first = p, .precise = precise});
      if (!precise) own.push_back(k);
    }
    const double weight = use == Use::Noise && !precise ? 1 / cloud.noise(i) : cloud.weight(i);
    BlockSum& sum = sums[k];
    sum.weight += weight;
    sum.x += weight * (p.x - sum.first.x);
    sum.y += weight * (p.y - sum.first.y);
    sum.z += weight * samples.z[i];
    if (use == Use::Noise) meanOfPoint_.push_back(k);
  }

  Samples means;
  for (const BlockSum& sum : sums) {
    const Point middle{sum.first.x + sum.x / sum.weight, sum.first.y + sum.y / sum.weight};
    // The centroid of points round a headland may lie on it.
    positions_.push_back(apart && apart(sum.first, middle) ? sum.first : middle);
    append(means, positions_.back(), sum.z / sum.weight);
    if (use == Use::Noise) means.sigma.push_back(sum.precise ? 0 : 1 / std::sqrt(sum.weight));
  }
  means_ = std::make_shared<const Cloud>(std::move(means), Duplicates::Mean, monitor.quiet(), apart);
}

Box Blocks::covering(const Box& box) const {
  const auto edge = [&](double at, double from, double step) {
    return from + side_ * (std::floor((at - from) / side_) + step);
  };
  return {edge(box.west, origin_.x, 0), edge(box.south, origin_.y, 0), edge(box.east, origin_.x, 1),
          edge(box.north, origin_.y, 1)};
}

double Blocks::sideFor(const Cloud& cloud, std::size_t most, double finest) {
  const Box& body = cloud.body();
  std::vector<Point> sample;
  for (const std::size_t i : evenSample(cloud.size(), kSamplePerBlock * most)) {
    if (body.contains(cloud.samples().position(i))) sample.push_back(cloud.samples().position(i));
  }
  for (double side = finest;; side *= kSideGrowth) {
    const Point origin = originOf(cloud, side);
    const auto blockAlong = [side](double offset) { return static_cast<std::size_t>(offset / side); };
    const std::size_t columns = blockAlong(body.east - origin.x) + 1;
    std::vector<bool> occupied(columns * (blockAlong(body.north - origin.y) + 1));
    std::size_t count = 0;
    for (auto p = sample.begin(); p != sample.end() && count <= most; ++p) {
      auto block = occupied[blockAlong(p->y - origin.y) * columns + blockAlong(p->x - origin.x)];
      count += block ? 0 : 1;
      block = true;
    }
    if (count <= most) return side;
  }
}

}  // namespace loft
