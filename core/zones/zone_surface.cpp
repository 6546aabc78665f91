// How a ZoneSurface is evaluated.
#include "zones/zone_surface.hpp"

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "zones/polygon_zoning.hpp"

namespace loft {
namespace {

/// A point belongs to the zones that cover a square around it, of this share of a cell's side.
constexpr double kPointSide = 1e-4;

}  // namespace

ZoneSurface::Fields ZoneSurface::fieldsAt(const Places& places, Want want, const Monitor& monitor) const {
  Fields fields{places.size()};
  if (options_.weights) fields.weights = options_.weights->evaluate(places, Want::Value, monitor);
  if (trend_) fields.trend = trend_->evaluate(places, want, monitor);
  if (smooth_) fields.smooth = smooth_->evaluate(places, want, monitor);
  return fields;
}

double ZoneSurface::weightOf(const Fields& fields, const Piece& piece) const {
  if (fields.weights.empty() || zones_[piece.zone].even) return 1;
  return std::isnan(fields.weights[piece.pixel]) ? 0 : fields.weights[piece.pixel];
}

Jet ZoneSurface::densityOf(const Fields& fields, const Piece& piece) const {
  const Zone& zone = zones_[piece.zone];
  if (zone.even) return {zone.shift};
  Jet jet = jetOf(fields.smooth, fields.count, piece.pixel);
  if (std::isnan(jet[kValue])) jet = {massOf(piece.zone) / zone.weight - zone.trend};
  if (trend_) {
    const Jet trend = jetOf(fields.trend, fields.count, piece.pixel);
    std::ranges::transform(jet, std::isfinite(trend[kValue]) ? trend : Jet{zone.trend}, jet.begin(),
                           std::plus());
  }
  if (summary_.nonNegative && jet[kValue] < 0) jet = {};
  const double weight = weightOf(fields, piece);
  for (double& plane : jet) plane *= weight * zone.scale;
  jet[kValue] += weight * zone.shift;
  return jet;
}

std::vector<Piece> ZoneSurface::cover(const Places& grid) const {
  std::vector<Piece> pieces = zoning_->cover(grid);
  std::erase_if(pieces, [&](const Piece& piece) { return std::isnan(values_[piece.zone]); });
  return pieces;
}

double ZoneSurface::areaOf(const Places& grid, const Piece& piece) const {
  const double area = piece.share * square(grid.pixel);
  return zoning_->inDegrees() ? area * zoning_->unitArea(grid[piece.pixel].y) * square(options_.bodyScale)
                              : area;
}

std::vector<double> ZoneSurface::pixelsOf(const Places& grid, const Monitor& monitor) const {
  std::vector<double> masses(grid.size());
  std::vector<double> areas(grid.size());
  const Box tile = boundsOf(grid);
  const Box all = zoning_->bounds();
  const Box both{std::max(tile.west, all.west), std::max(tile.south, all.south),
                 std::min(tile.east, all.east), std::min(tile.north, all.north)};
  const Tiling cells{{tile.west, tile.north},
                     grid.pixel / std::max(1.0, std::round(grid.pixel / cells_.side))};
  for (std::size_t w = 0; both.width() > 0 && both.height() > 0 && w < cells.windowsIn(both); ++w) {
    monitor.check();
    const Places window = cells.window(both, w);
    const std::vector<Piece> pieces = cover(window);
    const Fields fields = pieces.empty() ? Fields{} : fieldsAt(window, Want::Value, monitor);
    for (const Piece& piece : pieces) {
      const Point at = window[piece.pixel];
      if (!tile.contains(at)) continue;
      const std::size_t pixel = static_cast<std::size_t>((tile.north - at.y) / grid.pixel) * grid.xs.size() +
                                static_cast<std::size_t>((at.x - tile.west) / grid.pixel);
      const double area = areaOf(window, piece);
      areas[pixel] += area;
      masses[pixel] += area * densityOf(fields, piece)[kValue];
    }
  }
  for (std::size_t i = 0; i < masses.size(); ++i)
    masses[i] = areas[i] > 0 ? masses[i] / (options_.totals ? 1 : areas[i]) : kNaN;
  return masses;
}

std::vector<double> ZoneSurface::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  require(want != Want::Error, "A surface from zones has no error estimate.");
  const bool pixels = places.grid && places.pixel > 0;
  if (pixels && want == Want::Value) return pixelsOf(places, monitor);
  const std::size_t count = places.size();
  std::vector<Piece> pieces = pixels ? cover(places) : std::vector<Piece>();
  for (std::size_t i = 0; i < count && !pixels; ++i) {
    monitor.check();
    for (const Piece& piece : cover({{places[i].x}, {places[i].y}, true, kPointSide * cells_.side}))
      pieces.push_back({piece.zone, i, piece.share});
  }
  const Fields fields = fieldsAt(places, want, monitor);
  std::vector<double> sums(planeCount(want) * count);
  std::vector<double> shares(count);
  for (const Piece& piece : pieces) {
    const Jet density = densityOf(fields, piece);
    shares[piece.pixel] += piece.share;
    for (std::size_t p = 0; p < planeCount(want); ++p)
      sums[p * count + piece.pixel] += piece.share * density[p];
  }
  // Where zones overlap, totals add up.
  for (std::size_t i = 0; i < sums.size(); ++i)
    sums[i] /= options_.totals ? std::min(shares[i % count], 1.0) : shares[i % count];
  return sums;
}

Volume ZoneSurface::volumeOver(std::vector<ZonePart> parts, const Levels& levels,
                               const Monitor& monitor) const {
  std::erase_if(parts, [&](const ZonePart& part) {
    return std::isnan(values_[part.zone]) || !(part.region.area() > 0);
  });
  if (parts.empty()) return {};
  std::vector<Region> regions;
  regions.reserve(parts.size());
  for (ZonePart& part : parts) regions.push_back(std::move(part.region));
  const PolygonZoning cut(std::move(regions), zoning_->inDegrees());
  std::vector<Volume> sums(cells_.windowsIn(cut.bounds()));
  parallelFor(sums.size(), monitor.quiet(), [&](std::size_t w) {
    const Places window = cells_.window(cut.bounds(), w);
    const std::vector<Piece> pieces = cut.cover(window);
    const Fields fields = pieces.empty() ? Fields{} : fieldsAt(window, Want::Value, monitor.quiet());
    for (Piece piece : pieces) {
      piece.zone = parts[piece.zone].zone;
      const double area = areaOf(window, piece);
      const double height =
          std::clamp(densityOf(fields, piece)[kValue], levels.minimum, levels.maximum) - levels.base;
      sums[w] += {area, area * std::max(height, 0.0), area * std::max(-height, 0.0), height > 0 ? area : 0,
                  height < 0 ? area : 0};
    }
  });
  Volume total;
  for (const Volume& sum : sums) total += sum;
  return total;
}

}  // namespace loft
