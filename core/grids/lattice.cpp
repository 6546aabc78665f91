#include "grids/lattice.hpp"

#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

/// The distinct coordinates along one axis, and the ways to group them into lines.
class Lines {
 public:
  explicit Lines(std::vector<double> coordinates) : sorted_(std::move(coordinates)) {
    std::sort(sorted_.begin(), sorted_.end());
    sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
  }

  /// One line for each run of coordinates with no gap above `tolerance`, at its middle.
  [[nodiscard]] std::vector<double> grouped(double tolerance) const {
    std::vector<double> lines;
    for (std::size_t first = 0, last = 0; last < sorted_.size(); ++last) {
      if (last + 1 < sorted_.size() && sorted_[last + 1] - sorted_[last] <= tolerance) continue;
      lines.push_back((sorted_[first] + sorted_[last]) / 2);
      first = last + 1;
    }
    return lines;
  }

  /// The groupings that a clear step in the sizes of the gaps suggests, coarsest first, then the exact one.
  [[nodiscard]] std::vector<std::vector<double>> candidates() const {
    std::vector<double> gaps;
    for (std::size_t i = 1; i < sorted_.size(); ++i) gaps.push_back(sorted_[i] - sorted_[i - 1]);
    std::sort(gaps.begin(), gaps.end(), std::greater());
    std::vector<std::vector<double>> result;
    constexpr std::size_t kMost = 4;
    for (std::size_t i = 1; i < gaps.size() && result.size() < kMost; ++i) {
      if (gaps[i - 1] >= 8 * gaps[i]) result.push_back(grouped(gaps[i]));
    }
    result.push_back(sorted_);
    return result;
  }

 private:
  std::vector<double> sorted_;
};

std::size_t nearestLine(const std::vector<double>& lines, double at) {
  const std::size_t after = std::lower_bound(lines.begin(), lines.end() - 1, at) - lines.begin();
  return after > 0 && at - lines[after - 1] < lines[after] - at ? after - 1 : after;
}

/// The nodes that the samples take, in order; empty if two share one.
std::vector<std::size_t> place(const Samples& samples, Lattice& lattice) {
  lattice.nodes.resize(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    lattice.nodes[i] =
        nearestLine(lattice.ys, samples.y[i]) * lattice.xs.size() + nearestLine(lattice.xs, samples.x[i]);
  }
  std::vector<std::size_t> taken = lattice.nodes;
  std::sort(taken.begin(), taken.end());
  if (std::adjacent_find(taken.begin(), taken.end()) != taken.end()) taken.clear();
  return taken;
}

std::vector<double> edgesAround(const std::vector<double>& centres, double lone) {
  if (centres.size() == 1) return {centres[0] - lone / 2, centres[0] + lone / 2};
  std::vector<double> midway = edgesMidway(centres);
  const auto narrowest = [](const std::vector<double>& edges, int sign = 1) {
    double least = kInfinity;
    for (std::size_t i = 1; i < edges.size(); ++i) least = std::min(least, sign * (edges[i] - edges[i - 1]));
    return least;
  };
  if (-narrowest(midway, -1) < 1.02 * narrowest(midway)) return midway;

  // Each edge mirrors the one before in a centre, so all follow from the first. Shifting that by a median of
  // what would put each inner edge midway makes the total change in width least.
  const auto mirrored = [&](double first) {
    std::vector<double> edges{first};
    for (const double centre : centres) edges.push_back(2 * centre - edges.back());
    return edges;
  };
  const std::vector<double> trial = mirrored(midway[0]);
  std::vector<double> shifts;
  for (std::size_t i = 1; i < centres.size(); ++i)
    shifts.push_back((i % 2 == 0 ? 1 : -1) * (midway[i] - trial[i]));
  std::sort(shifts.begin(), shifts.end());
  const std::vector<double> low = mirrored(midway[0] + shifts[(shifts.size() - 1) / 2]);
  const std::vector<double> high = mirrored(midway[0] + shifts[shifts.size() / 2]);
  const std::vector<double>& best = narrowest(low) > narrowest(high) ? low : high;
  return narrowest(best) > 0.1 * narrowest(midway) ? best : midway;
}

}  // namespace

std::vector<double> Lattice::arrange(const std::vector<double>& column) const {
  requireMemory(real(sizeof(double)) * real(xs.size()) * real(ys.size()),
                text("a lattice of ", xs.size(), " x ", ys.size()), "Split the input into parts.");
  std::vector<double> values(xs.size() * ys.size(), kNaN);
  for (std::size_t i = 0; i < column.size(); ++i) values[nodes[i]] = column[i];
  return values;
}

Lattice recogniseLattice(const Samples& samples, double leastShare, const Monitor& monitor) {
  Lattice best;
  std::vector<std::size_t> taken;
  const auto rows = Lines(samples.y).candidates();
  for (const std::vector<double>& xs : Lines(samples.x).candidates()) {
    for (const std::vector<double>& ys : rows) {
      monitor.check();
      const std::size_t size = xs.size() * ys.size();
      if (size < samples.size() || (!taken.empty() && size >= best.xs.size() * best.ys.size())) continue;
      Lattice lattice{xs, ys};
      if (std::vector<std::size_t> nodes = place(samples, lattice); !nodes.empty()) {
        best = std::move(lattice);
        taken = std::move(nodes);
      }
    }
  }
  require(!taken.empty(), "Several points share a position. Leave one at each.");
  const std::size_t size = best.xs.size() * best.ys.size();
  if (real(taken.size()) >= leastShare * real(size)) return best;
  std::size_t missing = 0;
  while (missing < taken.size() && taken[missing] == missing) ++missing;
  throw Error(text("The points do not form a complete lattice: on their ", best.xs.size(), " columns and ",
                   best.ys.size(), " rows, ", size - taken.size(), " of ", size,
                   " nodes are missing, the first at ",
                   Point{best.xs[missing % best.xs.size()], best.ys[missing / best.xs.size()]},
                   ". Add them, or use a tool for scattered points: loft:surface or loft:naturalspline."));
}

Cells cellsAround(const Samples& centres, const Monitor& monitor) {
  // Scattered points take one node of each row; a ragged coast takes many more.
  const Lattice lattice = recogniseLattice(centres, std::min(0.5, 2.5 / real(centres.size())), monitor);
  require(centres.size() > 1,
          "One point says nothing about the size of its cell. Give the cell as a polygon.");
  const std::vector<double>& longer = lattice.xs.size() > 1 ? lattice.xs : lattice.ys;
  const double lone = longer[1] - longer[0];
  return Cells::of(edgesAround(lattice.xs, lone), edgesAround(lattice.ys, lone), lattice.arrange(centres.z));
}

Cells cellsOf(const std::vector<Box>& rectangles, const std::vector<double>& values) {
  require(!rectangles.empty(), "There are no cells with a value to make a surface from.");
  std::vector<double> xs;
  std::vector<double> ys;
  Point least{kInfinity, kInfinity};
  for (const Box& box : rectangles) {
    xs.insert(xs.end(), {box.west, box.east});
    ys.insert(ys.end(), {box.south, box.north});
    least = {std::min(least.x, box.width()), std::min(least.y, box.height())};
  }
  constexpr double kRounding = 0.01;
  std::vector<double> xEdges = Lines(xs).grouped(kRounding * least.x);
  std::vector<double> yEdges = Lines(ys).grouped(kRounding * least.y);

  Lattice lattice{{xEdges.begin() + 1, xEdges.end()}, {yEdges.begin() + 1, yEdges.end()}};
  for (const Box& box : rectangles) {
    const std::size_t column = nearestLine(xEdges, box.west);
    const std::size_t row = nearestLine(yEdges, box.south);
    require(
        nearestLine(xEdges, box.east) == column + 1 && nearestLine(yEdges, box.north) == row + 1,
        "The cells do not form a lattice: the edges of others cut through the cell at ", box.centre(),
        ". All cells of a column must have one width, and all of a row one height. Use loft:surface on their "
        "centroids if the means need not be kept.");
    lattice.nodes.push_back(row * lattice.xs.size() + column);
  }
  std::vector<std::size_t> taken = lattice.nodes;
  std::sort(taken.begin(), taken.end());
  if (const auto twice = std::adjacent_find(taken.begin(), taken.end()); twice != taken.end()) {
    const auto at = std::find(lattice.nodes.begin(), lattice.nodes.end(), *twice) - lattice.nodes.begin();
    throw Error(
        text("The cells do not form a lattice: two overlap at ", rectangles[at].centre(), ". Remove one."));
  }
  return Cells::of(std::move(xEdges), std::move(yEdges), lattice.arrange(values));
}

}  // namespace loft
