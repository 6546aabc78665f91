#include "lines/line_samples.hpp"

#include "points/lines.hpp"

namespace loft {
namespace {

/// In sides of the points' box. Lines farther from it have no bearing on their map.
constexpr double kFarthestLine = 1;
/// In spacings of the points.
constexpr double kLongestStep = 0.5;
constexpr double kShortestStep = 1.0 / 16;
constexpr double kOffBarrier = 1e-4;
/// Lines that need more samples than this, and four for each vertex or point, are followed less closely.
constexpr std::size_t kRoomAlongLines = 100000;
constexpr std::size_t kGrowthAlongLines = 4;

/// One place in each compartment that meets at a point.
std::vector<Point> placesBeside(const Linework& linework, Point p, double offset) {
  if (linework.compartments() == 1 || linework.barriers().nearest(p, offset).distance > offset / 2)
    return {p};
  std::map<std::size_t, Point> places;
  // Six directions, none of them along an axis or a diagonal.
  for (int k = 1; k <= 6; ++k) {
    const Point beside{p.x + offset * std::cos(k), p.y + offset * std::sin(k)};
    places.emplace(linework.compartmentOf(beside), beside);
  }
  std::vector<Point> result;
  result.reserve(places.size());
  for (const auto& [compartment, place] : places) result.push_back(place);
  return result;
}

}  // namespace

Samples samplesAlongLines(const Linework& linework, const Cloud& measured, const Monitor& monitor) {
  if (linework.valued().empty()) return {};
  const double margin = kFarthestLine * measured.body().longerSide();
  const Box near = measured.body().grown(margin, margin);
  Samples all{measured.samples().x, measured.samples().y, measured.samples().z};
  all.directions = measured.samples().directions;
  std::vector<bool> joined(all.size());
  for (const auto& [path, values] : linework.valued()) {
    for (std::size_t i = 1, last = 0; i < path.size(); ++i) {
      if (!Segment{path[i - 1], path[i]}.bounds().touches(near)) continue;
      for (std::size_t k = last > 0 && last + 1 == i ? i : i - 1; k <= i; ++k) {
        append(all, path[k], values[k]);
        joined.push_back(k == i);
      }
      last = i;
    }
  }
  const double spacing = measured.spacing();
  densifyLines(all, joined,
               {.most = std::max(kRoomAlongLines, kGrowthAlongLines * all.size()),
                .longest = kLongestStep * spacing,
                .shortest = kShortestStep * spacing},
               monitor);

  std::vector<Box> disputed;
  const std::vector<Conflict>& conflicts = linework.conflicts();
  const double reach = kLongestStep * spacing / 2;
  disputed.reserve(conflicts.size());
  for (const auto& [at, low, high] : conflicts)
    disputed.push_back(Box{at.x, at.y, at.x, at.y}.grown(reach, reach));
  const BoxTree tree(disputed);
  Samples result;
  for (std::size_t i = measured.size(); i < all.size(); ++i) {
    const Point p = all.position(i);
    bool kept = near.contains(p);
    tree.near({p.x, p.y, p.x, p.y}, [&](std::uint32_t k) { kept = kept && !disputed[k].contains(p); });
    if (!kept) continue;
    for (const Point place : placesBeside(linework, p, kOffBarrier * spacing))
      append(result, place, all.z[i]);
  }
  for (const auto& [at, low, high] : conflicts) {
    if (near.contains(at)) append(result, at, (low + high) / 2);
  }
  return result;
}

}  // namespace loft
