#include "input/cell_reader.hpp"

#include "facade/grids.hpp"
#include "input/features.hpp"
#include "input/placing.hpp"
#include "input/valid_values.hpp"

namespace loft {
namespace {

Cells readRectangles(Run& run, const QgsProcessingFeatureSource& source, const Monitor& monitor) {
  const Wanted wanted{&Samples::z, "FIELD", run.words("FIELD")};
  const int field = fieldIndex(source.fields(), wanted);
  std::vector<NumberColumn> columns = columnsFor({wanted});
  std::vector<Box> rectangles;
  qlonglong empty = 0;
  forEachFeature(source, QgsFeatureRequest().setSubsetOfAttributes(QgsAttributeList{field}), monitor,
                 [&](const QgsFeature& feature) {
                   if (feature.geometry().isEmpty()) {
                     ++empty;
                     return;
                   }
                   const QgsRectangle box = feature.geometry().boundingBox();
                   if (!(box.area() > 0 && std::abs(feature.geometry().area() / box.area() - 1) < 0.005)) {
                     fail(QObject::tr("The cells do not form a lattice: feature %1 is not a rectangle along "
                                      "the axes. Use loft:surface on their "
                                      "centroids if the means need not be kept."),
                          feature.id());
                   }
                   rectangles.push_back({box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()});
                   addAttribute(columns[0], feature.attribute(field), rectangles.size());
                 });
  RawSamples raw;
  raw.take({wanted}, std::move(columns));
  for (const QString& warning : raw.warnings) run.warn(warning);
  std::vector<double>& values = raw.samples.z;
  std::replace_if(
      values.begin(), values.end(), [](double v) { return std::isinf(v); }, std::nan(""));
  ValidRange(run).blank(run, values);
  const qlonglong used = std::count_if(values.begin(), values.end(), [](double v) { return !std::isnan(v); });
  if (used == 0)
    fail(QObject::tr("No cell has a numeric value. Check the field (FIELD), the filter and the selection."));
  warnOfNoDataCodes(run, values);
  run.results[QStringLiteral("POINTS_USED")] = used;
  run.results[QStringLiteral("POINTS_SKIPPED")] = empty + static_cast<qlonglong>(values.size()) - used;
  return cellsOf(rectangles, values);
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
