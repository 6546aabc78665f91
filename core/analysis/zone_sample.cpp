#include "analysis/zone_sample.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"

namespace loft {
namespace {

/// The places along a side of a block.
constexpr int kBlockSide = 24;
/// A sliver gets no more blocks than so many along its box.
constexpr double kMostSampledBlocks = 4000;

/// Appends the middles of the cells of one row that the region has.
void addRow(Places& places, const Region& region, double y, double west, double step) {
  // Where the rings cross the row, and by how much the winding number changes there.
  std::vector<std::pair<double, int>> crossings;
  for (const std::vector<Point>& ring : region.rings) {
    for (std::size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) {
      const auto [a, b] = std::pair{ring[before], ring[i]};
      if ((a.y <= y) != (b.y <= y))
        crossings.emplace_back(std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)), b.y < a.y ? 1 : -1);
    }
  }
  for (int column = 0; column < kBlockSide; ++column) {
    const double x = west + (column + 0.5) * step;
    int winding = 0;
    for (const auto& [at, change] : crossings) winding += at <= x ? change : 0;
    if (winding > 0) places.add({x, y});
  }
}

}  // namespace

ZoneSample sampleOf(const Region& region, const ZoneSampling& sampling, const MapGeometry& map) {
  const double area = region.rings.empty() ? 0 : region.area();
  if (!(area > 0)) return {};
  Box box = region.bounds();
  const double step =
      std::max(std::min(sampling.step * map.unitOfPlane, std::sqrt(area / real(sampling.fewest))),
               box.longerSide() / (kMostSampledBlocks * kBlockSide));
  // A lattice that is centred on the region leans to neither side of it.
  box = box.grown((step * std::ceil(box.width() / step) - box.width()) / 2,
                  (step * std::ceil(box.height() / step) - box.height()) / 2);
  const double side = kBlockSide * step;
  const double wanted = real(sampling.most) * square(step) / area;

  Places onMap;
  double covered = 0;
  std::uint64_t block = 0;
  for (int j = 0; j * side < box.height(); ++j) {
    const double south = box.south + j * side;
    const Region strip = region.between(false, south, south + side);
    for (int i = 0; i * side < box.width() && !strip.rings.empty(); ++i) {
      if (scramble(block++) >= wanted) continue;
      const double west = box.west + i * side;
      const Region piece = strip.between(true, west, west + side);
      if (piece.rings.empty()) continue;
      covered += piece.area();
      for (int row = 0; row < kBlockSide; ++row) addRow(onMap, piece, south + (row + 0.5) * step, west, step);
    }
  }
  ZoneSample sample{.onMap = onMap, .share = std::min(1.0, covered / area)};
  for (std::size_t i = 0; i < onMap.size(); ++i) {
    sample.places.add(map.toPlane ? map.toPlane(onMap[i]) : onMap[i]);
    sample.areas.push_back(covered / real(onMap.size()) * (map.areaScale ? map.areaScale(onMap[i]) : 1));
  }
  return sample;
}

}  // namespace loft
