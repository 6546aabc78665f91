#include "analysis/volume.hpp"

#include "analysis/facets.hpp"
#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

using NodeValues = Region::Weights;

/// The error allowed in a piece, as a share of the surface's range times the root of the piece's area times
/// the zone's: the errors of many pieces add up like noise.
constexpr double kTolerance = 2e-7;
/// The most pieces along a side of one sheet, which is evaluated as one grid.
constexpr std::size_t kMostPieces = 48;
/// A zone's width over that of the smallest piece that is split again: for roughness, and for a kink at the
/// base level or an edge of the surface.
constexpr double kFinestSmoothSplit = 150;
constexpr double kFinestSplit = 600;
/// From so many spacings across a zone on, its pieces have this many spacings, and so two nodes to each. They
/// are not split again, since each split would fit the surface's patches anew.
constexpr double kDenseAcross = 500;
constexpr double kDensePiece = 2.5;
/// A piece with this share of its cell is all of it, but for rounding.
constexpr double kWholeShare = 1 - 1e-9;

/// How much of the quartic Legendre polynomial the values hold along either axis; zero for a bicubic.
double roughness(const NodeValues& f) {
  constexpr std::array<double, kGaussCount> kWeights = [] {
    std::array<double, kGaussCount> exact{};
    for (std::size_t i = 0; i < kGaussCount; ++i) {
      const double s = square(2 * kGaussNodes[i] - 1);
      exact[i] = 9 * kGaussWeights[i] * (35 * s * s - 30 * s + 3) / 8;
    }
    return exact;
  }();
  double sum = 0;
  for (std::size_t j = 0; j < kGaussCount; ++j) {
    double alongX = 0;
    double alongY = 0;
    for (std::size_t i = 0; i < kGaussCount; ++i) {
      alongX += kWeights[i] * f[j][i];
      alongY += kWeights[i] * f[i][j];
    }
    sum += kGaussWeights[j] * (std::abs(alongX) + std::abs(alongY));
  }
  return sum;
}

/// Puts the mean of the other nodes where there is no value.
void fillGaps(NodeValues& f) {
  double sum = 0;
  double count = 0;
  for (const auto& row : f) {
    for (const double value : row) sum += std::isnan(value) ? 0 : value, count += std::isnan(value) ? 0 : 1;
  }
  for (auto& row : f)
    std::ranges::replace_if(
        row, [](double value) { return std::isnan(value); }, count > 0 ? sum / count : kNaN);
}

Point nodeOf(const Box& cell, std::size_t i, std::size_t j) {
  return {std::lerp(cell.west, cell.east, kGaussNodes[i]), std::lerp(cell.south, cell.north, kGaussNodes[j])};
}

class Quadrature {
 public:
  Quadrature(const Surface& surface, double base, const AreaScale& scale, double area, const Monitor& monitor)
      : surface_(surface), base_(base), scale_(scale), size_(std::sqrt(area)), monitor_(monitor) {}

  /// `range` is that of the first sheet that was evaluated, or NaN.
  [[nodiscard]] Volume over(const Region& region, const Box& box, double range) const {
    std::vector<double> xs = cuts(true, box.west, box.east, std::isnan(range));
    std::vector<double> ys = cuts(false, box.south, box.north, std::isnan(range));
    const bool tooMany = xs.size() > kMostPieces + 1 || ys.size() > kMostPieces + 1;
    std::vector<double> values;
    if (tooMany) {
      for (auto* lines : {&xs, &ys}) {
        *lines = lines->size() > kMostPieces + 1
                     ? std::vector{lines->front(), (*lines)[lines->size() / 2], lines->back()}
                     : std::vector{lines->front(), lines->back()};
      }
    } else {
      values = evaluate(xs, ys, range);
    }

    Volume sum;
    std::vector<std::pair<Region, Box>> rest;
    for (std::size_t j = 0; j + 1 < ys.size(); ++j) {
      const Region strip = region.between(false, ys[j], ys[j + 1]);
      for (std::size_t i = 0; i + 1 < xs.size() && !strip.rings.empty(); ++i) {
        const Box cell{xs[i], ys[j], xs[i + 1], ys[j + 1]};
        Region piece = strip.between(true, cell.west, cell.east);
        if (piece.rings.empty() || piece.area() <= 1e-14 * cell.width() * cell.height()) continue;
        NodeValues f{};
        for (std::size_t b = 0; b < kGaussCount && !tooMany; ++b) {
          const std::size_t row = (ys.size() - 1 - j) * kGaussCount - 1 - b;
          std::copy_n(&values[(row * (xs.size() - 1) + i) * kGaussCount], kGaussCount, f[b].begin());
        }
        if (tooMany || needsSplitting(f, cell, range)) {
          rest.emplace_back(std::move(piece), cell);
        } else {
          sum += integrate(f, piece, cell);
        }
      }
    }
    std::vector<Volume> parts(rest.size());
    parallelFor(rest.size(), monitor_,
                [&](std::size_t k) { parts[k] = over(rest[k].first, rest[k].second, range); });
    for (const Volume& part : parts) sum += part;
    return sum;
  }

 private:
  [[nodiscard]] bool isDense() const { return size_ > kDenseAcross * surface_.spacing(); }

  /// The lines that cut one side of a sheet, its ends included: the surface's knots, or even steps.
  [[nodiscard]] std::vector<double> cuts(bool alongX, double low, double high, bool first) const {
    std::vector<double> lines{low};
    addKnots(alongX, low, high, 0, lines);
    if (lines.size() == 1) {
      const double pieces =
          isDense()
              ? std::min(std::ceil((high - low) /
                                   std::max(kDensePiece * surface_.spacing(), size_ / kFinestSplit)),
                         real(kMostPieces + 1))
              : std::clamp(first ? std::ceil((high - low) / surface_.spacing()) : 0, 4.0, real(kMostPieces));
      for (int k = 1; k < pieces; ++k) lines.push_back(std::lerp(low, high, k / pieces));
    }
    lines.push_back(high);
    return lines;
  }

  /// Stops at a depth that finds more knots than a sheet takes.
  void addKnots(bool alongX, double low, double high, int depth, std::vector<double>& lines) const {
    const std::optional<double> knot = depth < 8 ? surface_.knotBetween(alongX, low, high) : std::nullopt;
    if (!knot) return;
    addKnots(alongX, low, *knot, depth + 1, lines);
    lines.push_back(*knot);
    addKnots(alongX, *knot, high, depth + 1, lines);
  }

  /// The heights above the base at Gauss's nodes of each piece, from the north.
  std::vector<double> evaluate(const std::vector<double>& xs, const std::vector<double>& ys,
                               double& range) const {
    const auto nodesOf = [](const std::vector<double>& lines) {
      std::vector<double> nodes;
      for (std::size_t k = 0; k + 1 < lines.size(); ++k) {
        for (const double t : kGaussNodes) nodes.push_back(std::lerp(lines[k], lines[k + 1], t));
      }
      return nodes;
    };
    Places places{nodesOf(xs), nodesOf(ys), true};
    std::reverse(places.ys.begin(), places.ys.end());
    std::vector<double> values = surface_.evaluate(places, Want::Value, monitor_);
    double low = kInfinity;
    double high = -kInfinity;
    for (double& value : values) {
      low = std::min(low, value);
      high = std::max(high, value);
      value = heightAbove(value, base_);
    }
    if (std::isnan(range)) range = std::max(high - low, 1e-6 * std::abs(high));
    return values;
  }

  [[nodiscard]] bool needsSplitting(const NodeValues& f, const Box& cell, double range) const {
    double low = kInfinity;
    double high = -kInfinity;
    bool gaps = false;
    for (const auto& row : f) {
      for (const double value : row)
        low = std::min(low, value), high = std::max(high, value), gaps = gaps || std::isnan(value);
    }
    const double side = std::sqrt(cell.width() * cell.height());
    if (isDense()) return false;
    if (gaps) return low <= high && side > size_ / kFinestSplit;
    const double allowed = kTolerance * range * size_ / side;
    // Where the surface may cross the base, the two volumes have a kink.
    const double margin = 0.1 * (high - low);
    const bool crosses = low < margin && high > -margin;
    return (side > size_ / kFinestSmoothSplit && 0.1 * roughness(f) > allowed) ||
           (side > size_ / kFinestSplit && crosses && 0.03 * margin > allowed);
  }

  [[nodiscard]] Volume integrate(NodeValues f, const Region& piece, const Box& cell) const {
    // Where the zone's outline is the edge of the surface too, as a lake's is, nodes fall beyond both.
    if (piece.area() < kWholeShare * cell.width() * cell.height()) fillGaps(f);
    const Region::Weights weights = piece.weightsIn(cell);
    Volume sum;
    for (std::size_t j = 0; j < kGaussCount; ++j) {
      for (std::size_t i = 0; i < kGaussCount; ++i) {
        if (std::isnan(f[j][i])) continue;
        const double weight = weights[j][i] * (scale_ ? scale_(nodeOf(cell, i, j)) : 1);
        sum += {weight, weight * std::max(f[j][i], 0.0), weight * std::max(-f[j][i], 0.0),
                f[j][i] > 0 ? weight : 0, f[j][i] < 0 ? weight : 0};
      }
    }
    return sum;
  }

  const Surface& surface_;
  double base_;
  const AreaScale& scale_;
  double size_;
  const Monitor& monitor_;
};

/// The integral of a linear function is the area times its value at the centroid.
Volume volumeOfFacets(const FacetedSurface& surface, const Region& region, double base,
                      const AreaScale& scale, const Monitor& monitor) {
  Volume sum;
  surface.forEachFacet(region, [&](const Region& piece, const Incline& plane) {
    monitor.check();
    const auto onGround = [&](const Region& part) {
      return part.area() * (scale ? scale(part.centroid()) : 1);
    };
    sum.area += onGround(piece);
    for (const double sign : {1, -1}) {
      const auto depth = [&](Point p) { return sign * heightAbove(plane.at(p), base); };
      const Region part = piece.where(depth);
      const double mean = part.area() > 0 ? depth(part.centroid()) : 0;
      if (!(mean > 0)) continue;
      (sign > 0 ? sum.areaAbove : sum.areaBelow) += onGround(part);
      (sign > 0 ? sum.above : sum.below) += mean * onGround(part);
    }
  });
  return sum;
}

}  // namespace

Volume volumeOver(const Surface& surface, const Region& region, double base, const AreaScale& scale,
                  const Monitor& monitor) {
  if (region.rings.empty() || !(region.area() > 0)) return {};
  const Monitor quiet = monitor.quiet();
  if (const FacetedSurface* facets = facetsOf(surface))
    return volumeOfFacets(*facets, region, base, scale, quiet);
  Volume sum = Quadrature(surface, base, scale, region.area(), quiet).over(region, region.bounds(), kNaN);
  // A piece that the outline cuts has some negative weights, which can leave a trace on the wrong side.
  const double trace = std::min({sum.above, sum.below, 0.0});
  return {sum.area, sum.above - trace, sum.below - trace, std::clamp(sum.areaAbove, 0.0, std::abs(sum.area)),
          std::clamp(sum.areaBelow, 0.0, std::abs(sum.area))};
}

double areaOf(const Region& region, const AreaScale& scale) {
  const Box box = region.bounds();
  const Region::Weights weights = region.weightsIn(box);
  double area = 0;
  for (std::size_t j = 0; j < kGaussCount; ++j) {
    for (std::size_t i = 0; i < kGaussCount; ++i) area += weights[j][i] * scale(nodeOf(box, i, j));
  }
  return area;
}

Volume volumeWithin(const Surface& surface, const std::vector<Path>& rings, double base,
                    const Monitor& monitor) {
  Region region;
  for (Path ring : rings) {
    require(std::ranges::all_of(ring, [](Point p) { return std::isfinite(p.x + p.y); }),
            "A vertex of the polygon is not a finite number.");
    if (ring.empty()) continue;
    if ((Region{{ring}}.area() > 0) != region.rings.empty()) std::ranges::reverse(ring);
    region.rings.push_back(std::move(ring));
  }
  return volumeOver(surface, region, base, {}, monitor);
}

}  // namespace loft
