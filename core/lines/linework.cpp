#include "lines/linework.hpp"

#include "patches/neighbourhood.hpp"

namespace loft {
namespace {

/// In sides of the points' box: a taper so far out is over before it reaches them.
constexpr double kBeyondTheData = 3;
/// Strands are cut to half a neighbourhood's radius, which is one to two spacings.
constexpr double kScaleOverRadius = 0.5;
/// A point is on a side of a strand if it gets this much of its function.
constexpr double kClearSide = 0.02;
/// Each strand costs about as much as five points. Where there are more, the farthest go.
constexpr std::size_t kMostStrands = 48;

bool meets(const Segment& segment, const Box& box) {
  const Point corner{box.west, box.south};
  const Point opposite{box.east, box.north};
  return box.contains(segment.from) || segment.crossing({corner, opposite}) ||
         segment.crossing({{corner.x, opposite.y}, {opposite.x, corner.y}});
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
    if (near && !stroke.closed && !stroke.endsOnAnother.at(k) && !meets({end, far}, data))
      path.insert(k == 0 ? path.begin() : path.end(), far);
  }
}

bool dividesPoints(const Strand& strand, const Neighbourhood& near) {
  bool left = false;
  bool right = false;
  const Conditions& points = near.points;
  for (std::size_t i = 0; i < points.size() && !(left && right); ++i) {
    const Point p{points.x[i], points.y[i]};
    const double side = strand.isBarrier() ? strand.valueAt(p) : strand.side(p);
    if (std::abs(side) < kClearSide || (side > 0 ? left : right)) continue;
    // A breakline's own points are on neither side.
    if (strand.isBarrier() || strand.distanceFrom(p) > std::numeric_limits<float>::epsilon() * near.radius())
      (side > 0 ? left : right) = true;
  }
  return left && right;
}

}  // namespace

Linework::Linework(NodedLines lines, const Box& data)
    : barrierStrokes_(strokesOf(lines.barriers)),
      breaklineStrokes_(strokesOf(lines.breaklines)),
      valued_(std::move(lines.valued)),
      barriers_(lines.barriers),
      breaklines_(lines.breaklines) {
  for (Stroke& stroke : barrierStrokes_) continueBeyond(stroke, data);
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

const StrandSet& Linework::strandsAt(double radius) const {
  const auto octave = static_cast<int>(std::lround(std::log2(kScaleOverRadius * radius)));
  const std::scoped_lock lock(mutex_);
  return strands_.try_emplace(octave, *this, barrierStrokes_, breaklineStrokes_, std::exp2(octave))
      .first->second;
}

void Linework::cut(Neighbourhood& near) const {
  if (near.ids.empty() || !(near.radius() > 0)) return;
  std::vector<const Strand*> strands = strandsAt(near.radius()).near(near.bounds);
  const std::size_t compartment = compartmentOf({near.points.x[0], near.points.y[0]});
  std::erase_if(strands, [&](const Strand* strand) {
    return !strand->serves(compartment) || !dividesPoints(*strand, near);
  });
  if (strands.size() > kMostStrands) {
    std::multimap<double, const Strand*> ranked;
    for (const Strand* strand : strands)
      ranked.emplace(strand->distanceFrom(near.footprint.centre()), strand);
    strands.clear();
    for (auto next = ranked.begin(); strands.size() < kMostStrands; ++next) strands.push_back(next->second);
  }
  near.strands = std::move(strands);
}

}  // namespace loft
