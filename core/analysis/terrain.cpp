#include "analysis/terrain.hpp"

#include "analysis/globe.hpp"
#include "base/numbers.hpp"

namespace loft {

std::vector<double> terrainBands(std::span<const double> jets, double spacing, const Terrain& terrain) {
  const std::size_t count = jets.size() / kPlanes;
  std::vector<double> bands(kTerrainBands.size() * count);
  std::ranges::copy(jets.subspan(count), bands.begin());
  for (std::size_t i = 0; i < count; ++i) {
    const auto f = [&](Plane plane) { return terrain.zFactor * jets[plane * count + i]; };
    const double steepness = std::sqrt(square(f(kDx)) + square(f(kDy)));
    const bool flat = steepness <= 1e-14 * std::abs(f(kValue)) / spacing && steepness < 1e-12;
    const Point up{f(kDx) / steepness, f(kDy) / steepness};
    const double along = f(kDxx) * up.x * up.x + 2 * f(kDxy) * up.x * up.y + f(kDyy) * up.y * up.y;
    const double across = f(kDxx) + f(kDyy) - along;
    const auto down = [&](Point way) { return -up.x * way.x - up.y * way.y; };
    double* out = &bands[(kPlanes - 1) * count + i];
    out[0] = std::atan(steepness) / kDegree;
    const double turned = std::atan2(down(terrain.east), down(terrain.north)) / kDegree + Graticule::kTurn;
    out[count] = flat ? kNaN : turned < Graticule::kTurn ? turned : turned - Graticule::kTurn;
    out[2 * count] = flat ? 0 : -along / ((1 + square(steepness)) * std::sqrt(1 + square(steepness)));
    out[3 * count] = flat ? 0 : -across / steepness;
  }
  return bands;
}

Point slopeOfDip(double dip, double azimuth, const Terrain& terrain) {
  if (dip == 0) return {};
  const double fall = -std::tan(dip * kDegree) / terrain.zFactor;
  const double east = fall * std::sin(azimuth * kDegree);
  const double north = fall * std::cos(azimuth * kDegree);
  return {east * terrain.east.x + north * terrain.north.x, east * terrain.east.y + north * terrain.north.y};
}

double hillshade(double dx, double dy, double lift) {
  const double lit = (std::numbers::sqrt2 + lift * (dx - dy)) / 2;
  return std::max(0.0, lit / std::sqrt(1 + square(lift) * (dx * dx + dy * dy)));
}

}  // namespace loft
