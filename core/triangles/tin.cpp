#include "triangles/tin.hpp"

#include <algorithm>
#include <utility>

#include "lines/segments.hpp"
#include "points/cloud.hpp"

namespace loft {

Tin::Vertices::Vertices(const Samples& points, const std::vector<Breakline>& strings, double onString,
                        const Monitor& monitor) {
  const auto add = [this](Point at, double value, Origin origin) {
    append(samples, at, value);
    origins.push_back(origin);
    return static_cast<Index>(origins.size() - 1);
  };
  std::vector<Path> paths(strings.size());
  std::ranges::transform(strings, paths.begin(), &Breakline::path);
  const SegmentIndex index(paths, monitor);
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (std::isinf(index.nearest(points.position(i), onString).distance))
      add(points.position(i), points.z[i], {false, i});
  }

  const std::vector<Segment>& segments = index.segments();
  const auto valueAt = [&](const Segment& segment, double share) {
    const std::vector<double>& values = strings[segment.path].values;
    return std::lerp(values[segment.index], values[segment.index + 1], share);
  };
  // For each segment, its vertices by their share of the way along it.
  std::vector<std::vector<std::pair<double, Index>>> along(segments.size());
  for (std::uint32_t k = 0; k < segments.size(); ++k) {
    monitor.check();
    const Segment& segment = segments[k];
    const Origin origin{true, segment.path};
    index.tree().near(segment.bounds(), [&](std::uint32_t other) {
      const auto shares = other > k ? segment.crossing(segments[other]) : std::nullopt;
      const auto isEnd = [](double share) { return share == 0 || share == 1; };
      if (!shares || (isEnd(shares->first) && isEnd(shares->second))) return;
      const double mean = (valueAt(segment, shares->first) + valueAt(segments[other], shares->second)) / 2;
      const Index crossing = add(between(segment.from, segment.to, shares->first), mean, origin);
      along[k].emplace_back(shares->first, crossing);
      along[other].emplace_back(shares->second, crossing);
    });
    const bool continues = k > 0 && segments[k - 1].path == segment.path;
    Index previous = continues ? sides.back().second : add(segment.from, valueAt(segment, 0), origin);
    std::ranges::sort(along[k]);
    along[k].emplace_back(1, add(segment.to, valueAt(segment, 1), origin));
    for (const auto& [share, vertex] : along[k]) sides.emplace_back(std::exchange(previous, vertex), vertex);
  }
}

Tin::Tin(const Samples& points, const std::vector<Breakline>& strings, double onString,
         const Monitor& monitor)
    : vertices_(points, strings, onString, monitor),
      mesh_(vertices_.samples.x, vertices_.samples.y, monitor) {
  for (const auto& [from, to] : vertices_.sides) {
    monitor.check();
    mesh_.constrain(from, to);
  }
}

}  // namespace loft
