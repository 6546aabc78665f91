#include "lines/separate_lines.hpp"

#include <map>

#include "analysis/region.hpp"
#include "base/text.hpp"
#include "lines/segments.hpp"

namespace loft {
std::optional<Point> firstMeeting(const std::vector<Path>& paths) {
  std::optional<Point> found;
  const SegmentIndex index(paths);
  for (const Segment& segment : index.segments()) {
    index.tree().near(segment.bounds(), [&](std::uint32_t i) {
      const Segment& other = index.segments()[i];
      const bool consecutive = other.path == segment.path && (distanceBetween(segment.to, other.from) == 0 ||
                                                              distanceBetween(segment.from, other.to) == 0);
      if (!found && &other != &segment && !consecutive && segment.crossing(other)) found = segment.from;
    });
  }
  return found;
}

NodedLines separateLines(const std::vector<Path>& paths, bool barriers) {
  NodedLines lines{paths};
  if (!barriers) return lines;
  const std::optional<Point> meeting = firstMeeting(paths);
  require(!meeting, "Barriers meet near ", meeting.value_or(Point{}),
          ". Give a noder (Linework::noder), which splits them there.");
  std::multimap<double, Path, std::greater<>> byArea;
  for (Path ring : paths) {
    if (distanceBetween(ring.front(), ring.back()) > 0) continue;
    const double area = Region{{ring}}.area();
    if (area < 0) std::ranges::reverse(ring);
    if (area != 0) byArea.emplace(std::abs(area), std::move(ring));
  }
  // A ring is a hole in the smallest of the larger rings around it.
  std::vector<SegmentIndex> outlines;
  for (auto& [area, ring] : byArea) {
    const auto around = std::find_if(
        outlines.rbegin(), outlines.rend(),
        [at = ring.front()](const SegmentIndex& outline) { return outline.ringAround(at).has_value(); });
    if (around != outlines.rend())
      lines.areas[outlines.rend() - around - 1].emplace_back(ring.rbegin() + 1, ring.rend());
    outlines.emplace_back(std::span(&ring, 1));
    ring.pop_back();
    lines.areas.push_back({std::move(ring)});
  }
  return lines;
}

}  // namespace loft
