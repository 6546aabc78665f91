#include "tools/zone_fitting.hpp"

#include "report/effects.hpp"

namespace loft {
namespace {

constexpr std::size_t kZonesNamed = 5;
/// A raster that misses less of the zones than this misses only their rim.
constexpr double kWellCovered = 0.99;

/// A valid polygon, counted in the same turn of longitude as the input.
QgsGeometry besideInput(QgsGeometry geometry, const Space& space) {
  if (geometry.isEmpty()) return geometry;
  if (!geometry.isGeosValid()) geometry = geometry.makeValid();
  const double middle = geometry.boundingBox().center().x();
  if (space.globe) {
    const double turn = space.globe->graticule.turn();
    geometry.translate(turn * std::round((space.toMap(space.toPlane(Point{middle, 0})).x - middle) / turn),
                       0);
  }
  return geometry;
}

}  // namespace

QString ZoneFitting::tags() {
  return QObject::tr(
      "downscale,downscaling,mass,conservative,pycnophylactic,dasymetric,disaggregate,population,census,"
      "rainfall,resample,refine");
}

void ZoneFitting::define(const Form& form) {
  form.choice(
      {"QUANTITY", QObject::tr("The values are"),
       QObject::tr("The pixels of a cell or zone average back to a mean, such as a height or a density, "
                   "and add up to a total, such as a count.")},
      {QObject::tr("Means"), QObject::tr("Totals")});
  form.flag({"NON_NEGATIVE", QObject::tr("No negative values"),
             QObject::tr(
                 "For rainfall, population and the like. Unlike a minimum, it keeps every mean or total.")});
  form.raster({"WEIGHTS", QObject::tr("Weights, such as buildings"),
               QObject::tr("A finer raster, in any CRS, that says where each total lies. Nothing goes where "
                           "it is 0 or has no data.")},
              true);
  Covariates::define(
      form,
      QObject::tr(
          "Finer rasters, in any CRS, from which the result takes its detail, by slopes that are learnt from "
          "the input. The means stay exact, and a raster that explains nothing is not used."));
}

ZoneFitting::ZoneFitting(const Run& run)
    : covariates_(run), guided_(run.given("WEIGHTS") || !run.itemsOf("COVARIATES").isEmpty()) {
  if (run.given("WEIGHTS")) weightSource_.emplace(run, "WEIGHTS");
}

void ZoneFitting::place(const Run& run, const Space& space, const Box& bounds) {
  space_ = space;
  bounds_ = bounds;
  if (run.given("MINIMUM") || run.given("MAXIMUM"))
    run.warn(
        QObject::tr("Where MINIMUM or MAXIMUM cuts the surface, cells and zones lose their means. "
                    "NON_NEGATIVE keeps them."));
  covariates_.place(run, space, bounds);
  if (!weightSource_) return;
  const std::vector<PlacedRaster> bands = placeRaster(run, *weightSource_, space, bounds.centre());
  if (bands.size() > 1)
    run.warn(QObject::tr("WEIGHTS has %1 bands, of which the first is used."), bands.size());
  weights_ = bands.front();
}

std::optional<PixelPattern> ZoneFitting::pixels() const {
  const std::optional<PixelPattern> finest = covariates_.pixels();
  return weights_ && weights_->pixels.size > 0 && (!finest || weights_->pixels.size <= finest->size)
             ? weights_->pixels
             : finest;
}

QString ZoneFitting::method(const Run& run, const QString& spline, const char* zone) {
  return phrase(QStringLiteral("%1 that keeps each %2's %3%4%5%6"), spline, zone,
                run.choice("QUANTITY") == 1 ? "total" : "mean",
                run.flag("NON_NEGATIVE") ? ", nowhere negative" : "",
                run.itemsOf("COVARIATES").isEmpty() ? "" : ", with covariates",
                run.given("WEIGHTS") ? ", times the weights" : "");
}

void ZoneFitting::fit(const Run& run, const RasterGrid& grid, const Zones& zones, std::vector<double> values,
                      Band& band, const Monitor& monitor) const {
  const Graticule graticule = space_.graticule().value_or(Graticule{});
  const double unit = graticule.degreesPerUnit;
  const Box map = space_.toPlane(grid.bounds());
  const std::optional<PixelPattern> finest = pixels();
  const ZoneOptions options{.totals = run.choice("QUANTITY") == 1,
                            .nonNegative = run.flag("NON_NEGATIVE"),
                            .pixels = {{map.west, map.north}, grid.pixel * unit},
                            .weights = weights_ ? weights_->stepped : nullptr,
                            .covariates = covariates_.forFit(),
                            .finest = finest ? finest->size * unit : kInfinity,
                            .bodyScale = graticule.bodyScale};
  const auto negative = std::ranges::find_if(values, [](double value) { return value < 0; });
  if (options.nonNegative && negative != values.end()) {
    fail(QObject::tr("The value of %1 is negative (%2), so no surface without negative values can keep it. "
                     "Turn off NON_NEGATIVE, or make it no-data."),
         zones.nameOf(negative - values.begin()), *negative);
  }
  run.begin(QObject::tr("Fitting the surface, and making up each value"));
  const auto surface = std::make_shared<const ZoneSurface>(zones.zoning, std::move(values), options, monitor);
  tell(run, zones, surface->summary());
  const ZoneSurface::Levels levels{run.number("BASE_LEVEL").value_or(0),
                                   run.number("MINIMUM").value_or(-kInfinity),
                                   run.number("MAXIMUM").value_or(kInfinity)};
  band.surface = surface;
  band.volumeOver = [surface, levels, partsOf = zones.partsOf, space = space_](const QgsGeometry& geometry,
                                                                               const Monitor& inner) {
    return geometry.isEmpty() ? Volume{}
                              : surface->volumeOver(partsOf(besideInput(geometry, space)), levels, inner);
  };
}

void ZoneFitting::requireCover(const Run& run, const PlacedRaster& raster, double share,
                               const QString& elsewhere) const {
  if (!(share > 0)) {
    fail(QObject::tr("The raster \"%1\" has no data within the input. The input reaches from %2, and the "
                     "raster from %3. Check both CRSs, or use a raster that covers the input."),
         raster.name, describeExtent(space_.toMap(bounds_), space_.crs),
         describeExtent(raster.bounds, raster.crs));
  }
  if (share < kWellCovered)
    run.warn(QObject::tr("The raster \"%1\" has data on %2% of the input. %3"), raster.name,
             text<3>(100 * share), elsewhere);
  raster.seen().warn(run);
}

void ZoneFitting::tell(const Run& run, const Zones& zones, const ZoneSummary& summary) const {
  if (weights_) requireCover(run, *weights_, summary.weighted, QObject::tr("Elsewhere the weight is 0."));
  for (std::size_t j = 0; j < summary.effects.size(); ++j) {
    requireCover(run, covariates_.rasters()[j], summary.covered[j],
                 QObject::tr("Elsewhere the covariates add no detail."));
    run.log(QObject::tr("Covariate: %1."), describeEffect(summary.effects[j]));
  }
  QStringList named;
  for (const std::size_t k :
       std::span(summary.unweighted).first(std::min(summary.unweighted.size(), kZonesNamed)))
    named << zones.nameOf(k);
  if (!named.isEmpty()) {
    run.warn(
        QObject::tr(
            "The weights are all 0 in %1 cell(s) or zone(s), whose values are spread evenly instead: %2."),
        summary.unweighted.size(), named.join(QLatin1String(", ")));
  }
  std::multimap<double, std::pair<std::size_t, std::size_t>, std::greater<>> worst;
  for (const auto& [pair, share] : summary.overlaps) worst.emplace(share, pair);
  named.clear();
  for (const auto& [share, pair] : worst) {
    if (static_cast<std::size_t>(named.size()) == kZonesNamed) break;
    named << phrase(QObject::tr("%1 and %2 share %3% of the smaller"), zones.nameOf(pair.first),
                    zones.nameOf(pair.second), text<3>(100 * share));
  }
  if (!named.isEmpty()) {
    run.warn(QObject::tr("%1 pair(s) of zones overlap: %2. There totals add up and means are averaged, so "
                         "the raster cannot give back each zone's own value."),
             worst.size(), named.join(QLatin1String("; ")));
  }
  run.log(QObject::tr("Largest miss of any mean or total: %1, in %2."), text<3>(summary.miss),
          zones.nameOf(summary.worst));
}

}  // namespace loft
