#include "lines/strokes.hpp"

#include <map>
#include <tuple>

namespace loft {
namespace {

/// Of the gap: enough that rounding cannot leave a closer short of the line.
constexpr double kOvershoot = 1e-3;

/// The ends of line i are 2 i and 2 i + 1.
struct Ends {
  explicit Ends(const std::vector<Path>& noded)
      : lines(noded), partner(2 * noded.size()), shared(2 * noded.size()) {
    std::map<std::pair<double, double>, std::vector<std::size_t>> nodes;
    for (std::size_t end = 0; end < partner.size(); ++end)
      nodes[{vertex(end, 0).x, vertex(end, 0).y}].push_back(end);
    for (auto& [position, ends] : nodes) {
      for (const std::size_t end : ends) shared[end] = ends.size() > 1;
      while (ends.size() > 1) pairStraightest(ends);
    }
  }

  /// Counted from an end.
  [[nodiscard]] Point vertex(std::size_t end, std::size_t k) const {
    const Path& line = lines[end / 2];
    return end % 2 == 0 ? line[k] : line[line.size() - 1 - k];
  }

  void pairStraightest(std::vector<std::size_t>& ends) {
    const auto heading = [&](std::size_t end) {
      return std::atan2(vertex(end, 1).y - vertex(end, 0).y, vertex(end, 1).x - vertex(end, 0).x);
    };
    std::pair best{ends[0], ends[1]};
    double least = kInfinity;
    for (const std::size_t a : ends) {
      for (const std::size_t b : ends) {
        if (const double alike = std::cos(heading(a) - heading(b)); a < b && alike < least)
          least = alike, best = {a, b};
      }
    }
    partner[best.first] = best.second;
    partner[best.second] = best.first;
    std::erase_if(ends, [&](std::size_t end) { return partner[end].has_value(); });
  }

  const std::vector<Path>& lines;
  std::vector<std::optional<std::size_t>> partner;
  std::vector<bool> shared;
};

}  // namespace

std::vector<Path> nodedPaths(const std::vector<Path>& paths, const Noder& noder) {
  std::vector<Path> kept;
  for (const Path& path : paths) {
    if (Path own = withoutRepeats(path); own.size() > 1) kept.push_back(std::move(own));
  }
  return noder && !kept.empty() ? noder(kept, false).paths : kept;
}

std::vector<Path> nodedAtSharedVertices(std::vector<Path> paths, const Noder& noder) {
  std::vector<std::tuple<double, double, std::size_t>> vertices;
  for (std::size_t k = 0; k < paths.size(); ++k) {
    for (const Point p : paths[k]) vertices.emplace_back(p.x, p.y, k);
  }
  std::ranges::sort(vertices);
  std::vector<bool> shares(paths.size());
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    const auto [x, y, k] = vertices[i];
    const auto [lastX, lastY, lastK] = vertices[i - 1];
    if (x == lastX && y == lastY) shares[k] = shares[lastK] = true;
  }
  std::vector<Path> sharing;
  std::vector<Path> result;
  for (std::size_t k = 0; k < paths.size(); ++k)
    (shares[k] ? sharing : result).push_back(std::move(paths[k]));
  std::ranges::move(nodedPaths(sharing, noder), std::back_inserter(result));
  return result;
}

std::vector<Stroke> strokesOf(const std::vector<Path>& noded) {
  const Ends ends(noded);
  std::vector<Stroke> strokes;
  std::vector<bool> taken(noded.size());
  for (const bool rings : {false, true}) {
    for (std::size_t start = 0; start < 2 * noded.size(); ++start) {
      if (taken[start / 2] || ends.partner[start].has_value() != rings) continue;
      Stroke stroke{{ends.vertex(start, 0)}, rings};
      std::size_t last = start;
      for (std::optional end = start; end && !taken[*end / 2]; end = ends.partner[last]) {
        taken[*end / 2] = true;
        for (std::size_t k = 1; k < noded[*end / 2].size(); ++k) stroke.path.push_back(ends.vertex(*end, k));
        last = *end ^ 1U;
      }
      stroke.endsOnAnother = {!rings && ends.shared[start], !rings && ends.shared[last]};
      strokes.push_back(std::move(stroke));
    }
  }
  return strokes;
}

std::vector<Path> gapClosers(const std::vector<Path>& lines, double gap) {
  const SegmentIndex index(lines);
  std::vector<Path> closers;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const Path& line = lines[k];
    for (const bool front : {true, false}) {
      const Point end = front ? line.front() : line.back();
      // Its own segments count only once the line has been away from this end.
      const auto isAway = [&](Point p) { return distanceBetween(p, end) > 2 * gap; };
      const auto own =
          static_cast<std::size_t>(front ? std::ranges::find_if(line, isAway) - line.begin()
                                         : std::find_if(line.rbegin(), line.rend(), isAway) - line.rbegin());
      const auto isOther = [&](const Segment& s) {
        return s.path != k || (front ? s.index : line.size() - 2 - s.index) >= own;
      };
      const SegmentIndex::Nearest nearest = index.nearest(end, gap, isOther);
      if (std::isinf(nearest.distance) || (nearest.distance == 0 && nearest.atVertex)) continue;
      if (nearest.atVertex) {
        closers.push_back({end, nearest.at});
      } else {
        // An end that is on the line but for rounding goes on as it came.
        const Point from = nearest.distance > kOvershoot * gap ? end
                           : front                             ? line[1]
                                                               : line[line.size() - 2];
        closers.push_back(
            {end, between(from, nearest.at, 1 + kOvershoot * gap / distanceBetween(from, nearest.at))});
      }
    }
  }
  return closers;
}

}  // namespace loft
