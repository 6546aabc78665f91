#include "tools/raster_tool.hpp"

namespace loft {

void planForCells(const Run& run, Outputs& outputs, const RasterSource::Opened& raster, const Space& space,
                  const std::optional<PixelPattern>& finer) {
  const std::vector<RasterBand>& bands = raster.bands;
  const Cells& cells = bands.front().cells;
  double smallest = kInfinity;
  for (const std::vector<double>* edges : {&cells.xEdges, &cells.yEdges}) {
    for (std::size_t i = 1; i < edges->size(); ++i)
      smallest = std::min(smallest, (*edges)[i] - (*edges)[i - 1]);
  }
  // Differences of edges carry their rounding; the mean side of even cells does not.
  for (const double mean :
       {cells.bounds().width() / real(cells.columns()), cells.bounds().height() / real(cells.rows())}) {
    if (std::abs(mean / smallest - 1) < 1e-6) smallest = mean;
  }
  outputs.plan(run, {.space = space,
                     .bounds = cells.bounds(),
                     .pixels = finer && finer->size < smallest
                                   ? *finer
                                   : PixelPattern{QString::number(smallest / 4, 'g', 13).toDouble()},
                     .bands = bands.size(),
                     .variable = raster.variable});
}

Band bandFrom(const RasterSource::Opened& raster, std::size_t band, SurfacePtr surface) {
  const RasterBand& own = raster.bands[band];
  const bool needsName = own.name.isEmpty() && raster.bands.size() > 1;
  return {std::move(surface), needsName ? phrase(QObject::tr("Band %1"), band + 1) : own.name, own.unit};
}

void writeFromCells(Run& run, Outputs& outputs, const RasterSource::Opened& raster, const Space& space,
                    const QString& method,
                    const std::function<SurfacePtr(const Cells&, std::size_t band)>& fit) {
  planForCells(run, outputs, raster, space, {});
  // Other boundary conditions are data along the grid's own edge.
  const bool wraps = space.globe && run.choice("BOUNDARY") == 0;
  run.log(QObject::tr("Method: %1."), method);
  std::vector<Band> fitted;
  for (std::size_t band = 0; band < raster.bands.size(); ++band) {
    const Cells own = space.toPlane(raster.bands[band].cells);
    fitted.push_back(bandFrom(raster, band, fit(wraps ? own.periodic(Graticule::kTurn) : own, band)));
  }
  outputs.write(run, fitted, {method}, nullptr, run.monitor(0.05, 1));
}

void RasterTool::define(const Form& form) const {
  form.raster({"INPUT", QObject::tr("Raster"),
               QObject::tr("All bands are refined, with their scale and offset applied. It may be larger "
                           "than memory, but not rotated.")},
              false);
  Outputs::defineGrid(form, Outputs::Kind::Cells);
  defineMethod(form);
  form.advanced().crs({"TARGET_CRS", QObject::tr("CRS, if the raster has none"),
                       QObject::tr("Names the CRS of a raster that lacks one. It does not reproject.")});
  ValidRange::define(form);
  Outputs::define(form, Outputs::Kind::Cells);
}

void RasterTool::work(Job& job) {
  const RasterSource::Opened raster = source_.value().open(job.run, ValidRange(job.run));
  Space space = Space::ofGrid(crsOfGrid(job.run, raster.crs), raster.bands.front().cells.bounds());
  space.vertical = raster.vertical;
  warnOfUnits(job.run, space, space.crs);
  refine(job, raster, space);
  raster.seen().warn(job.run);
}

}  // namespace loft
