#include "input/result_bounds.hpp"

#include <cmath>

#include "facade/points.hpp"
#include "facade/utilities.hpp"

namespace loft {
namespace {

/// `sign` is 1 for a lower bound, and -1 for an upper one.
SurfacePtr placeBound(const Run& run, const RasterSource& source, const char* key, double sign,
                      const Space& space, const Cloud& cloud) {
  const Samples& samples = cloud.samples();
  if (samples.directions)
    fail(QObject::tr("Directions (TRANSFORM) have no lowest or highest value. Leave out %1."), key);
  const std::vector<PlacedRaster> bands = placeRaster(run, source, space, cloud.body().centre());
  if (bands.size() > 1) fail(QObject::tr("%1 has %2 bands. Give a raster with one."), key, bands.size());
  const PlacedRaster& raster = bands.front();
  const std::vector<double> bounds =
      evaluateInParallel(*raster.quick, {samples.x, samples.y}, Want::Value, run.monitor(0, 0));
  std::size_t beyond = 0;
  std::pair<double, std::size_t> worst;
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    const double excess = sign * (bounds[i] - samples.z[i]);
    if (!(excess > 0)) continue;
    ++beyond;
    worst = std::max(worst, {excess, i});
  }
  if (std::ranges::all_of(bounds, [](double bound) { return std::isnan(bound); })) {
    run.warn(QObject::tr(
                 "%1 has no data at any point, and sets no bound there. It reaches from %2. Check its CRS."),
             key, describeExtent(raster.bounds, raster.crs));
  } else if (beyond > 0) {
    run.warn(QObject::tr(
                 "%1 point(s) lie beyond %2, the worst by %3 at %4. The result keeps to the raster there."),
             beyond, key, text<4>(worst.first), space.placeOf(samples.position(worst.second)));
  }
  raster.seen().warn(run);
  return raster.quick;
}

}  // namespace

void ResultBounds::defineNumbers(const Form& form) {
  const Form advanced = form.advanced();
  advanced.number({"MINIMUM", QObject::tr("Minimum of the result"),
                   QObject::tr("The result is cut off flat below this, as for rainfall at 0.")});
  advanced.number({"MAXIMUM", QObject::tr("Maximum of the result"),
                   QObject::tr("The result is cut off flat above this.")});
}

void ResultBounds::defineRasters(const Form& form) {
  const Form advanced = form.advanced();
  advanced.raster({"MINIMUM_RASTER", QObject::tr("Raster that the result stays above"),
                   QObject::tr("Such as the next deeper horizon. Where it has no data, it sets no bound.")},
                  true);
  advanced.raster(
      {"MAXIMUM_RASTER", QObject::tr("Raster that the result stays below"),
       QObject::tr("Such as the ground above a water table. Where it lies below a minimum, it holds.")},
      true);
}

ResultBounds::ResultBounds(const Run& run)
    : numbers_{run.number("MINIMUM").value_or(-kInfinity), run.number("MAXIMUM").value_or(kInfinity)} {
  if (numbers_.minimum > numbers_.maximum)
    fail(QObject::tr("The minimum (MINIMUM) is above the maximum (MAXIMUM). Swap them, or leave one empty."));
  if (run.given("MINIMUM_RASTER")) floor_.emplace(run, "MINIMUM_RASTER");
  if (run.given("MAXIMUM_RASTER")) ceiling_.emplace(run, "MAXIMUM_RASTER");
}

Bounds ResultBounds::place(const Run& run, const Space& space, const CloudPtr& cloud) const {
  Bounds bounds = numbers_;
  if (floor_) bounds.floor = placeBound(run, *floor_, "MINIMUM_RASTER", 1, space, *cloud);
  if (ceiling_) bounds.ceiling = placeBound(run, *ceiling_, "MAXIMUM_RASTER", -1, space, *cloud);
  return bounds;
}

}  // namespace loft
