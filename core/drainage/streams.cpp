#include "drainage/streams.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <queue>

#include "base/evaluation.hpp"
#include "lines/segments.hpp"
#include "points/cloud.hpp"

namespace loft {
namespace {

/// Streams get up to so many places; longer ones get a wider step.
constexpr double kMostStreamPlaces = 500000;
/// An end is an outlet if it lies below the other end of its reach by this share of the streams' relief.
constexpr double kClearDrop = 0.1;
/// Where the profile would be level, it falls by this share of the streams' mean gradient. A level stretch is
/// a pit to the tools that trace the flow.
constexpr double kLeastGradient = 0.02;

/// The streams as a graph. Each reach lists the indices of its places; those at junctions are shared.
struct StreamNetwork {
  Places places;
  std::vector<std::vector<std::size_t>> reaches;
  double length = 0;

  StreamNetwork(std::span<const Path> streams, double step) {
    for (const Path& path : streams) {
      for (std::size_t i = 1; i < path.size(); ++i) length += distanceBetween(path[i - 1], path[i]);
    }
    std::map<std::pair<double, double>, std::size_t> ends;
    for (const Path& stream : streams) {
      const Path path = withSteps(stream, std::max(step, length / kMostStreamPlaces));
      std::vector<std::size_t>& reach = reaches.emplace_back();
      for (std::size_t i = 0; i < path.size(); ++i) {
        const bool isEnd = i == 0 || i + 1 == path.size();
        reach.push_back(isEnd ? ends.try_emplace({path[i].x, path[i].y}, places.size()).first->second
                              : places.size());
        if (reach.back() == places.size()) places.add(path[i]);
      }
    }
  }
};

/// For the ends of the reaches: the order in which water reaches them as it rises from the outlets. It is the
/// priority flood of Barnes, Lehman and Mulla.
std::map<std::size_t, std::size_t> floodOrder(const StreamNetwork& network, std::span<const double> heights,
                                              double relief) {
  std::map<std::size_t, std::vector<std::size_t>> neighbours;
  for (const std::vector<std::size_t>& reach : network.reaches) {
    neighbours[reach.front()].push_back(reach.back());
    neighbours[reach.back()].push_back(reach.front());
  }
  using Entry = std::pair<double, std::size_t>;
  const auto entryOf = [&](std::size_t end) { return Entry{std::fmin(heights[end], kInfinity), end}; };
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> front;
  // Free ends come first, each kind from the lowest on.
  std::vector<std::pair<bool, Entry>> starts;
  for (const auto& [end, others] : neighbours) {
    starts.emplace_back(others.size() > 1, entryOf(end));
    if (others.size() == 1 && heights[others[0]] - heights[end] > kClearDrop * relief)
      front.push(entryOf(end));
  }
  std::ranges::sort(starts);
  std::map<std::size_t, std::size_t> order;
  for (auto start = starts.begin(); start != starts.end() || !front.empty();) {
    if (front.empty()) front.push((start++)->second);
    const std::size_t end = front.top().second;
    front.pop();
    if (!order.try_emplace(end, order.size()).second) continue;
    for (const std::size_t other : neighbours[end]) front.push(entryOf(other));
  }
  return order;
}

/// A surface's values to both sides of the streams, each with the index of its place on a stream.
struct Banks {
  std::vector<std::size_t> owners;
  std::vector<double> values;
};

Banks banksOf(const Surface& surface, const StreamNetwork& network, double width, const Monitor& monitor) {
  constexpr std::array kShares{-1.0, -0.5, 0.5, 1.0};
  Places beside;
  std::vector<std::size_t> owners;
  for (const std::vector<std::size_t>& reach : network.reaches) {
    for (std::size_t i = 1; i + 1 < reach.size(); ++i) {
      const auto [from, at, to] =
          std::array{network.places[reach[i - 1]], network.places[reach[i]], network.places[reach[i + 1]]};
      if (distanceBetween(from, to) == 0) continue;
      for (const double share : kShares) {
        const double factor = share * width / distanceBetween(from, to);
        beside.add({at.x - factor * (to.y - from.y), at.y + factor * (to.x - from.x)});
        owners.push_back(reach[i]);
      }
    }
  }
  return {std::move(owners), evaluateInParallel(surface, beside, Want::Value, monitor)};
}

bool runsAlongRidges(std::span<const double> onStreams, const Banks& banks) {
  // The share of the stream's places that must be higher than the mean of their banks.
  constexpr double kClearMajority = 0.75;
  std::vector<double> rises(onStreams.size());
  for (std::size_t k = 0; k < banks.values.size(); ++k)
    rises[banks.owners[k]] += banks.values[k] - onStreams[banks.owners[k]];
  std::erase_if(rises, [](double rise) { return !(std::abs(rise) > 0); });
  return quantile(std::move(rises), kClearMajority) < 0;
}

}  // namespace

// Sills are cut through, and hollows are not filled: a smooth surface lies too high in a valley, and filling
// would raise a ridge along the stream.
Samples changesAlongStreams(const Surface& surface, std::span<const Path> streams, bool depths, double step,
                            double width, const Monitor& monitor) {
  StreamNetwork network(streams, step);
  const Places& places = network.places;
  std::vector<double> heights = evaluateInParallel(surface, places, Want::Value, monitor);
  const Banks banks = banksOf(surface, network, width, monitor);
  const double upwards = depths || runsAlongRidges(heights, banks) ? -1 : 1;
  for (double& height : heights) height *= upwards;
  double lowest = kInfinity;
  double highest = -kInfinity;
  for (const double height : heights)
    lowest = std::fmin(lowest, height), highest = std::fmax(highest, height);

  const std::map<std::size_t, std::size_t> order = floodOrder(network, heights, highest - lowest);
  double fall = 0;
  for (std::vector<std::size_t>& reach : network.reaches) {
    if (order.at(reach.front()) < order.at(reach.back())) std::ranges::reverse(reach);
    fall += std::fmax(heights[reach.front()] - heights[reach.back()], 0);
  }
  // A closed line cannot fall all the way round.
  std::erase_if(network.reaches,
                [](const std::vector<std::size_t>& reach) { return reach.front() == reach.back(); });
  std::ranges::stable_sort(network.reaches, std::greater(),
                           [&](const std::vector<std::size_t>& reach) { return order.at(reach.front()); });

  const auto dropBetween = [&](std::size_t a, std::size_t b) {
    return kLeastGradient * fall / network.length * distanceBetween(places[a], places[b]);
  };
  // A stream is the lowest line of its valley.
  std::vector<double> carved = heights;
  for (std::size_t k = 0; k < banks.values.size(); ++k)
    carved[banks.owners[k]] = std::fmin(carved[banks.owners[k]], upwards * banks.values[k]);
  for (const std::vector<std::size_t>& reach : network.reaches) {
    for (std::size_t i = 1; i < reach.size(); ++i)
      carved[reach[i]] =
          std::fmin(carved[reach[i]], carved[reach[i - 1]] - dropBetween(reach[i - 1], reach[i]));
  }
  Samples changes;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    if (!std::isnan(heights[i])) append(changes, places[i], upwards * (carved[i] - heights[i]));
  }
  return changes;
}

}  // namespace loft
