#include "lines/network.hpp"

#include <numbers>

#include "lines/separate_lines.hpp"
#include "patches/neighbourhood.hpp"

namespace loft {
namespace {

/// Of the points' mean spacing. A barrier that ends so near another was meant to reach it.
constexpr double kSnapShare = 0.02;
/// A barrier ends beyond the survey if no point lies ahead of its end within this share of the survey's side,
/// nor at any distance within 60 degrees of its heading, whose cosine this is.
constexpr double kClearAhead = 0.25;
constexpr double kCosineAhead = 0.5;
/// In sides of the points' box: a taper so far out is over before it reaches them.
constexpr double kBeyondTheData = 3;
/// Strands are cut to half a neighbourhood's radius, which is one to two spacings.
constexpr double kScaleOverRadius = 0.5;
/// A point is on a side of a strand if it gets this much of its function.
constexpr double kClearSide = 0.02;
/// Each strand costs about as much as five points. Where there are more, the farthest go.
constexpr std::size_t kMostStrands = 48;
/// In place of an octave, for a breakline that is one strand at every scale.
constexpr int kEveryOctave = std::numeric_limits<int>::min();

/// Whether a path turns so little that it is one strand.
bool runsOneWay(const Path& path) {
  const auto headingOf = [&](std::size_t i) {
    return std::atan2(path[i].y - path[i - 1].y, path[i].x - path[i - 1].x);
  };
  const double first = headingOf(1);
  double low = 0;
  double high = 0;
  for (std::size_t i = 2; i < path.size() && high - low < StrandSet::kUsualTurn; ++i) {
    const double turn = std::remainder(headingOf(i) - first, 2 * std::numbers::pi);
    low = std::min(low, turn);
    high = std::max(high, turn);
  }
  return high - low < StrandSet::kUsualTurn;
}

bool hasPointsAhead(Point end, Point heading, const Samples& points, double near) {
  // A prime stride visits the whole survey early, and most ends have points ahead.
  constexpr std::size_t kStride = 2147483647;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Point p = points.position(k * kStride % points.size());
    const double ahead = (p.x - end.x) * heading.x + (p.y - end.y) * heading.y;
    const double distance = distanceBetween(p, end);
    if (ahead > (distance < near ? 0 : kCosineAhead * distance)) return true;
  }
  return false;
}

/// Extends the free ends that lie beyond the survey, so that the jump does not die out among the points.
void continueBeyond(Stroke& stroke, const Samples& points, const Box& data) {
  Path& path = stroke.path;
  const double reach = kBeyondTheData * data.longerSide();
  for (const std::size_t k : {0, 1}) {
    const Point end = k == 0 ? path.front() : path.back();
    const Point before = k == 0 ? path[1] : path[path.size() - 2];
    if (stroke.closed || stroke.endsOnAnother.at(k) || squaredDistance(data, end) >= square(reach)) continue;
    const double length = distanceBetween(end, before);
    const Point heading{(end.x - before.x) / length, (end.y - before.y) / length};
    const Point far{end.x + reach * heading.x, end.y + reach * heading.y};
    if (!Segment{end, far}.meets(data) ||
        !hasPointsAhead(end, heading, points, kClearAhead * data.longerSide()))
      path.insert(k == 0 ? path.begin() : path.end(), far);
  }
}

bool meetsAny(const Path& path, const SegmentIndex& lines) {
  return std::ranges::adjacent_find(path, [&](Point a, Point b) { return lines.separates(a, b); }) !=
         path.end();
}

/// Whether a strand has points on both sides. If so, `values` gets its function at them. `sides` is scratch.
bool dividesPoints(const Strand& strand, const PlaceColumns& points, double radius, double* values,
                   double* sides) {
  const auto onBothSides = [count = points.size()](const double* column) {
    return std::any_of(column, column + count, [](double side) { return side >= kClearSide; }) &&
           std::any_of(column, column + count, [](double side) { return side <= -kClearSide; });
  };
  if (strand.isBarrier()) {
    strand.values(points, values);
    return onBothSides(values);
  }
  strand.sides(points, sides);
  if (!onBothSides(sides)) return false;
  strand.values(points, values);
  // A breakline's own points are on neither side.
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (values[i] <= std::abs(sides[i]) * std::numeric_limits<float>::epsilon() * radius) sides[i] = 0;
  }
  return onBothSides(sides);
}

}  // namespace

LineNetwork::LineNetwork(std::vector<Path> barriers, std::vector<Path> breaklines,
                         const std::vector<Path>& valuedRings, const Noder& noder, const Samples& points,
                         const Monitor& monitor) {
  Box data;
  for (std::size_t i = 0; i < points.size(); ++i) data.add(points.position(i));
  const auto noded = [&](const std::vector<Path>& paths, bool areBarriers) {
    return paths.empty() ? NodedLines{} : (noder ? noder : separateLines)(paths, areBarriers);
  };
  if (noder) {
    const double spacing = std::sqrt(data.width() * data.height() / real(points.size()));
    std::ranges::move(gapClosers(barriers, kSnapShare * spacing), std::back_inserter(barriers));
  }
  NodedLines walls = noded(barriers, true);
  barriers_ = SegmentIndex(walls.paths, monitor);
  barrierStrokes_ = strokesOf(walls.paths);
  for (Stroke& stroke : barrierStrokes_) {
    monitor.check();
    continueBeyond(stroke, points, data);
  }
  barrierGroup_.strokes = barrierStrokes_;
  setBreaklines(nodedAtSharedVertices(std::move(breaklines), noder), monitor);

  // A ring that meets a barrier would put that barrier's side into several compartments.
  std::vector<Path> enclosing = walls.paths;
  std::ranges::copy_if(valuedRings, std::back_inserter(enclosing),
                       [&](const Path& ring) { return !meetsAny(ring, barriers_); });
  if (enclosing.size() > walls.paths.size() && (noder || !firstMeeting(enclosing)))
    walls.areas = noded(enclosing, true).areas;

  std::vector<Path> rings;
  for (std::vector<Path>& area : walls.areas) {
    boxes_.emplace_back();
    for (Path& ring : area) {
      boxes_.back().add(loft::boundsOf(ring));
      ring.push_back(ring.front());
      rings.push_back(std::move(ring));
      ringOwners_.push_back(boxes_.size());
    }
  }
  rings_ = SegmentIndex(rings, monitor);
}

void LineNetwork::setBreaklines(const std::vector<Path>& noded, const Monitor& monitor) {
  breaklines_ = SegmentIndex(noded, monitor);
  breaklineStrokes_ = strokesOf(noded);
  breaklineGroups_ = std::vector<Group>(breaklineStrokes_.size());
  std::vector<Box> boxes;
  for (std::size_t k = 0; k < breaklineStrokes_.size(); ++k) {
    Group& group = breaklineGroups_[k];
    group.strokes = {&breaklineStrokes_[k], 1};
    boxes.push_back(loft::boundsOf(breaklineStrokes_[k].path));
    if (runsOneWay(breaklineStrokes_[k].path))
      group.strands.try_emplace(kEveryOctave, *this, group.strokes, false, boxes.back().longerSide(),
                                monitor);
  }
  breaklineTree_ = BoxTree(boxes);
}

// Along a row of a grid, the compartment changes only where the row meets a ring.
std::vector<std::uint32_t> LineNetwork::compartmentsOf(const Places& places) const {
  std::vector<std::uint32_t> result(places.size());
  if (boxes_.empty() || result.empty()) return result;
  const std::vector<double>& xs = places.xs;
  std::vector<bool> changes(xs.size(), true);
  for (std::size_t first = 0; first < result.size(); first += xs.size()) {
    if (places.grid) {
      std::fill(changes.begin() + 1, changes.end(), false);
      const Box row{xs.front(), places[first].y, xs.back(), places[first].y};
      rings_.tree().near(row, [&](std::uint32_t k) {
        const Box box = rings_.segments()[k].bounds();
        if (!box.touches(row)) return;
        std::fill(changes.begin() + (std::ranges::lower_bound(xs, box.west) - xs.begin()),
                  changes.begin() + (std::upper_bound(xs.begin(), xs.end() - 1, box.east) - xs.begin()) + 1,
                  true);
      });
    }
    for (std::size_t i = first; i < first + xs.size(); ++i)
      result[i] = changes[i - first] ? static_cast<std::uint32_t>(compartmentOf(places[i])) : result[i - 1];
  }
  return result;
}

std::vector<const Strand*> LineNetwork::strandsNear(const Neighbourhood& near, bool withBreaklines,
                                                    const Monitor& monitor) const {
  const auto octave = static_cast<int>(std::lround(std::log2(kScaleOverRadius * near.radius())));
  std::vector<const Strand*> strands;
  const auto add = [&](Group& group, bool barriers) {
    std::unique_lock lock(group.mutex);
    const int key = group.strands.contains(kEveryOctave) ? kEveryOctave : octave;
    const StrandSet& set =
        group.strands.try_emplace(key, *this, group.strokes, barriers, std::exp2(octave), monitor)
            .first->second;
    lock.unlock();
    set.addNear(near.bounds, strands);
  };
  add(barrierGroup_, true);
  const std::size_t compartment = compartmentOf({near.points.x[0], near.points.y[0]});
  std::erase_if(strands, [&](const Strand* strand) { return !strand->serves(compartment); });
  if (withBreaklines)
    breaklineTree_.near(near.bounds, [&](std::uint32_t k) { add(breaklineGroups_[k], false); });
  return strands;
}

void LineNetwork::cut(Neighbourhood& near, const Monitor& monitor, bool withBreaklines) const {
  if (near.ids.empty() || !(near.radius() > 0)) return;
  std::vector<const Strand*> strands = strandsNear(near, withBreaklines, monitor);
  if (strands.empty()) return;
  if (strands.size() > kMostStrands) {
    std::multimap<double, const Strand*> ranked;
    for (const Strand* strand : strands)
      ranked.emplace(strand->distanceFrom(near.footprint.centre()), strand);
    std::ranges::transform(ranked, strands.begin(), [](const auto& entry) { return entry.second; });
  }

  const PlaceColumns points(near.points.size(), [&](std::size_t i) {
    return Point{near.points.x[i], near.points.y[i]};
  });
  const Matrix values(points.size(), std::min(strands.size(), kMostStrands));
  const Matrix sides(points.size(), 1);
  std::vector<const Strand*> dividing;
  for (auto next = strands.begin(); next != strands.end() && dividing.size() < kMostStrands; ++next) {
    if (dividesPoints(**next, points, near.radius(), values.column(dividing.size()), sides.data))
      dividing.push_back(*next);
  }
  if (dividing.empty()) return;
  Cut cut{.values = Matrix(points.size(), dividing.size())};
  for (const bool barriers : {true, false}) {
    for (std::size_t c = 0; c < dividing.size(); ++c) {
      if (dividing[c]->isBarrier() != barriers) continue;
      std::copy_n(values.column(c), points.size(), cut.values.column(cut.strands.size()));
      cut.strands.push_back(dividing[c]);
    }
    if (barriers) cut.barriers = cut.strands.size();
  }
  near.cut = std::make_shared<const Cut>(std::move(cut));
}

}  // namespace loft
