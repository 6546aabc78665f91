#include "domain/centreline.hpp"

#include <algorithm>
#include <cmath>

#include "lines/strokes.hpp"

namespace loft {
namespace {

/// Corners are cut until none turns by more than this, 3 degrees, but at most so often.
constexpr double kStraightEnough = 0.05;
constexpr int kMostCornerCuts = 5;

Point unitVector(Point from, Point to) {
  const double length = distanceBetween(from, to);
  return length > 0 ? Point{(to.x - from.x) / length, (to.y - from.y) / length} : Point{1, 0};
}

/// Chaikin, An algorithm for high-speed curve generation.
Path withRoundedCorners(Path path) {
  for (int round = 0; round < kMostCornerCuts; ++round) {
    Path rounder{path.front()};
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
      if (distanceBetween(unitVector(path[i - 1], path[i]), unitVector(path[i], path[i + 1])) <=
          kStraightEnough) {
        rounder.push_back(path[i]);
      } else {
        rounder.insert(rounder.end(),
                       {between(path[i], path[i - 1], 0.25), between(path[i], path[i + 1], 0.25)});
      }
    }
    rounder.push_back(path.back());
    path = withoutRepeats(std::move(rounder));
  }
  return path;
}

}  // namespace

Centreline::Centreline(Path path)
    : path_(withRoundedCorners(std::move(path))), distances_{0}, index_({&path_, 1}) {
  for (std::size_t i = 0; i < path_.size(); ++i) {
    if (i > 0) distances_.push_back(distances_.back() + distanceBetween(path_[i - 1], path_[i]));
    headings_.push_back(
        unitVector(path_[std::max<std::size_t>(i, 1) - 1], path_[std::min(i + 1, path_.size() - 1)]));
  }
}

std::pair<std::size_t, double> Centreline::segmentAt(double along) const {
  const std::size_t k =
      std::upper_bound(distances_.begin() + 1, distances_.end() - 1, along) - distances_.begin() - 1;
  return {k, (along - distances_[k]) / (distances_[k + 1] - distances_[k])};
}

Point Centreline::headingAt(double along) const {
  const auto [k, share] = segmentAt(along);
  return unitVector({}, between(headings_[k], headings_[k + 1], std::clamp(share, 0.0, 1.0)));
}

Point Centreline::toMap(Point channel) const {
  const auto [k, share] = segmentAt(channel.x);
  const Point foot = between(path_[k], path_[k + 1], share);
  const Point heading = headingAt(channel.x);
  return {foot.x - channel.y * heading.y, foot.y + channel.y * heading.x};
}

// The nearest point of a polyline jumps at each vertex, so the place is put between the normals of two
// vertices.
Point Centreline::toChannel(Point map) const {
  const auto ahead = [&](std::size_t i) {
    return (map.x - path_[i].x) * headings_[i].x + (map.y - path_[i].y) * headings_[i].y;
  };
  std::size_t k = index_.nearest(map).segment;
  while (k > 0 && ahead(k) < 0) --k;
  while (k + 2 < path_.size() && ahead(k + 1) >= 0) ++k;
  const double along =
      ahead(k) < 0        ? ahead(k)
      : ahead(k + 1) >= 0 ? length() + ahead(k + 1)
                          : std::lerp(distances_[k], distances_[k + 1], ahead(k) / (ahead(k) - ahead(k + 1)));
  const Point foot = toMap({along, 0});
  const Point heading = headingAt(along);
  return {along, (map.y - foot.y) * heading.x - (map.x - foot.x) * heading.y};
}

std::vector<Centreline> centrelinesOf(const Linework& lines) {
  std::vector<Centreline> centrelines;
  for (Stroke& stroke : strokesOf(nodedPaths(lines.channels, lines.noder))) {
    // One order of the vertices serves, whichever way the line was drawn.
    Path& path = stroke.path;
    if (std::pair{path.back().x, path.back().y} < std::pair{path.front().x, path.front().y})
      std::ranges::reverse(path);
    centrelines.emplace_back(std::move(path));
  }
  return centrelines;
}

}  // namespace loft
