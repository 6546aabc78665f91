#pragma once

#include <optional>

#include "lines/box_tree.hpp"

namespace loft {

inline double distanceBetween(Point a, Point b) { return std::sqrt(square(a.x - b.x) + square(a.y - b.y)); }
inline Point between(Point a, Point b, double share) {
  return {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

inline Box boundsOf(const Path& path) {
  Box bounds;
  for (const Point p : path) bounds.add(p);
  return bounds;
}

inline Path withoutRepeats(Path path) {
  path.erase(
      std::unique(path.begin(), path.end(), [](Point a, Point b) { return distanceBetween(a, b) == 0; }),
      path.end());
  return path;
}

/// With vertices added evenly, so that no segment is longer than `step`. The path must have a vertex.
inline Path withSteps(const Path& path, double step) {
  Path finer{path.front()};
  for (std::size_t i = 1; i < path.size(); ++i) {
    const double count = std::ceil(distanceBetween(path[i - 1], path[i]) / step);
    for (int k = 1; k < count; ++k) finer.push_back(between(path[i - 1], path[i], k / count));
    finer.push_back(path[i]);
  }
  return finer;
}

struct Segment {
  Point from{}, to{};
  /// The index of its path, and its own in that.
  std::uint32_t path = 0, index = 0;

  [[nodiscard]] Box bounds() const {
    return {std::min(from.x, to.x), std::min(from.y, to.y), std::max(from.x, to.x), std::max(from.y, to.y)};
  }
  /// The share of the way along it that is nearest to a point.
  [[nodiscard]] double shareNearest(Point p) const;
  /// The shares along this and the other where they meet; empty if they do not, or are parallel.
  [[nodiscard]] std::optional<std::pair<double, double>> crossing(const Segment& other) const;
  [[nodiscard]] bool meets(const Box& box) const;
  /// Its y at an x, the same in either direction; NaN unless it spans x, counting its western end only.
  [[nodiscard]] double heightAt(double x) const;
};

/// The segments of some paths.
class SegmentIndex {
 public:
  SegmentIndex() = default;
  explicit SegmentIndex(std::span<const Path> paths, const Monitor& monitor = {});

  [[nodiscard]] const std::vector<Segment>& segments() const { return segments_; }
  [[nodiscard]] bool empty() const { return segments_.empty(); }
  [[nodiscard]] const BoxTree& tree() const { return tree_; }

  struct Nearest {
    double distance = kInfinity;
    Point at{};
    /// Whether that is an end of its segment.
    bool atVertex = false;
    /// Its index among all segments.
    std::uint32_t segment = 0;
  };
  /// Of the segments that `counts`; the distance is infinite if there is none `within` that.
  template <class Counts>
  [[nodiscard]] Nearest nearest(Point p, double within, const Counts& counts) const {
    Nearest best;
    double limit = square(within);
    tree_.search([&](const Box& box) { return squaredDistance(box, p); }, limit,
                 [&](std::uint32_t i) {
                   const Segment& segment = segments_[i];
                   const double share = segment.shareNearest(p);
                   const Point at = between(segment.from, segment.to, share);
                   const double squared = square(at.x - p.x) + square(at.y - p.y);
                   if (squared >= limit || !counts(segment)) return;
                   limit = squared;
                   best = {squared, at, share == 0 || share == 1, i};
                 });
    best.distance = std::sqrt(best.distance);
    return best;
  }
  [[nodiscard]] Nearest nearest(Point p, double within = kInfinity) const {
    return nearest(p, within, [](const Segment& /*any*/) { return true; });
  }

  [[nodiscard]] bool meets(const Box& box) const;

  /// Whether the straight way from one point to another meets a segment.
  [[nodiscard]] bool separates(Point a, Point b) const;
  /// The share of that way at which it first does; 1 if it never does.
  [[nodiscard]] double clearShare(Point a, Point b) const;

  /// For rings that have their inside on the left and do not overlap: the path that bounds the point's area.
  [[nodiscard]] std::optional<std::uint32_t> ringAround(Point p) const;

 private:
  std::vector<Segment> segments_;
  BoxTree tree_;
};

inline double Segment::shareNearest(Point p) const {
  const Point way{to.x - from.x, to.y - from.y};
  return std::clamp(((p.x - from.x) * way.x + (p.y - from.y) * way.y) / (square(way.x) + square(way.y)), 0.0,
                    1.0);
}

}  // namespace loft
