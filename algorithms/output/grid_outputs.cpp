#include "output/grid_outputs.hpp"

#include <algorithm>

#include "facade/points.hpp"
#include "facade/utilities.hpp"
#include "input/drawing_layer.hpp"
#include "input/features.hpp"

namespace loft {
namespace {

/// Derivatives of real ground shrink by an eighth, for as much time as it takes to work them out. No-data
/// shrinks to nothing.
bool compresses(const Run& run, const std::string& key) {
  return key != "DERIVATIVES" || run.given("MASK") || run.given("MAX_DISTANCE") ||
         clipOf(run) == Clip::Hull || clipOf(run) == Clip::Outline;
}

/// A tool that aligns by default leaves an extent as it is given, unless it is told to align that too.
bool aligns(const Run& run) {
  return run.flag("ALIGN") &&
         !(run.given("EXTENT") && compat::isNull(run.parameters().value(QStringLiteral("ALIGN"))));
}

}  // namespace

GridOutputs::GridOutputs(const Run& run)
    : maskSource_(openFeatures(run, "MASK", Shapes::Mask)), boundSource_(run) {
  if (maskSource_) requireGeometry(*maskSource_, true, "MASK");
}

void GridOutputs::stage(const Run& run, Staging& staging) {
  for (const char* key :
       {"OUTPUT", "DERIVATIVES", "ERROR", "QUANTILE_MAPS", "EXCEEDANCE", "SIMULATIONS", "DIFFERENCE"}) {
    if (run.given(key)) rasters_.try_emplace(key, run, key, staging);
  }
}

void GridOutputs::plan(const Run& run, Setup setup) {
  setup_ = std::move(setup);
  std::optional<double> pixel = run.number("PIXEL_SIZE");
  if (!pixel && setup_.pixels) pixel = setup_.pixels->size;
  const bool linesUp = setup_.pixels && pixel == setup_.pixels->size;
  Box extent = run.box("EXTENT", setup_.space.crs)
                   .value_or(linesUp ? setup_.pixels->around(setup_.bounds) : setup_.bounds);
  if (!pixel && !(extent.longerSide() > 0))
    fail(
        QObject::tr("Too few points: there is one position only, which spans no raster. Add points, or give "
                    "an extent (EXTENT)."));
  if (!pixel)
    pixel = RasterGrid::roundPixel(
        extent, spacingOfMap(*setup_.cloud) / setup_.space.graticule().value_or(Graticule{}).degreesPerUnit);
  if (aligns(run) && *pixel > 0) extent = PixelPattern{*pixel, Point{}}.around(extent);
  try {
    grid_ = RasterGrid::covering(extent, *pixel);
  } catch (const Error& error) {
    if (run.given("EXTENT") || !setup_.cloud || setup_.cloud->strays().empty()) throw;
    fail(QObject::tr("%1 The point at %2 lies far from all others: are its coordinates mistyped?"),
         QString::fromUtf8(error.what()), setup_.space.placeOf(setup_.cloud->strays().front()));
  }
  for (const auto& [key, file] : rasters_)
    file.requireRoom(grid_, setup_.bandsOf.contains(key) ? setup_.bandsOf.at(key) : setup_.bands,
                     compresses(run, key));
  if (!setup_.space.globe && !extent.touches(setup_.bounds)) {
    run.warn(
        QObject::tr("The extent (EXTENT) does not touch the input, so the raster holds only extrapolation or "
                    "no data. Check its CRS."));
  }
  run.log(QObject::tr("The grid has %1 x %2 pixels of %3 map units."), grid_.columns, grid_.rows,
          grid_.pixel);
  mask_ = std::make_unique<Mask>(run, maskSource_.get(), setup_.space, setup_.cloud, run.monitor(0, 0));
  bounds_ = boundSource_.place(run, setup_.space, setup_.observed);
}

Places GridOutputs::placesInMask() const {
  Places places;
  const Places onMap = mask_->sampleWithin(grid_.bounds());
  for (std::size_t i = 0; i < onMap.size(); ++i) places.add(setup_.space.toPlane(onMap[i]));
  return places;
}

RasterContent GridOutputs::contentOf(const Run& run, const std::string& key,
                                     const MethodRecord& method) const {
  const bool holdsValues = key == "OUTPUT" || key == "QUANTILE_MAPS" || key == "SIMULATIONS";
  return {.grid = grid_,
          .crs = wktOf(setup_.space.crs, holdsValues ? setup_.space.vertical : std::nullopt),
          .metadata = provenanceOf(run, method, setup_.space.crs),
          .variable = key == "OUTPUT" ? setup_.variable : std::nullopt,
          .compresses = compresses(run, key)};
}

void GridOutputs::writeLayers(Run& run, const char* key, const Layers& layers, const MethodRecord& method,
                              const Monitor& monitor) const {
  if (!rasters_.contains(key)) return;
  const RasterFile& file = rasters_.at(key);
  run.begin(phrase(QObject::tr("Writing: %1"), run.titleOf(key)));
  RasterContent content = contentOf(run, key, method);
  content.names = layers.names;
  if (layers.variable) content.variable = layers.variable;
  RasterFile::Draft draft(run, file, std::move(content), tileFor(grid_), threadCount(monitor));
  const double filled = file.converts() ? kTilesBeforeConverting : 1;
  fillLayers(draft, grid_, *mask_, layers, monitor.part(0, filled));
  const ValueRange range = draft.finish(monitor.part(filled, 1)).at(layers.shown);
  if (range.low > range.high)
    run.warn(QObject::tr("No pixel of %1 has a value. Check the extent, the mask and their CRS."), key);
  styleOnLoad(run, file.destination(), static_cast<int>(layers.shown) + 1, layers.ramp, range.low,
              range.high);
  run.results[QLatin1String(key)] = file.destination();
}

}  // namespace loft
