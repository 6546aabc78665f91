#include "input/covariates.hpp"

#include "facade/points.hpp"
#include "input/features.hpp"

namespace loft {
namespace {

/// Fewer leave no surface. Below a tenth of the points, a wrong CRS or tile is likelier than intent.
constexpr std::size_t kFewestCovered = 3;
constexpr double kLeastCoveredShare = 0.1;
constexpr std::size_t kUncoveredNamed = 5;

/// From the plane of the result to that of the raster's cells.
Mapping mappingBetween(const Space& from, const QgsCoordinateTransform& transform, const Space& to) {
  return mappingOf(
      [from, transform, to](Point p) { return to.toPlane(transformedOrNaN(from.toMap(p), transform)); });
}

PixelPattern pixelsOf(const Cells& cells, const Space& own, const Space& space, const Mapping& mapping,
                      Point near) {
  const Box bounds = cells.bounds();
  const Point cell{bounds.width() / real(cells.columns()), bounds.height() / real(cells.rows())};
  // A difference of edges carries their rounding.
  constexpr int kExactDigits = 13;
  constexpr int kRoundDigits = 2;
  const auto rounded = [](double size, int digits) { return QString::number(size, 'g', digits).toDouble(); };
  if (own.crs == space.crs)
    return {rounded(std::min(cell.x, cell.y), kExactDigits), Point{bounds.west, bounds.north}};
  // A square of the same area as a cell there.
  const double step = space.globe ? 1e-4 : 1;
  Places corner{{near.x, near.x + step, near.x}, {near.y, near.y, near.y + step}};
  mapping(corner);
  const Point a = own.toMap(corner[0]), b = own.toMap(corner[1]), c = own.toMap(corner[2]);
  const double there = std::abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  const Box here = space.toMap(Box{0, 0, step, step});
  return {rounded(std::sqrt(cell.x * cell.y * here.width() * here.height() / there), kRoundDigits)};
}

std::vector<std::size_t> pointsOff(const Surface& raster, const Samples& samples, const Monitor& monitor) {
  const std::vector<double> values = evaluateInParallel(raster, {samples.x, samples.y}, Want::Value, monitor);
  std::vector<std::size_t> ids;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) ids.push_back(i);
  }
  return ids;
}

}  // namespace

std::vector<PlacedRaster> placeRaster(const Run& run, const RasterSource& source, const Space& space,
                                      Point near, const ValidRange& valid,
                                      const QgsCoordinateReferenceSystem& assumed) {
  RasterSource::Opened raster = source.open(run, valid);
  if (!raster.crs.isValid()) raster.crs = assumed;
  const Cells& layout = raster.bands.front().cells;
  // If either has no CRS, they are taken to share one.
  const Space own =
      Space::ofGrid(raster.crs.isValid() && space.crs.isValid() ? raster.crs : space.crs, layout.bounds());
  const Mapping mapping = mappingBetween(space, transformBetween(run, space.crs, own.crs), own);
  const PixelPattern pixels = pixelsOf(layout, own, space, mapping, near);
  std::vector<PlacedRaster> placed;
  for (const RasterBand& band : raster.bands) {
    const Cells cells = own.globe ? own.toPlane(band.cells).periodic(Graticule::kTurn) : band.cells;
    const auto placedHere = [&](const SurfacePtr& surface) {
      return own.crs == space.crs && !space.globe
                 ? surface
                 : warped(surface, mapping, pixels.size > 0 ? pixels.size : 1);
    };
    const QString name = raster.bands.size() > 1
                             ? phrase(QObject::tr("%1 band %2"), source.name(), placed.size() + 1)
                             : source.name();
    placed.push_back({name, placedHere(resample(cells, {2, 2})), placedHere(resample(cells, {1, 1})),
                      placedHere(cellValues(cells)), layout.bounds(), raster.crs, pixels, raster.seen});
  }
  return placed;
}

void Covariates::define(const Form& form, const QString& help) {
  form.rasters({"COVARIATES", QObject::tr("Covariates, such as elevation"), help});
}

void Covariates::place(const Run& run, const Space& space, const Box& bounds) {
  for (const RasterSource& source : sources_)
    std::ranges::move(placeRaster(run, source, space, bounds.centre()), std::back_inserter(rasters_));
}

void Covariates::dropUncovered(Run& run, Points& points) const {
  const CloudPtr all = points.cloud;
  for (const PlacedRaster& raster : rasters_) {
    const Cloud& cloud = *points.cloud;
    const std::vector<std::size_t> off = pointsOff(*raster.quick, cloud.samples(), run.monitor(0, 0));
    if (off.empty()) continue;
    const std::size_t left = cloud.size() - off.size();
    if (left < kFewestCovered || real(left) < kLeastCoveredShare * real(all->size())) {
      fail(QObject::tr(
               "Only %1 of the %2 points lie on data of the covariate \"%3\". The points reach from %4, and "
               "the "
               "raster from %5. Check both CRSs, or use a raster that covers the points. If it is right, "
               "select the points on it."),
           left, all->size(), raster.name,
           describeExtent(points.space.toMap(all->bounds()), points.space.crs),
           describeExtent(raster.bounds, raster.crs));
    }
    QStringList named;
    for (const std::size_t i : std::span(off).first(std::min(off.size(), kUncoveredNamed)))
      named << phrase(QObject::tr("%1 at %2"), points.nameOf(i),
                      points.space.placeOf(cloud.samples().position(i)));
    run.warn(QObject::tr(
                 "Skipped %1 point(s) that lie off the covariate \"%2\" or on its no-data, among them %3."),
             off.size(), raster.name, named.join(QLatin1String(", ")));
    points.cloud = withoutPoints(points.cloud, off, run.monitor(0, 0));
  }
  const auto dropped = static_cast<qlonglong>(all->size() - points.cloud->size());
  for (const auto& [key, change] : {std::pair{"POINTS_USED", -dropped}, {"POINTS_SKIPPED", dropped}})
    run.results[QLatin1String(key)] = run.results[QLatin1String(key)].toLongLong() + change;
}

std::vector<Covariate> Covariates::forFit() const {
  std::vector<Covariate> covariates;
  for (const PlacedRaster& raster : rasters_)
    covariates.push_back({raster.name.toStdString(), raster.smooth});
  return covariates;
}

std::optional<PixelPattern> Covariates::pixels() const {
  std::optional<PixelPattern> finest;
  for (const PlacedRaster& raster : rasters_) {
    if (raster.pixels.size > 0 && (!finest || raster.pixels.size < finest->size)) finest = raster.pixels;
  }
  return finest;
}

}  // namespace loft
