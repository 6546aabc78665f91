#include "facade/grids.hpp"
#include "input/cell_reader.hpp"
#include "input/zone_reader.hpp"
#include "tools/catalogue.hpp"
#include "tools/raster_tool.hpp"
#include "tools/zone_fitting.hpp"

namespace loft {
namespace {

/// The keys and the work that both tools share.
class Downscaling {
 public:
  static QString tags() { return ZoneFitting::tags() + QObject::tr(",Kobza"); }
  static QString source() {
    return QObject::tr("After Kobza and Mlčák, Biquadratic splines interpolating mean values.");
  }

  static void define(const Form& form) {
    ZoneFitting::define(form);
    const Form advanced = form.advanced();
    advanced.choice({"SAMPLING", QObject::tr("A pixel is"),
                     QObject::tr("Only pixel means keep the cells' means exactly.")},
                    {QObject::tr("The mean of the spline over it"), QObject::tr("The value at its centre")});
    advanced.choice(
        {"BOUNDARY", QObject::tr("Boundary conditions"),
         QObject::tr("Natural is level at the edge. The others take their data from the boundary raster, "
                     "else the boundary value, else the outermost cells.")},
        {QObject::tr("Natural"), QObject::tr("Edge means and corner values"),
         QObject::tr("Edge means and corner slopes"), QObject::tr("Edge values and corner slopes")});
    advanced.raster({"BOUNDARY_RASTER", QObject::tr("Boundary raster"),
                     QObject::tr("A raster in the same CRS and units that covers the input's edge.")},
                    true);
    advanced.number({"BOUNDARY_VALUE", QObject::tr("Boundary value"),
                     QObject::tr("A constant along the whole edge, in the cells' units.")});
  }

  void open(const Run& run) {
    if (run.given("BOUNDARY_RASTER")) rim_.emplace(run, "BOUNDARY_RASTER");
    fitting_ = std::make_unique<ZoneFitting>(run);
  }

  void write(Run& run, Outputs& outputs, const RasterSource::Opened& raster, const Space& space) const {
    const QString method = ZoneFitting::method(run, QStringLiteral("biquadratic spline"), "cell");
    fitting_->place(run, space, space.toPlane(raster.bands.front().cells.bounds()));
    if (fitting_->isGuided()) return writeGuided(run, outputs, raster, space, method);
    MeanPreservingOptions options{run.choice("QUANTITY") == 1,
                                  static_cast<MeanBoundary>(run.choice("BOUNDARY")),
                                  {},
                                  run.number("BOUNDARY_VALUE"),
                                  run.flag("NON_NEGATIVE"),
                                  run.choice("SAMPLING") == 1,
                                  space.globe.has_value(),
                                  space.graticule().value_or(Graticule{}).bodyScale};
    if (options.boundary == MeanBoundary::Natural && (rim_ || options.boundaryValue)) {
      run.warn(QObject::tr(
          "Natural boundary conditions take no data: BOUNDARY_RASTER and BOUNDARY_VALUE have no effect."));
    }
    const RasterSource::Opened rim = rim_ ? rim_->open(run) : RasterSource::Opened{};
    if (rim.crs.isValid() && space.crs.isValid() && rim.crs != space.crs)
      fail(QObject::tr("BOUNDARY_RASTER is in another CRS than the input. Warp it to the input's first."));
    if (rim.bands.size() > 1 && rim.bands.size() != raster.bands.size())
      fail(QObject::tr("BOUNDARY_RASTER must have one band, or as many as the input."));

    writeFromCells(run, outputs, raster, space, method, [&](const Cells& cells, std::size_t band) {
      if (rim_)
        options.boundarySurface = resample(space.toPlane(rim.bands[band % rim.bands.size()].cells), {});
      return fitMeanPreserving(cells, options);
    });
  }

 private:
  void writeGuided(Run& run, Outputs& outputs, const RasterSource::Opened& raster, const Space& space,
                   const QString& method) const {
    if (run.choice("BOUNDARY") != 0 || run.choice("SAMPLING") != 0)
      fail(
          QObject::tr("With WEIGHTS or COVARIATES, the boundary is natural and a pixel is a mean. Leave "
                      "BOUNDARY and SAMPLING at their defaults."));
    planForCells(run, outputs, raster, space, fitting_->pixels());
    const Cells layout = space.toPlane(raster.bands.front().cells);
    const auto zoning = std::make_shared<const CellZoning>(layout, space.globe.has_value());
    requireMemory(ZoneSurface::kBytesPerZone * real(zoning->size() * raster.bands.size()),
                  text("guiding ", zoning->size(), " cells"), "Cut the input into parts.");
    const ZoneFitting::Zones zones{
        zoning,
        [&](std::size_t k) {
          return phrase(
              QObject::tr("the cell at %1"),
              space.toMap(Point{layout.xEdges[k % layout.columns()], layout.yEdges[k / layout.columns()]}));
        },
        [&](const QgsGeometry& geometry) { return zoning->partsOf(regionInPlane(geometry, space)); }};
    run.log(QObject::tr("Method: %1."), method);
    std::vector<Band> bands;
    const double share = 0.7 / real(raster.bands.size());
    for (std::size_t b = 0; b < raster.bands.size(); ++b) {
      std::vector<double> values(zoning->size());
      raster.bands[b].cells.read({0, layout.columns()}, {0, layout.rows()}, values.data());
      bands.push_back(bandFrom(raster, b, nullptr));
      fitting_->fit(run, outputs.grid(), zones, std::move(values), bands.back(),
                    run.monitor(real(b) * share, real(b + 1) * share));
    }
    outputs.write(run, bands, {method}, nullptr, run.monitor(0.7, 1));
  }

  std::optional<RasterSource> rim_;
  std::unique_ptr<ZoneFitting> fitting_;
};

class MeanPreservingTool : public RasterTool {
  [[nodiscard]] Identity identity() const override {
    return {"meanpreserving",
            Group::Grids,
            QObject::tr("Downscale raster (mean preserving)"),
            QObject::tr("Refines a raster smoothly, so that the fine pixels average, or add up, to each "
                        "coarse cell exactly."),
            Downscaling::tags(),
            QObject::tr("For rainfall, population, or heights that are cell averages. Cells without data "
                        "stay so, and cost their neighbours nothing. "
                        "In degrees, means are weighted by true area.") +
                QLatin1Char(' ') + Downscaling::source()};
  }

  void defineMethod(const Form& form) const override { Downscaling::define(form); }

  void openInput(const Run& run) override {
    RasterTool::openInput(run);
    downscaling_.open(run);
  }

  void refine(Job& job, const RasterSource::Opened& raster, const Space& space) const override {
    downscaling_.write(job.run, job.outputs, raster, space);
  }

  Downscaling downscaling_;
};

class MeanPreservingCellsTool : public SurfaceTool {
  [[nodiscard]] Identity identity() const override {
    return {
        "meanpreservingcells",
        Group::Grids,
        QObject::tr("Downscale cells (mean preserving)"),
        QObject::tr(
            "Makes a smooth raster that keeps the mean, or the total, of each rectangle of a vector grid."),
        Downscaling::tags(),
        QObject::tr(
            "The cells must form rows and columns, which may differ in size. Missing cells get no data.") +
            QLatin1Char(' ') + Downscaling::source()};
  }

  void define(const Form& form) const override {
    form.layer({"INPUT", QObject::tr("Cells"),
                QObject::tr("Rectangles along the axes, their centre points, or a table of the centres.")},
               {compat::kAnyTable}, false);
    form.field({"FIELD", QObject::tr("Value"), QObject::tr("The mean or the total of each cell.")});
    Outputs::defineGrid(form, Outputs::Kind::Cells);
    Downscaling::define(form);
    defineReading(form);
    Outputs::define(form, Outputs::Kind::Cells);
  }

  void openInput(const Run& run) override {
    source_ = std::make_unique<PointSource>(run);
    downscaling_.open(run);
  }

  void work(Job& job) override {
    auto [cells, space] = readCells(job.run, *source_, job.run.monitor(0, 0.05));
    job.lap(QObject::tr("reading and sorting"));
    downscaling_.write(job.run, job.outputs, {.bands = {{std::move(cells), job.run.words("FIELD"), {}}}},
                       space);
  }

  std::unique_ptr<PointSource> source_;
  Downscaling downscaling_;
};

}  // namespace

std::vector<Tool*> meanPreservingTools() {
  return {makeTool<MeanPreservingTool>(), makeTool<MeanPreservingCellsTool>()};
}

}  // namespace loft
