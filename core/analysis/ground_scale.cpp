#include "analysis/ground_scale.hpp"

#include "analysis/globe.hpp"
#include "base/jet.hpp"

namespace loft {
namespace {

constexpr double kMostScaleError = 0.01;
/// The scale is tested at the corners of so many cells along each side of the box.
constexpr int kTestedCells = 4;
/// Between so many cells of a lattice, even a Mercator map of the world is interpolated to 0.1%.
constexpr std::size_t kScaleCells = 96;
/// In metres: far above the rounding of a projection, and far below the distance over which its scale
/// changes.
constexpr double kScaleStep = 10;

Point cornerOf(const Box& box, double east, double north) {
  return {std::lerp(box.west, box.east, east), std::lerp(box.south, box.north, north)};
}

/// The square root of the metric tensor, from finite differences.
Stretch measuredStretch(Point map, const GroundScale::ToDegrees& toDegrees, double metresPerUnit) {
  const Point from = toDegrees(map);
  // East and north in the tangent plane at the start, so that a step across a pole is measured rightly too.
  const auto stepTo = [&](Point there) {
    const Point to = toDegrees(there);
    const double turn = (to.x - from.x) * kDegree;
    const double north = std::sin((to.y - from.y) * kDegree) + 2 * std::sin(from.y * kDegree) *
                                                                   std::cos(to.y * kDegree) *
                                                                   square(std::sin(turn / 2));
    return Point{metresPerDegree(to.y).x * std::sin(turn) / kDegree / kScaleStep,
                 metresPerDegree(from.y).y * north / kDegree / kScaleStep};
  };
  const Point a = stepTo({map.x + kScaleStep / metresPerUnit, map.y});
  const Point b = stepTo({map.x, map.y + kScaleStep / metresPerUnit});
  const Stretch metric{a.x * a.x + a.y * a.y, a.x * b.x + a.y * b.y, b.x * b.x + b.y * b.y};
  const double area = std::sqrt(metric.area());
  const double trace = std::sqrt(metric.xx + metric.yy + 2 * area);
  return {(metric.xx + area) / trace, metric.xy / trace, (metric.yy + area) / trace};
}

}  // namespace

GroundScalePtr GroundScale::ifDistorted(const Box& box, const ToDegrees& toDegrees, double metresPerUnit) {
  for (int i = 0; i <= kTestedCells; ++i) {
    for (int j = 0; j <= kTestedCells; ++j) {
      const Stretch s = measuredStretch(cornerOf(box, real(i) / kTestedCells, real(j) / kTestedCells),
                                        toDegrees, metresPerUnit);
      // The eigenvalue that is farthest from 1.
      if (std::abs((s.xx + s.yy) / 2 - 1) + std::hypot((s.xx - s.yy) / 2, s.xy) > kMostScaleError)
        return std::make_shared<const GroundScale>(box, toDegrees, metresPerUnit);
    }
  }
  return nullptr;
}

GroundScale::GroundScale(const Box& box, ToDegrees toDegrees, double metresPerUnit)
    : box_(box), toDegrees_(std::move(toDegrees)), metresPerUnit_(metresPerUnit) {
  for (std::size_t j = 0; j <= kScaleCells; ++j) {
    for (std::size_t i = 0; i <= kScaleCells; ++i) {
      nodes_.push_back(measuredStretch(cornerOf(box, real(i) / kScaleCells, real(j) / kScaleCells),
                                       toDegrees_, metresPerUnit));
    }
  }
}

Stretch GroundScale::at(Point map) const {
  const Point cell{(map.x - box_.west) / box_.width() * kScaleCells,
                   (map.y - box_.south) / box_.height() * kScaleCells};
  if (cell.x >= 0 && cell.y >= 0 && cell.x < kScaleCells && cell.y < kScaleCells) {
    const auto i = static_cast<std::size_t>(cell.x);
    const auto j = static_cast<std::size_t>(cell.y);
    const auto bilinear = [&](double Stretch::*entry) {
      const auto along = [&](std::size_t row) {
        const Stretch* west = &nodes_[row * (kScaleCells + 1) + i];
        return std::lerp(west[0].*entry, west[1].*entry, cell.x - real(i));
      };
      return std::lerp(along(j), along(j + 1), cell.y - real(j));
    };
    const Stretch stretch{bilinear(&Stretch::xx), bilinear(&Stretch::xy), bilinear(&Stretch::yy)};
    if (stretch.area() > 0) return stretch;
  }
  // A place off the edge of the world keeps the lengths of the map.
  const Stretch stretch = measuredStretch(map, toDegrees_, metresPerUnit_);
  return stretch.area() > 0 ? stretch : Stretch{};
}

// The change of the scale itself is left out of the second derivatives: it is the slope over the Earth's
// radius.
void GroundScale::toGround(std::span<double> jets, const Places& places) const {
  for (std::size_t i = 0, count = jets.size() / kPlanes; i < count; ++i) {
    const Stretch shrink = at(places[i]).inverse();
    const Jet f = jetOf(jets, count, i);
    const Point slope = shrink({f[kDx], f[kDy]});
    const Point ofDx = shrink({f[kDxx], f[kDxy]});
    const Point ofDy = shrink({f[kDxy], f[kDyy]});
    const Point first = shrink({ofDx.x, ofDy.x});
    setJet(jets, count, i, {f[kValue], slope.x, slope.y, first.x, first.y, shrink({ofDx.y, ofDy.y}).y});
  }
}

}  // namespace loft
