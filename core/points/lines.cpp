#include "points/lines.hpp"

#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "points/sort.hpp"

namespace loft {
namespace {

/// In lengths of the piece. Between parallel lines that leaves pieces of 0.7 to 1.3 times their distance.
constexpr double kEncroached = 0.9;
/// As shares of the side of all lines. A line that lies alone needs some vertices too. Where lines cross or
/// touch, halving ends at the finest default pixel, or a quarter of the usual piece if that is less.
constexpr double kLongestPiece = 1.0 / 32;
constexpr double kShortestPiece = 1.0 / 2000;
constexpr double kShortestOverUsual = 0.25;
/// A piece with more vertices than this around it is encroached on without a closer look.
constexpr std::size_t kCrowd = 64;
/// A vertex within this share of a piece from its end is that end, as in a closed ring.
constexpr double kSameEnd = 1e-3;
constexpr std::size_t kPiecesAtOnce = 4096;

struct LinePiece {
  std::size_t from, to;
  double length;
};

bool isEncroached(const Samples& vertices, const PointIndex& index, Point a, Point b, double length) {
  const Point middle{(a.x + b.x) / 2, (a.y + b.y) / 2};
  const double radius = kEncroached * length;
  const Box around = Box{middle.x, middle.y, middle.x, middle.y}.grown(radius, radius);
  if (index.holdsMoreThan(around, kCrowd)) return true;
  // Kept from piece to piece, to spare the allocations.
  thread_local std::vector<std::uint32_t> near;
  near.clear();
  index.collect(around, {}, 0, near);
  return std::ranges::any_of(near, [&](std::uint32_t id) {
    const auto from = [&](Point p) { return square(vertices.x[id] - p.x) + square(vertices.y[id] - p.y); };
    return from(middle) < square(radius) && std::min(from(a), from(b)) > square(kSameEnd * length);
  });
}

}  // namespace

std::size_t densifyLines(Samples& samples, const std::vector<bool>& joined, const Densifying& limits,
                         const Monitor& monitor) {
  const std::size_t given = samples.size();
  std::vector<LinePiece> pieces;
  std::vector<double> lengths;
  Box bounds;
  for (std::size_t i = 0; i < joined.size(); ++i) {
    bounds.add(samples.position(i));
    if (!joined[i]) continue;
    lengths.push_back(std::hypot(samples.x[i] - samples.x[i - 1], samples.y[i] - samples.y[i - 1]));
    pieces.push_back({i - 1, i, lengths.back()});
  }
  if (pieces.empty()) return 0;
  const double side = bounds.longerSide();
  const double shortest = std::min(
      {limits.shortest, kShortestPiece * side, kShortestOverUsual * quantile(std::move(lengths), 0.5)});
  const MortonCurve curve(bounds);

  for (bool halved = true; halved && samples.size() < limits.most;) {
    std::erase_if(pieces, [&](const LinePiece& piece) { return piece.length <= 2 * shortest; });
    if (pieces.empty()) break;
    Samples vertices{samples.x, samples.y};
    sortSamples(vertices, curve, monitor.quiet());
    const PointIndex index(vertices.x, vertices.y, curve, monitor);
    std::vector<std::uint8_t> tooLong(pieces.size());
    parallelRanges(pieces.size(), kPiecesAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last; ++k) {
        const auto [from, to, length] = pieces[k];
        tooLong[k] = length > std::min(limits.longest, kLongestPiece * side) ||
                     isEncroached(vertices, index, samples.position(from), samples.position(to), length);
      }
    });
    // If there is no room for all, the longest are halved, whatever their order.
    std::vector<double> wanted;
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      if (tooLong[k] != 0) wanted.push_back(pieces[k].length);
    }
    std::ranges::sort(wanted, std::greater());
    const std::size_t room = limits.most - samples.size();
    const double passedOver = wanted.size() > room ? wanted[room] : 0;
    halved = !wanted.empty() && wanted.front() > passedOver;
    for (std::size_t k = 0; k < tooLong.size(); ++k) {
      const auto [from, to, length] = pieces[k];
      if (tooLong[k] == 0 || length <= passedOver) continue;
      pieces[k] = {from, samples.size(), length / 2};
      pieces.push_back({samples.size(), to, length / 2});
      for (const auto member : kSampleColumns) {
        std::vector<double>& column = samples.*member;
        if (!column.empty()) column.push_back((column[from] + column[to]) / 2);
      }
      if (samples.directions)
        samples.z.back() =
            withinCircle((samples.z[from] + directionNear(samples.z[to], samples.z[from])) / 2);
    }
  }
  return samples.size() - given;
}

}  // namespace loft
