#include "lines/curves.hpp"

#include <algorithm>

#include "lines/line_samples.hpp"

namespace loft {
namespace {

/// A vertex is a corner if the string turns by more there, or if one of its segments is this many times as
/// long as the other, as where a straight meets a bend. A ring of eight uneven shots just passes.
constexpr double kSharpestBend = 70 * kDegree;
constexpr double kMostLengthRatio = 3;
/// A segment that turns by this angle at both ends was set out, as the chamfer or the side of a pad is.
constexpr double kChamfer = 45 * kDegree;
constexpr double kSetOutTo = 1.5 * kDegree;
/// The pieces of a curved segment. Their own chords cut off a sixteenth of what the segment's did.
constexpr int kPiecesOfCurve = 4;
/// As a share of a segment's length. A curve that stays closer to it is lost in the survey's noise.
constexpr double kLeastSagitta = 0.005;

/// How a string turns at a vertex, positive to the left. The curvature is that of the circle through the
/// vertex and its neighbours, or 0 at a corner.
struct Bend {
  double turn = 0, curvature = 0;
};

Bend bendAt(const Path& path, std::size_t i) {
  const std::size_t last = path.size() - 1;
  const bool closed = distanceBetween(path.front(), path.back()) == 0;
  if (!closed && (i == 0 || i == last)) return {};
  const auto [before, at, after] =
      std::array{path[i > 0 ? i - 1 : last - 1], path[i], path[i < last ? i + 1 : 1]};
  const auto [in, out] =
      std::pair{Point{at.x - before.x, at.y - before.y}, Point{after.x - at.x, after.y - at.y}};
  const double turn = std::atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y);
  const auto [shorter, longer] = std::minmax({distanceBetween(before, at), distanceBetween(at, after)});
  const bool corner = std::abs(turn) > kSharpestBend || !(longer < kMostLengthRatio * shorter);
  return {turn, corner ? 0 : 2 * std::sin(turn) / distanceBetween(before, after)};
}

/// How far to the left of the middle of segment i the curve passes. Its curvature is the harmonic mean of
/// those at the ends, or 0 if they disagree, so it adds no wiggle: Fritsch and Butland, A method for
/// constructing local monotone piecewise cubic interpolants.
double sagittaOf(const Path& path, std::size_t i) {
  const auto [start, end] = std::pair{bendAt(path, i), bendAt(path, i + 1)};
  const auto isChamfer = [](const Bend& bend) {
    return std::abs(std::abs(bend.turn) - kChamfer) < kSetOutTo;
  };
  if (start.curvature * end.curvature <= 0 || (isChamfer(start) && isChamfer(end))) return 0;
  const double curvature = 2 * start.curvature * end.curvature / (start.curvature + end.curvature);
  return -curvature * square(distanceBetween(path[i], path[i + 1])) / 8;
}

}  // namespace

std::vector<Breakline> curved(std::vector<Breakline> lines, const Monitor& monitor) {
  std::vector<Path> paths(lines.size());
  std::ranges::transform(lines, paths.begin(), &Breakline::path);
  std::optional<SegmentIndex> index;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    monitor.check();
    const auto& [path, values] = lines[k];
    if (!hasValues(lines[k]) || values.size() != path.size() ||
        std::ranges::min(values) == std::ranges::max(values))
      continue;
    Breakline curve{{path.front()}, {values.front()}};
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
      const Point from = path[i];
      const Point to = path[i + 1];
      const double sagitta = sagittaOf(path, i);
      const double length = distanceBetween(from, to);
      const auto pointAt = [&](double share) {
        const double offset = 4 * share * (1 - share) * sagitta / length;
        const Point onChord = between(from, to, share);
        return Point{onChord.x - offset * (to.y - from.y), onChord.y + offset * (to.x - from.x)};
      };
      bool bends = std::abs(sagitta) > kLeastSagitta * length;
      if (bends && !index) index.emplace(paths, monitor);
      const auto isOther = [&](const Segment& segment) { return segment.path != k || segment.index != i; };
      for (int piece = 1; bends && piece < kPiecesOfCurve; ++piece)
        bends = std::isinf(
            index->nearest(pointAt(real(piece) / kPiecesOfCurve), 2 * std::abs(sagitta), isOther).distance);
      for (int piece = 1; bends && piece < kPiecesOfCurve; ++piece) {
        curve.path.push_back(pointAt(real(piece) / kPiecesOfCurve));
        curve.values.push_back(std::lerp(values[i], values[i + 1], real(piece) / kPiecesOfCurve));
      }
      curve.path.push_back(to);
      curve.values.push_back(values[i + 1]);
    }
    lines[k] = std::move(curve);
  }
  return lines;
}

}  // namespace loft
