#include "patches/layout.hpp"

#include <numeric>

#include "base/jet.hpp"
#include "base/numbers.hpp"

namespace loft {
namespace {

/// The least side of the root over that of the points' box. With a rim, its outer quarter on each side must
/// be clear of the points' supports.
constexpr double kRoot = 1.5;
constexpr double kRootWithRim = 4;
/// The root's size goes in steps, so that rounding does not move the patches.
constexpr double kSizesPerOctave = 16;
/// sqrt(3) and sqrt(5) percent: irrational offsets keep the points of a lattice off the cells' edges and out
/// of ties in distance.
constexpr Point kRootOffset{0.0173205081, 0.0223606798};
/// As a share of the coordinates: some thousands of their last bits.
constexpr double kFinestCell = 1e-12;

/// A footprint is probed for gaps with squares in its corners and its middle. With this share of its side
/// they hold eight points each in a lean patch, and are seldom empty by chance; yet one or two survey lines
/// miss some.
constexpr double kProbeShare = 0.42;
constexpr std::array<Point, 5> kProbes{{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0.5, 0.5}}};

}  // namespace

std::array<double, 3> Patch::bump(bool alongX, double at) const {
  const double width = 2 * (alongX ? cell.west - footprint.west : cell.south - footprint.south);
  const auto up = rise(at - (alongX ? support.west : support.south), width);
  const auto down = rise((alongX ? support.east : support.north) - at, width);
  return {up[0] * down[0], up[1] * down[0] - up[0] * down[1],
          up[2] * down[0] - 2 * up[1] * down[1] + up[0] * down[2]};
}

Layout Layout::adaptive(const Cloud& cloud, std::size_t capacity, double overlap, bool rim) {
  // The root is sized so that, at the usual density, some level's supports are as full as intended. The cost
  // per point then does not jump fourfold with their number.
  const Box& bounds = cloud.bounds();
  const double least = (rim ? kRootWithRim : kRoot) * bounds.longerSide();
  const double leaf = usualCell(cloud.spacing(), capacity, overlap);
  const double octaves = std::round(kSizesPerOctave * std::log2(leaf / least)) / kSizesPerOctave;
  const double half = least * std::exp2(octaves - std::floor(octaves)) / 2;
  const Point centre{bounds.centre().x + kRootOffset.x * half, bounds.centre().y + kRootOffset.y * half};

  Layout layout({centre.x - half, centre.y - half, centre.x + half, centre.y + half}, overlap);
  layout.index_ = &cloud.index();
  layout.capacity_ = capacity;
  layout.rim_ = rim;
  layout.roots_ = {layout.patchOf(layout.domain_)};
  return layout;
}

Layout Layout::regular(const Box& domain, int columns, int rows, double overlap) {
  Layout layout(domain, overlap);
  const auto x = [&](int i) { return std::lerp(domain.west, domain.east, real(i) / columns); };
  const auto y = [&](int j) { return std::lerp(domain.south, domain.north, real(j) / rows); };
  for (int j = 0; j < rows; ++j) {
    for (int i = 0; i < columns; ++i)
      layout.roots_.push_back(layout.patchOf({x(i), y(j), x(i + 1), y(j + 1)}));
  }
  return layout;
}

void Layout::widenAtGaps(double overlap) {
  overlap_ = std::max(overlap_, overlap);
  roots_ = {patchOf(domain_)};
}

Patch Layout::patchOf(const Box& cell, double overlap) const {
  const Box footprint = cell.grown(overlap * cell.width(), overlap * cell.height());
  return {cell,
          {cell.west == domain_.west ? -kInfinity : footprint.west,
           cell.south == domain_.south ? -kInfinity : footprint.south,
           cell.east == domain_.east ? kInfinity : footprint.east,
           cell.north == domain_.north ? kInfinity : footprint.north},
          footprint};
}

std::optional<Patch> Layout::narrowed(const Patch& patch) const {
  if (leastOverlap_ == overlap_) return std::nullopt;
  const Patch narrow = patchOf(patch.cell, leastOverlap_);
  if (splits(narrow)) return std::nullopt;
  const Box& box = narrow.footprint;
  const double side = kProbeShare * box.width();
  const double margin = std::max(0.0, narrowestGap_ - side) / 2;
  for (const auto& [across, up] : kProbes) {
    const double west = std::lerp(box.west, box.east - side, across);
    const double south = std::lerp(box.south, box.north - side, up);
    if (!index_->holdsMoreThan(Box{west, south, west + side, south + side}.grown(margin, margin), 0))
      return std::nullopt;
  }
  return narrow;
}

bool Layout::splits(const Patch& patch) const {
  // A cell near the resolution of its coordinates would have no overlap left.
  const double finest = kFinestCell * std::max(std::abs(patch.cell.west), std::abs(patch.cell.south));
  return index_ != nullptr && patch.cell.width() > finest &&
         (index_->holdsMoreThan(patch.support,
                                rim_ && std::isinf(patch.support.longerSide()) ? 0 : capacity_) ||
          (alsoSplits_ && alsoSplits_(patch)));
}

std::array<Patch, 4> Layout::quarters(const Patch& patch) const {
  const Box& c = patch.cell;
  const Point m = c.centre();
  return {patchOf({c.west, c.south, m.x, m.y}), patchOf({m.x, c.south, c.east, m.y}),
          patchOf({c.west, m.y, m.x, c.north}), patchOf({m.x, m.y, c.east, c.north})};
}

}  // namespace loft
