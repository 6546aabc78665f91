#include "points/lines.hpp"

#include <deque>
#include <utility>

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
/// A vertex within this share of a piece from its end is that end, as in a closed ring.
constexpr double kSameEnd = 1e-3;
constexpr std::size_t kPiecesAtOnce = 4096;

struct LinePiece {
  std::size_t from, to;
  double length;
  /// The number of rounds whose vertices are known not to encroach on it.
  std::size_t roundsClear = 0;
};

/// The vertices that were added in one round.
class Round {
 public:
  Round(const Samples& samples, std::size_t first, const MortonCurve& curve, const Monitor& monitor)
      : vertices_{{&samples.x[first], samples.x.data() + samples.size()},
                  {&samples.y[first], samples.y.data() + samples.size()}} {
    sortSamples(vertices_, curve, monitor.quiet());
    index_ = PointIndex(vertices_.x, vertices_.y, curve, monitor);
  }

  [[nodiscard]] bool encroachesOn(Point a, Point b, double length) const {
    const Point middle{(a.x + b.x) / 2, (a.y + b.y) / 2};
    const double radius = kEncroached * length;
    const auto encroaches = [&](Point vertex) {
      const auto from = [&](Point p) { return square(vertex.x - p.x) + square(vertex.y - p.y); };
      return from(middle) < square(radius) && std::min(from(a), from(b)) > square(kSameEnd * length);
    };
    return index_.holdsAny(Box{middle.x, middle.y, middle.x, middle.y}.grown(radius, radius),
                           std::cref(encroaches));
  }

 private:
  Samples vertices_;
  PointIndex index_;
};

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

  std::deque<Round> rounds;
  for (std::size_t indexed = 0; indexed < samples.size() && samples.size() < limits.most;) {
    std::erase_if(pieces, [&](const LinePiece& piece) { return piece.length <= 2 * shortest; });
    if (pieces.empty()) break;
    rounds.emplace_back(samples, std::exchange(indexed, samples.size()), curve, monitor);
    std::vector<std::uint8_t> tooLong(pieces.size());
    parallelRanges(pieces.size(), kPiecesAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last; ++k) {
        auto& [from, to, length, clear] = pieces[k];
        while (length <= std::min(limits.longest, kLongestPiece * side) && clear < rounds.size() &&
               !rounds[clear].encroachesOn(samples.position(from), samples.position(to), length))
          ++clear;
        tooLong[k] = clear < rounds.size();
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
    for (std::size_t k = 0; k < tooLong.size(); ++k) {
      const auto [from, to, length, clear] = pieces[k];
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
