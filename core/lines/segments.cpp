#include "lines/segments.hpp"

#include <tuple>

namespace loft {
namespace {

/// How far north of a point a box starts; infinite if the ray northwards misses it.
double distanceNorth(const Box& box, Point p) {
  return p.x < box.west || p.x > box.east || p.y > box.north ? kInfinity : std::max(box.south - p.y, 0.0);
}

}  // namespace

std::optional<std::pair<double, double>> Segment::crossing(const Segment& other) const {
  const Point a{to.x - from.x, to.y - from.y};
  const Point b{other.to.x - other.from.x, other.to.y - other.from.y};
  const Point offset{other.from.x - from.x, other.from.y - from.y};
  const double cross = a.x * b.y - a.y * b.x;
  const double own = (offset.x * b.y - offset.y * b.x) / cross;
  const double theirs = (offset.x * a.y - offset.y * a.x) / cross;
  return own >= 0 && own <= 1 && theirs >= 0 && theirs <= 1 ? std::optional(std::pair{own, theirs})
                                                            : std::nullopt;
}

bool Segment::meets(const Box& box) const {
  const Point corner{box.west, box.south};
  const Point opposite{box.east, box.north};
  return box.contains(from) || box.contains(to) || crossing({corner, opposite}) ||
         crossing({{corner.x, opposite.y}, {opposite.x, corner.y}});
}

double Segment::heightAt(double x) const {
  const auto [west, east] = from.x < to.x ? std::pair{from, to} : std::pair{to, from};
  return x >= west.x && x < east.x ? west.y + (x - west.x) / (east.x - west.x) * (east.y - west.y) : kNaN;
}

SegmentIndex::SegmentIndex(std::span<const Path> paths, const Monitor& monitor) {
  std::size_t vertices = 0;
  for (const Path& path : paths) vertices += path.size();
  std::vector<Box> boxes;
  reserveLarge(boxes, vertices);
  reserveLarge(segments_, vertices);
  for (std::uint32_t k = 0; k < paths.size(); ++k) {
    for (std::uint32_t i = 0; i + 1 < paths[k].size(); ++i) {
      if (distanceBetween(paths[k][i], paths[k][i + 1]) == 0) continue;
      segments_.push_back({paths[k][i], paths[k][i + 1], k, i});
      boxes.push_back(segments_.back().bounds());
    }
  }
  tree_ = BoxTree(boxes, monitor);
}

bool SegmentIndex::meets(const Box& box) const {
  return tree_.anyNear(box, [&](std::uint32_t i) { return segments_[i].meets(box); });
}

bool SegmentIndex::separates(Point a, Point b) const {
  const Segment way{a, b};
  return tree_.anyNear(way.bounds(), [&](std::uint32_t i) {
    const auto crossing = way.crossing(segments_[i]);
    return crossing && crossing->first < 1;
  });
}

double SegmentIndex::clearShare(Point a, Point b) const {
  const Segment way{a, b};
  double share = 1;
  tree_.near(way.bounds(), [&](std::uint32_t i) {
    if (const auto crossing = way.crossing(segments_[i])) share = std::min(share, crossing->first);
  });
  return share;
}

// The first segment north of the point has the point's area below it, and so runs west. Where two areas meet,
// one of each runs there. Of two segments that start at one vertex, the one that rises less comes first.
std::optional<std::uint32_t> SegmentIndex::ringAround(Point p) const {
  std::optional<std::uint32_t> ring;
  double limit = std::numeric_limits<double>::max();
  std::tuple first{limit, 0.0, false};
  tree_.search([&](const Box& box) { return distanceNorth(box, p); }, limit,
               [&](std::uint32_t i) {
                 const Segment& segment = segments_[i];
                 const double distance = segment.heightAt(p.x) - p.y;
                 const bool westwards = segment.to.x < segment.from.x;
                 const std::tuple order{
                     distance, (segment.to.y - segment.from.y) / (segment.to.x - segment.from.x), !westwards};
                 if (!(distance > 0 && order < first)) return;
                 first = order;
                 limit = distance;
                 ring = westwards ? std::optional(segment.path) : std::nullopt;
               });
  return ring;
}

}  // namespace loft
