#include "lines/network.hpp"

#include "patches/neighbourhood.hpp"

namespace loft {
namespace {

/// Values that differ by less than this share of the lines' range agree: a centimetre in ten metres.
constexpr double kAgreeing = 1e-3;
/// In sides of the points' box: a taper so far out is over before it reaches them.
constexpr double kBeyondTheData = 3;
/// Strands are cut to half a neighbourhood's radius, which is one to two spacings.
constexpr double kScaleOverRadius = 0.5;
/// A point is on a side of a strand if it gets this much of its function.
constexpr double kClearSide = 0.02;
/// Each strand costs about as much as five points. Where there are more, the farthest go.
constexpr std::size_t kMostStrands = 48;

std::vector<Conflict> conflictsOf(const std::vector<ValuedLine>& lines, const SegmentIndex& index) {
  double low = kInfinity;
  double high = -kInfinity;
  for (const ValuedLine& line : lines) {
    for (const double value : line.values) low = std::min(low, value), high = std::max(high, value);
  }
  const auto valueAt = [&](const Segment& s, double share) {
    return std::lerp(lines[s.path].values[s.index], lines[s.path].values[s.index + 1], share);
  };
  std::map<std::pair<double, double>, Conflict> found;
  for (const Segment& segment : index.segments()) {
    index.tree().near(segment.bounds(), [&](std::uint32_t i) {
      const Segment& other = index.segments()[i];
      auto shares = &other > &segment ? segment.crossing(other) : std::nullopt;
      // A line that repeats another does not cross it.
      if (&other > &segment && distanceBetween(segment.from, other.from) == 0) shares = {0, 0};
      if (!shares) return;
      const Point at = between(segment.from, segment.to, shares->first);
      const auto [least, most] =
          std::minmax({valueAt(segment, shares->first), valueAt(other, shares->second)});
      if (most - least > kAgreeing * (high - low)) found[{at.x, at.y}] = {at, least, most};
    });
  }
  std::vector<Conflict> conflicts;
  conflicts.reserve(found.size());
  for (const auto& [position, conflict] : found) conflicts.push_back(conflict);
  std::ranges::stable_sort(conflicts, std::greater(), [](const Conflict& c) { return c.high - c.low; });
  return conflicts;
}

/// Draws the free ends that lead away from the box far on.
void continueBeyond(Stroke& stroke, const Box& data) {
  Path& path = stroke.path;
  for (const std::size_t k : {0, 1}) {
    const Point end = k == 0 ? path.front() : path.back();
    const Point before = k == 0 ? path[1] : path[path.size() - 2];
    const Point far =
        between(end, before, -kBeyondTheData * data.longerSide() / distanceBetween(end, before));
    const bool near = squaredDistance(data, end) < square(kBeyondTheData * data.longerSide());
    if (near && !stroke.closed && !stroke.endsOnAnother.at(k) && !Segment{end, far}.meets(data))
      path.insert(k == 0 ? path.begin() : path.end(), far);
  }
}

/// The strands of a ring overlap at its start, which costs some accuracy. So it starts away from the box, if
/// it can.
void startBeyond(Stroke& stroke, const Box& data) {
  Path& ring = stroke.path;
  if (!stroke.closed) return;
  ring.pop_back();
  std::rotate(ring.begin(),
              std::ranges::max_element(ring, {}, [&](Point p) { return squaredDistance(data, p); }),
              ring.end());
  ring.push_back(ring.front());
}

/// `values` are those of its function.
bool dividesPoints(const Strand& strand, const PlaceColumns& points, const double* values, double radius) {
  std::vector<double> sides(values, values + roundUp(points.size(), kRowStep));
  if (!strand.isBarrier()) strand.sides(points, sides.data());
  bool left = false;
  bool right = false;
  for (std::size_t i = 0; i < points.size(); ++i) {
    // A breakline's own points are on neither side.
    const bool onIt = !strand.isBarrier() &&
                      values[i] <= std::abs(sides[i]) * std::numeric_limits<float>::epsilon() * radius;
    if (std::abs(sides[i]) >= kClearSide && !onIt) (sides[i] > 0 ? left : right) = true;
  }
  return left && right;
}

}  // namespace

std::vector<Path> pathsOf(const std::vector<ValuedLine>& lines) {
  std::vector<Path> paths;
  paths.reserve(lines.size());
  for (const ValuedLine& line : lines) paths.push_back(line.path);
  return paths;
}

Box boundsOf(std::span<const ValuedLine> lines) {
  Box bounds;
  for (const ValuedLine& line : lines) {
    for (const Point p : line.path) bounds.add(p);
  }
  return bounds;
}

Linework::Linework(NodedLines lines, const Box& data)
    : barrierStrokes_(strokesOf(lines.barriers)),
      breaklineStrokes_(strokesOf(lines.breaklines)),
      valued_(std::move(lines.valued)),
      valuedSegments_(pathsOf(valued_)),
      barriers_(lines.barriers),
      breaklines_(lines.breaklines),
      conflicts_(conflictsOf(valued_, valuedSegments_)) {
  for (Stroke& stroke : barrierStrokes_) continueBeyond(stroke, data);
  for (std::vector<Stroke>* strokes : {&barrierStrokes_, &breaklineStrokes_}) {
    for (Stroke& stroke : *strokes) startBeyond(stroke, data);
  }
  std::vector<Path> rings;
  for (Region& compartment : lines.compartments) {
    boxes_.push_back(compartment.bounds());
    for (Path& ring : compartment.rings) {
      ring.push_back(ring.front());
      rings.push_back(std::move(ring));
      ringOwners_.push_back(boxes_.size());
    }
  }
  rings_ = SegmentIndex(rings);
}

// Along a row of a grid, the compartment changes only where the row meets a ring.
std::vector<std::uint32_t> Linework::compartmentsOf(const Places& places) const {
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

const StrandSet& Linework::strandsAt(double radius) const {
  const auto octave = static_cast<int>(std::lround(std::log2(kScaleOverRadius * radius)));
  const std::scoped_lock lock(mutex_);
  return strands_.try_emplace(octave, *this, barrierStrokes_, breaklineStrokes_, std::exp2(octave))
      .first->second;
}

void Linework::cut(Neighbourhood& near, bool withBreaklines) const {
  if (near.ids.empty() || !(near.radius() > 0)) return;
  std::vector<const Strand*> strands = strandsAt(near.radius()).near(near.bounds);
  const std::size_t compartment = compartmentOf({near.points.x[0], near.points.y[0]});
  std::erase_if(strands, [&](const Strand* strand) {
    return !strand->serves(compartment) || !(withBreaklines || strand->isBarrier());
  });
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
  std::vector<const Strand*> dividing;
  for (auto next = strands.begin(); next != strands.end() && dividing.size() < kMostStrands; ++next) {
    double* column = values.column(dividing.size());
    (*next)->values(points, column);
    if (dividesPoints(**next, points, column, near.radius())) dividing.push_back(*next);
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
