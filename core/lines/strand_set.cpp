#include "lines/strand_set.hpp"

#include <numbers>

#include "lines/network.hpp"

namespace loft {
namespace {

/// A line's heading is taken between nodes half a scale apart. Consecutive strands overlap by so many nodes,
/// which is the width of both their tapers.
constexpr double kNodeStep = 0.5;
constexpr std::size_t kOverlapNodes = 4;
/// A strand turns by 150 degrees if it could not otherwise get round a corner.
constexpr double kSharpestTurn = 5 * std::numbers::pi / 6;
/// A strand of a shore is continued into the land at this slight angle, for up to so many scales, which is
/// past any patch.
constexpr double kInland = std::numbers::pi / 36;
constexpr double kFarthestInland = 12;
/// In scales. A fault's throw grows gradually from its tip, so the taper there is this wide.
constexpr double kTipTaper = 4;
/// The two tapers leave at least a third of a short strand.
constexpr double kLongestTaperShare = 1.0 / 3;
/// In scales. A shorter barrier lies within a gap between points, and nothing shows its jump.
constexpr double kShortestBarrier = 0.05;
/// In scales: the distance within which a junction is on a strand, and how far the line that ends there is
/// continued, so that its taper lies behind the other line.
constexpr double kOnStrand = 1e-6;
constexpr double kPastJunction = 3;

/// A stroke's path, with vertices added near the ends of its long segments. Its nodes are the vertices that
/// lie about a step apart.
struct Course {
  Course(const Stroke& stroke, double step) : path{stroke.path.front()}, nodes{0} {
    const auto append = [&](Point p) {
      path.push_back(p);
      if (distanceBetween(p, path[nodes.back()]) >= step) nodes.push_back(path.size() - 1);
    };
    for (std::size_t i = 1; i < stroke.path.size(); ++i) {
      const Point from = stroke.path[i - 1];
      const auto steps = static_cast<std::size_t>(distanceBetween(from, stroke.path[i]) / step);
      for (std::size_t k = 1; k < steps;
           k = k < kOverlapNodes ? k + 1 : std::max(k + 1, steps - kOverlapNodes))
        append(between(from, stroke.path[i], real(k) / real(steps)));
      append(stroke.path[i]);
    }
    if (nodes.back() + 1 < path.size() && nodes.size() > 1) nodes.pop_back();
    if (nodes.back() + 1 < path.size()) nodes.push_back(path.size() - 1);
    if (stroke.closed) overlapItself();
    for (std::size_t k = 1; k < nodes.size(); ++k) {
      const double heading = std::atan2(node(k).y - node(k - 1).y, node(k).x - node(k - 1).x);
      headings.push_back(k == 1 ? heading
                                : headings.back() +
                                      std::remainder(heading - headings.back(), 2 * std::numbers::pi));
    }
  }

  void overlapItself() {
    const std::size_t round = path.size() - 1;
    const std::size_t count = std::min(kOverlapNodes, nodes.size() - 1);
    for (std::size_t i = 1; i <= nodes[count]; ++i) path.push_back(path[i]);
    for (std::size_t k = 1; k <= count; ++k) nodes.push_back(round + nodes[k]);
  }

  [[nodiscard]] Point node(std::size_t k) const { return path[nodes[k]]; }

  /// The last node of a strand that starts at `first`, when the one before ended at `reached`; and its
  /// heading.
  [[nodiscard]] std::pair<std::size_t, double> run(std::size_t first, std::size_t reached) const {
    double low = headings[first];
    double high = low;
    std::size_t last = first + 1;
    for (; last < headings.size(); ++last) {
      const double turn = std::max(high, headings[last]) - std::min(low, headings[last]);
      if (turn > (last < reached + kOverlapNodes ? kSharpestTurn : StrandSet::kUsualTurn)) break;
      low = std::min(low, headings[last]);
      high = std::max(high, headings[last]);
    }
    // The heading is the chord's, as far as every segment then still points forwards.
    const double middle = (low + high) / 2;
    const double chord = std::atan2(node(last).y - node(first).y, node(last).x - node(first).x);
    const double freedom = std::max(0.0, kSharpestTurn - (high - low)) / 2;
    return {last,
            middle + std::clamp(std::remainder(chord - middle, 2 * std::numbers::pi), -freedom, freedom)};
  }

  Path path;
  std::vector<std::size_t> nodes;
  /// From each node to the next, without jumps.
  std::vector<double> headings;
};

/// The compartments to the left and to the right of a ring, if they differ, and are the same all the way
/// round.
std::optional<std::pair<std::size_t, std::size_t>> compartmentsBeside(const Path& ring,
                                                                      const LineNetwork& network,
                                                                      double offset) {
  std::optional<std::pair<std::size_t, std::size_t>> sides;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point middle = between(ring[i - 1], ring[i], 0.5);
    const double unit = offset / distanceBetween(ring[i - 1], ring[i]);
    const Point left{unit * (ring[i - 1].y - ring[i].y), unit * (ring[i].x - ring[i - 1].x)};
    const std::pair own{network.compartmentOf({middle.x + left.x, middle.y + left.y}),
                        network.compartmentOf({middle.x - left.x, middle.y - left.y})};
    if (own.first == own.second || own != sides.value_or(own)) return std::nullopt;
    sides = own;
  }
  return sides;
}

}  // namespace

StrandSet::StrandSet(const LineNetwork& network, std::span<const Stroke> strokes, bool barriers, double scale,
                     const Monitor& monitor)
    : network_(network), scale_(scale) {
  std::vector<Junction> junctions;
  for (const Stroke& stroke : strokes) {
    monitor.check();
    const std::optional sides = barriers && stroke.closed
                                    ? compartmentsBeside(stroke.path, network, kOnStrand * scale)
                                    : std::nullopt;
    add(stroke, barriers, sides ? std::optional(sides->first) : std::nullopt, junctions);
    if (sides) add({{stroke.path.rbegin(), stroke.path.rend()}, true}, true, sides->second, junctions);
  }
  std::vector<Box> boxes;
  for (const Strand& strand : strands_) boxes.push_back(strand.bounds());
  tree_ = BoxTree(boxes, monitor);
  for (const Junction& junction : junctions) {
    monitor.check();
    attach(junction);
  }
}

void StrandSet::add(const Stroke& stroke, bool barrier, std::optional<std::size_t> shoreOf,
                    std::vector<Junction>& junctions) {
  const Course course(stroke, kNodeStep * scale_);
  const std::size_t end = course.headings.size();
  for (std::size_t first = 0, reached = 0; reached < end;) {
    const auto [last, heading] = course.run(first, reached);
    if (last <= reached) {
      ++first;
      continue;
    }
    Path path(&course.path[course.nodes[first]], &course.path[course.nodes[last]] + 1);
    Strand::Shape shape{barrier, {std::cos(heading), std::sin(heading)}, {}, shoreOf};
    const double length =
        (path.back().x - path.front().x) * shape.along.x + (path.back().y - path.front().y) * shape.along.y;
    for (const std::size_t k : {0, 1}) {
      const bool lineEnds = !stroke.closed && (k == 0 ? first == 0 : last == end);
      const bool meetsAnother = lineEnds && stroke.endsOnAnother.at(k);
      const double taper = lineEnds && !meetsAnother ? kTipTaper * scale_ : scale_;
      shape.tapers.at(k) = lineEnds && !barrier ? 0 : std::min(taper, kLongestTaperShare * length);
      const Point before = course.node(k == 0 ? first + 1 : last - 1);
      if (shoreOf) continueInland(path, k == 0, before, *shoreOf);
      if (!barrier || !meetsAnother || length <= kShortestBarrier * scale_) continue;
      const Point at = k == 0 ? path.front() : path.back();
      junctions.push_back(
          {strands_.size(), at,
           between(at, before, std::min(0.5, kNodeStep * scale_ / distanceBetween(at, before)))});
      path.insert(k == 0 ? path.begin() : path.end(),
                  between(at, before, -kPastJunction * scale_ / distanceBetween(at, before)));
    }
    if (length > (barrier ? kShortestBarrier * scale_ : 0)) strands_.emplace_back(path, shape);
    first = std::max(first + 1, last - std::min(last, kOverlapNodes));
    reached = last;
  }
}

void StrandSet::continueInland(Path& path, bool first, Point before, std::size_t water) const {
  const Point end = first ? path.front() : path.back();
  const double heading = std::atan2(end.y - before.y, end.x - before.x) + (first ? kInland : -kInland);
  const Point far{end.x + kFarthestInland * scale_ * std::cos(heading),
                  end.y + kFarthestInland * scale_ * std::sin(heading)};
  const Point start = between(end, far, kOnStrand);
  if (network_.compartmentOf(start) == water) return;
  path.insert(first ? path.begin() : path.end(),
              between(start, far, network_.barriers().clearShare(start, far)));
}

void StrandSet::attach(const Junction& junction) {
  Strand& own = strands_[junction.strand];
  const Strand* host = nullptr;
  double clearest = 0;
  const Point at = junction.at;
  std::vector<const Strand*> near;
  addNear(Box{at.x, at.y, at.x, at.y}.grown(kOnStrand * scale_, kOnStrand * scale_), near);
  for (const Strand* other : near) {
    if (other == &own || other->distanceFrom(at) > kOnStrand * scale_) continue;
    if (const double side = std::abs(other->side(at)); side > clearest) clearest = side, host = other;
  }
  if (host != nullptr) own.endOn(*host, junction.before);
}

void StrandSet::addNear(const Box& box, std::vector<const Strand*>& found) const {
  tree_.near(box, [&](std::uint32_t i) {
    if (strands_[i].bounds().touches(box)) found.push_back(&strands_[i]);
  });
}

}  // namespace loft
