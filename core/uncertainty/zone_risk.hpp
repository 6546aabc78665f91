#pragma once

#include <span>
#include <vector>

#include "analysis/zone_sample.hpp"
#include "uncertainty/forecast.hpp"

/// What the errors of a surface add up to over whole regions.
namespace loft {

/// The part of a region that lies above a threshold, in each simulation.
struct Excess {
  std::vector<double> areas{}, volumes{};
};

struct ZoneRisk {
  /// Of the part that has values.
  double area = 0;
  /// One for each threshold.
  std::vector<Excess> excesses{};
};

/// From the first `count` simulations of a seed, on a lattice of the region's own.
ZoneRisk riskIn(const Forecast& forecast, const Region& region, const MapGeometry& map,
                std::span<const double> thresholds, std::uint64_t seed, std::size_t count,
                const Monitor& monitor);

/// The quantile of some numbers, interpolated between the two nearest; NaN if there are none.
double interpolatedQuantile(std::vector<double> values, double probability);

/// The standard error of a surface's volume over each region, which allows for neighbouring places erring
/// together. It is that of the ground itself, since noise averages out. Places where `extent` has no value do
/// not count; it is a surface of the map, or null. All are NaN unless the fit is from fitSurface(), or has no
/// error at all.
std::vector<double> volumeErrors(const Fit& fit, std::span<const Region> regions, const MapGeometry& map,
                                 const SurfacePtr& extent, const Monitor& monitor);

}  // namespace loft
