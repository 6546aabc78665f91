#include "lines/line_samples.hpp"

#include <map>

#include "base/parallel.hpp"
#include "points/lines.hpp"

namespace loft {
namespace {

/// Values that differ by less than this share of the lines' range agree: a centimetre in ten metres.
constexpr double kAgreeing = 1e-3;
/// The distance between samples, in spacings of the points.
constexpr double kLongestStep = 0.5;
constexpr double kShortestStep = 1.0 / 16;
/// Lines that need more samples than this, and than four for each vertex or point, are followed less closely.
constexpr std::size_t kRoomAlongLines = 100000;
constexpr std::size_t kGrowthAlongLines = 4;
/// Enough work to be worth a thread's turn.
constexpr std::size_t kSegmentsToCheckAtOnce = 4096;

std::vector<Conflict> conflictsOf(const std::vector<Breakline>& lines, const SegmentIndex& index,
                                  bool directions, const Monitor& monitor) {
  double low = kInfinity;
  double high = -kInfinity;
  for (const Breakline& line : lines) {
    for (const double value : line.values) low = std::min(low, value), high = std::max(high, value);
  }
  const auto beside = [&](double value, double other) {
    return directions ? directionNear(value, other) : value;
  };
  const auto valueAt = [&](const Segment& s, double share) {
    const double from = lines[s.path].values[s.index];
    return std::lerp(from, beside(lines[s.path].values[s.index + 1], from), share);
  };
  const std::vector<Segment>& segments = index.segments();
  std::vector<std::vector<Conflict>> batches(divideUp(segments.size(), kSegmentsToCheckAtOnce));
  const auto check = [&](std::size_t own, std::size_t i) {
    const Segment& segment = segments[own];
    const Segment& other = segments[i];
    // A line that repeats another does not cross it.
    const auto shares =
        distanceBetween(segment.from, other.from) == 0 ? std::pair{0.0, 0.0} : segment.crossing(other);
    if (!shares) return;
    const double value = valueAt(segment, shares->first);
    const auto [least, most] = std::minmax({value, beside(valueAt(other, shares->second), value)});
    if (most - least > kAgreeing * (high - low))
      batches[own / kSegmentsToCheckAtOnce].push_back(
          {between(segment.from, segment.to, shares->first), least, most});
  };
  parallelRanges(segments.size(), kSegmentsToCheckAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    for (std::size_t own = first; own < last; ++own) {
      index.tree().near(segments[own].bounds(), [&](std::uint32_t i) {
        if (i > own) check(own, i);
      });
    }
  });
  std::map<std::pair<double, double>, Conflict> found;
  for (const std::vector<Conflict>& batch : batches) {
    for (const Conflict& conflict : batch) found[{conflict.at.x, conflict.at.y}] = conflict;
  }
  std::vector<Conflict> conflicts;
  conflicts.reserve(found.size());
  for (const auto& [position, conflict] : found) conflicts.push_back(conflict);
  std::ranges::stable_sort(conflicts, std::greater(), [](const Conflict& c) { return c.high - c.low; });
  return conflicts;
}

/// The measured points, followed by the samples along those segments that touch a box.
Samples densified(const std::vector<Breakline>& lines, const Cloud& measured, const Box& near,
                  const Monitor& monitor) {
  const Samples& points = measured.samples();
  Samples all{.x = points.x, .y = points.y, .z = points.z, .directions = points.directions};
  std::vector<bool> joined(all.size());
  for (const auto& [path, values] : lines) {
    for (std::size_t i = 1, last = 0; i < path.size(); ++i) {
      if (!Segment{path[i - 1], path[i]}.bounds().touches(near)) continue;
      for (std::size_t k = last > 0 && last + 1 == i ? i : i - 1; k <= i; ++k) {
        append(all, path[k], values[k]);
        joined.push_back(k == i);
      }
      last = i;
    }
  }
  densifyLines(all, joined,
               {.most = std::max(kRoomAlongLines, kGrowthAlongLines * all.size()),
                .longest = kLongestStep * measured.spacing(),
                .shortest = kShortestStep * measured.spacing()},
               monitor);
  return all;
}

}  // namespace

bool hasValues(const Breakline& line) {
  return !line.values.empty() && std::ranges::all_of(line.values, [](double z) { return std::isfinite(z); });
}

LineSamples samplesAlong(std::vector<Breakline> lines, const Cloud& measured, const Monitor& monitor) {
  std::erase_if(lines, std::not_fn(hasValues));
  if (lines.empty()) return {};
  std::vector<Path> paths(lines.size());
  std::ranges::transform(lines, paths.begin(), &Breakline::path);
  LineSamples result{SegmentIndex(paths, monitor)};
  result.conflicts = conflictsOf(lines, result.segments, measured.samples().directions, monitor.quiet());

  const Box near = surroundingsOf(measured);
  const double reach = kLongestStep * measured.spacing() / 2;
  std::vector<Box> disputed;
  for (const auto& [at, low, high] : result.conflicts) {
    disputed.push_back(Box{at.x, at.y, at.x, at.y}.grown(reach, reach));
    if (near.contains(at)) append(result.samples, at, (low + high) / 2);
  }
  const BoxTree tree(disputed);
  const Samples all = densified(lines, measured, near, monitor);
  for (std::size_t i = measured.size(); i < all.size(); ++i) {
    const Point p = all.position(i);
    bool kept = near.contains(p);
    tree.near({p.x, p.y, p.x, p.y}, [&](std::uint32_t k) { kept = kept && !disputed[k].contains(p); });
    if (kept) append(result.samples, p, all.z[i]);
  }
  return result;
}

}  // namespace loft
