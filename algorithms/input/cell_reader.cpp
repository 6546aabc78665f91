#include "input/cell_reader.hpp"

#include "facade/grids.hpp"
#include "input/placing.hpp"
#include "input/zone_reader.hpp"

namespace loft {
namespace {

Cells readRectangles(Run& run, const QgsProcessingFeatureSource& source, const Monitor& monitor) {
  const ValuedPolygons polygons = readPolygons(run, source, {}, monitor);
  std::vector<Box> rectangles;
  for (const QgsGeometry& geometry : polygons.geometries) {
    const QgsRectangle box = geometry.boundingBox();
    if (!(box.area() > 0 && std::abs(geometry.area() / box.area() - 1) < 0.005)) {
      fail(QObject::tr("The cells do not form a lattice: feature %1 is not a rectangle along the axes. Use "
                       "loft:meanpreservingzones, which takes any polygons."),
           polygons.ids[rectangles.size()]);
    }
    rectangles.push_back({box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()});
  }
  return cellsOf(rectangles, polygons.values);
}

}  // namespace

std::pair<Cells, Space> readCells(Run& run, const PointSource& source, const Monitor& monitor) {
  QgsCoordinateReferenceSystem crs;
  Cells cells;
  if (source.hasPolygons()) {
    crs = crsOfGrid(run, crsOfInput(run, knownCrs(source.features()->sourceCrs())));
    cells = readRectangles(run, *source.features(), monitor);
  } else {
    const Points centres = readPoints(run, source, PointUse::Lattice, monitor);
    crs = crsOfGrid(run, centres.sourceCrs);
    cells = cellsAround(samplesOf(*centres.cloud), monitor);
    if (centres.space.globe) cells = cells.scaled(1 / centres.space.globe->graticule.degreesPerUnit);
    run.log(
        QObject::tr("The cells' edges were inferred from their centres. If their sizes differ, polygons are "
                    "the surer input."));
  }
  const Space space = Space::ofGrid(crs, cells.bounds());
  run.log(QObject::tr("The cells form a lattice of %1 columns and %2 rows."), cells.columns(), cells.rows());
  return {std::move(cells), space};
}

}  // namespace loft
