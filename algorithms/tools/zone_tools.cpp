#include "input/features.hpp"
#include "input/zone_reader.hpp"
#include "tools/catalogue.hpp"
#include "tools/surface_tool.hpp"
#include "tools/zone_fitting.hpp"

namespace loft {
namespace {

class MeanPreservingZonesTool : public SurfaceTool {
  [[nodiscard]] Identity identity() const override {
    return {"meanpreservingzones",
            Group::Grids,
            QObject::tr("Smooth surface from polygons (mean preserving)"),
            QObject::tr("Makes a smooth raster that keeps the mean, or the total, of each polygon."),
            ZoneFitting::tags() + QObject::tr(",zones,choropleth,areal interpolation,catchment"),
            QObject::tr("For census tracts, catchments or counties. Pixels are shared between zones by their "
                        "exact areas, so that slivers keep their mass. "
                        "For counts, choose totals and no negative values, and give weights, such as "
                        "buildings, if you have any.")};
  }

  void define(const Form& form) const override {
    form.layer({"INPUT", QObject::tr("Zones"),
                QObject::tr("Any polygons. Those without a value, and all beyond them, get no data.")},
               {compat::kPolygons}, false);
    form.field({"FIELD", QObject::tr("Value"), QObject::tr("The mean or the total of each zone.")}, false);
    Outputs::defineGrid(form, Outputs::Kind::Zones);
    ZoneFitting::define(form);
    form.advanced().crs({"SOURCE_CRS", QObject::tr("CRS of the input, if it has none"),
                         QObject::tr("Empty: the CRS of the result.")});
    form.advanced().crs({"TARGET_CRS", QObject::tr("CRS of the result"),
                         QObject::tr("The zones are projected to it. Empty: the input's.")});
    ValidRange::define(form);
    form.numberResult("POINTS_USED", QObject::tr("Zones used"));
    form.numberResult("POINTS_SKIPPED", QObject::tr("Zones skipped"));
    Outputs::define(form, Outputs::Kind::Zones);
  }

  void openInput(const Run& run) override {
    source_ = run.features("INPUT");
    if (!source_) fail(QObject::tr("Choose a layer of polygons (INPUT)."));
    requireGeometry(*source_, true, "INPUT");
    fitting_ = std::make_unique<ZoneFitting>(run);
  }

  void work(Job& job) override {
    Run& run = job.run;
    run.begin(QObject::tr("Reading the zones"));
    const std::pair<ValuedPolygons, Space> input = readZones(run, *source_, run.monitor(0, 0.1));
    const ValuedPolygons& polygons = input.first;
    const Space& space = input.second;
    std::vector<Region> regions;
    regions.reserve(polygons.geometries.size());
    for (const QgsGeometry& geometry : polygons.geometries) regions.push_back(regionInPlane(geometry, space));
    const auto zoning = std::make_shared<const PolygonZoning>(std::move(regions), space.globe.has_value());
    fitting_->place(run, space, zoning->bounds());
    const Box bounds = space.toMap(zoning->bounds());
    const double knots = space.toMap(Point{0, zoning->resolution()}).y;
    const std::optional<PixelPattern> finest = fitting_->pixels();
    const PixelPattern round{RasterGrid::roundPixel(run.box("EXTENT", space.crs).value_or(bounds), knots)};
    const double usualZone = space.toMap(Point{0, std::sqrt(quantile(zoning->areas(), 0.5))}).y;
    job.outputs.plan(
        run,
        {.space = space, .bounds = bounds, .pixels = finest && finest->size < usualZone ? finest : round});
    job.lap(QObject::tr("reading and sorting"));

    const ZoneFitting::Zones zones{
        zoning, [&](std::size_t k) { return phrase(QObject::tr("feature %1"), polygons.ids[k]); },
        [&](const QgsGeometry& geometry) {
          std::vector<ZonePart> parts;
          for (const std::size_t k : zoning->near(regionInPlane(geometry, space).bounds()))
            parts.push_back({k, regionInPlane(polygons.geometries[k].intersection(geometry), space)});
          return parts;
        }};
    const QString method = ZoneFitting::method(run, QStringLiteral("smooth spline"), "zone");
    run.log(QObject::tr("Method: %1."), method);
    const auto small = std::ranges::count_if(
        zoning->areas(), [&](double area) { return area < square(zoning->resolution()); });
    if (small > 0)
      run.log(QObject::tr("%1 zone(s) are smaller than the spline's cells of %2 map units. They keep their "
                          "values, by a step at their outlines."),
              small, text<3>(knots));
    Band band{.name = run.words("FIELD")};
    fitting_->fit(run, job.outputs.grid(), zones, polygons.values, band, run.monitor(0.1, 0.75));
    job.lap(QObject::tr("solving"));
    job.outputs.write(run, {band}, {method}, nullptr, run.monitor(0.75, 1));
  }

  std::unique_ptr<QgsProcessingFeatureSource> source_;
  std::unique_ptr<ZoneFitting> fitting_;
};

}  // namespace

std::vector<Tool*> zoneTools() { return {makeTool<MeanPreservingZonesTool>()}; }

}  // namespace loft
