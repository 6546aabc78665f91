#include "output/outputs.hpp"

#include "facade/analysis.hpp"
#include "facade/points.hpp"
#include "input/drawing_layer.hpp"
#include "input/features.hpp"
#include "output/style.hpp"
#include "output/tiles.hpp"
#include "output/vector_outputs.hpp"

namespace loft {
namespace {

/// The share of the time that the tiles take, if they are then converted to another format.
constexpr double kTilesBeforeConverting = 0.7;

/// Derivatives of real ground shrink by an eighth, for as much time as it takes to work them out. No-data
/// shrinks to nothing.
bool compresses(const Run& run, const std::string& key) {
  return key != "DERIVATIVES" || run.given("MASK") || run.given("MAX_DISTANCE") || run.choice("CLIP") != 0;
}

void nameBands(RasterContent& content, const std::vector<Band>& bands, bool derivatives) {
  for (const Band& band : bands) {
    if (!derivatives) {
      content.names << band.name;
      content.units << band.unit;
      continue;
    }
    for (const char* name : kTerrainBands)
      content.names << (bands.size() > 1 ? band.name + QStringLiteral(": ") : QString()) +
                           QLatin1String(name);
  }
}

void warnOfSwings(const Run& run, const Cloud& cloud, ValueRange surface) {
  // Logarithms turn a small overshoot into a large one, which the usual test would let pass.
  constexpr double kHotSpot = 1.25;
  if (run.choice("TRANSFORM") == static_cast<int>(Transform::Logarithm) &&
      surface.high > kHotSpot * cloud.highest()) {
    return run.warn(QObject::tr("The surface has a hot spot of %1, far above the highest measurement of %2: "
                                "logarithms magnify an overshoot. Give a maximum (MAXIMUM), clip the map to "
                                "the points (CLIP), or fit square roots (TRANSFORM)."),
                    text<4>(surface.high), text(cloud.highest()));
  }
  const double range = cloud.highest() - cloud.lowest();
  if (!(range > 0) ||
      (surface.low > cloud.lowest() - range / 2 && surface.high < cloud.highest() + range / 2))
    return;
  const QString remedy =
      run.tool().name() == QLatin1String("surface")
          ? QObject::tr(
                "It does so beyond the points. Clip it to them (CLIP, MAX_DISTANCE), or give bounds "
                "(MINIMUM, MAXIMUM).")
          : QObject::tr(
                "Smooth splines do that near close points that disagree, and far from all points. Try "
                "loft:surface, smoothing "
                "(SMOOTHING), a clip to the points (CLIP, MAX_DISTANCE), or bounds (MINIMUM, MAXIMUM).");
  run.warn(QObject::tr("The surface swings far outside the data's range: it overshoots to between %1 and %2, "
                       "where the data lie between %3 and %4. %5"),
           text(surface.low), text(surface.high), text(cloud.lowest()), text(cloud.highest()), remedy);
}

}  // namespace

Outputs::Outputs(const Run& run)
    : maskSource_(openFeatures(run, "MASK", Shapes::Mask)),
      samplePoints_(openFeatures(run, "SAMPLE_POINTS", Shapes::Points)),
      zones_(openFeatures(run, "ZONES", Shapes::Areas)),
      boundSource_(run) {
  if (maskSource_) requireGeometry(*maskSource_, true, "MASK");
  for (const auto& [source, input, output] :
       {std::tuple{samplePoints_.get(), "SAMPLE_POINTS", "SAMPLES"}, {zones_.get(), "ZONES", "VOLUMES"}}) {
    if (source != nullptr) requireGeometry(*source, source == zones_.get(), input);
    if (source == nullptr && run.given(output))
      fail(QObject::tr("The output %1 needs the input %2. Give both, or neither."), output, input);
    if (source != nullptr && !run.given(output))
      run.warn(QObject::tr("%1 has no effect without the output %2."), input, output);
  }
  if (run.number("Z_FACTOR") == 0)
    fail(QObject::tr("Z_FACTOR is 0. Give another number, or leave it empty."));
}

void Outputs::stage(const Run& run, Staging& staging) {
  for (const char* key : {"OUTPUT", "DERIVATIVES", "ERROR"}) {
    if (run.given(key)) rasters_.try_emplace(key, run, key, staging);
  }
  for (const char* key : {"RESIDUALS", "SAMPLES", "VOLUMES"}) {
    if (run.given(key)) layers_.try_emplace(key, run, key, staging);
  }
}

void Outputs::plan(const Run& run, Setup setup) {
  setup_ = std::move(setup);
  if (run.given("VOLUMES") && setup_.holdsDirections())
    fail(QObject::tr("Directions (TRANSFORM) have no volume. Leave out the output VOLUMES."));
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
  if (run.flag("ALIGN") && *pixel > 0) extent = PixelPattern{*pixel, Point{}}.around(extent);
  try {
    grid_ = RasterGrid::covering(extent, *pixel);
  } catch (const Error& error) {
    if (run.given("EXTENT") || !setup_.cloud || setup_.cloud->strays().empty()) throw;
    fail(QObject::tr("%1 The point at %2 lies far from all others: are its coordinates mistyped?"),
         QString::fromUtf8(error.what()), setup_.space.placeOf(setup_.cloud->strays().front()));
  }
  for (const auto& [key, file] : rasters_)
    file.requireRoom(grid_, setup_.bands * (key == "DERIVATIVES" ? kTerrainBands.size() : 1),
                     compresses(run, key));
  if (!setup_.space.globe && !extent.touches(setup_.bounds)) {
    run.warn(
        QObject::tr("The extent (EXTENT) does not touch the input, so the raster holds only extrapolation or "
                    "no data. Check its CRS."));
  }
  run.log(QObject::tr("The grid has %1 x %2 pixels of %3 map units."), grid_.columns, grid_.rows,
          grid_.pixel);
  if (run.given("DERIVATIVES") || run.given("VOLUMES"))
    scale_ = groundScaleOf(run, setup_.space.crs, setup_.bounds);
  if (scale_) {
    run.log(QObject::tr("The scale of %1 is off by more than 1% here, so slopes, areas and volumes use true "
                        "distances on the ground."),
            setup_.space.crs.userFriendlyIdentifier());
  }
  mask_ = std::make_unique<Mask>(run, maskSource_.get(), setup_.space, setup_.cloud, run.monitor(0, 0));
  bounds_ = boundSource_.place(run, setup_.space, setup_.observed);
}

Places Outputs::placesInMask() const {
  Places places;
  const Places onMap = mask_->sampleWithin(grid_.bounds());
  for (std::size_t i = 0; i < onMap.size(); ++i) places.add(setup_.space.toPlane(onMap[i]));
  return places;
}

void Outputs::writeRasters(Run& run, const std::vector<Band>& bands, const std::vector<SurfacePtr>& surfaces,
                           const MethodRecord& method, bool valuesAtCentres, const Monitor& monitor) const {
  const QMap<QString, QString> metadata = provenanceOf(run, method);
  Drafts drafts;
  const auto draftOf = [&](const std::string& key) -> auto& {
    return key == "OUTPUT" ? drafts.values : key == "ERROR" ? drafts.errors : drafts.derivatives;
  };
  QStringList titles;
  for (const auto& [key, file] : rasters_) {
    RasterContent content{
        .grid = grid_,
        .crs = wktOf(setup_.space.crs, key == "OUTPUT" ? setup_.space.vertical : std::nullopt),
        .metadata = metadata,
        .compresses = compresses(run, key)};
    if (key == "OUTPUT") content.variable = setup_.variable;
    nameBands(content, bands, key == "DERIVATIVES");
    draftOf(key) = std::make_unique<RasterFile::Draft>(run, file, std::move(content), tileFor(grid_),
                                                       threadCount(monitor));
    titles << run.definition(key.c_str())->description();
  }
  if (titles.isEmpty()) return;
  run.begin(phrase(QObject::tr("Writing: %1"), titles.join(QLatin1String("; "))));
  Terrain terrain = terrainOf(setup_.space.crs);
  terrain.zFactor = run.number("Z_FACTOR").value_or(1);
  const bool converts =
      std::ranges::any_of(rasters_, [](const auto& raster) { return raster.second.converts(); });
  double done = converts ? kTilesBeforeConverting : 1;
  fillTiles(drafts, {grid_, *mask_, surfaces, terrain, valuesAtCentres, scale_}, monitor.part(0, done));

  const double share = (1 - done) / real(rasters_.size());
  for (const auto& [key, file] : rasters_) {
    const std::vector<ValueRange> ranges = draftOf(key)->finish(monitor.part(done, done + share));
    done += share;
    constexpr int kSlopeBand = 6;
    const int shown = key == "DERIVATIVES" ? kSlopeBand : 1;
    styleOnLoad(run, file.destination(), shown, key == "OUTPUT" ? Ramp::Values : Ramp::Errors,
                ranges[shown - 1].low, ranges[shown - 1].high);
    run.results[QString::fromStdString(key)] = file.destination();
    if (key != "OUTPUT") continue;
    ValueRange all;
    for (const ValueRange& range : ranges) all.add(range);
    if (all.low > all.high)
      run.warn(QObject::tr("No pixel has a value. Check the extent, the mask and their CRS."));
    if (setup_.cloud && !setup_.holdsDirections()) warnOfSwings(run, *setup_.cloud, all);
  }
}

void Outputs::write(Run& run, const std::vector<Band>& bands, const MethodRecord& method, const Fit* fit,
                    const Monitor& monitor) const {
  std::vector<SurfacePtr> surfaces;
  surfaces.reserve(bands.size());
  for (const Band& band : bands) surfaces.push_back(setup_.space.toMap(bounded(band.surface, bounds_)));
  const double share = 0.5 / std::max(1.0, real(layers_.size()));
  double done = layers_.empty() ? 1 : 0.5;
  writeRasters(run, bands, surfaces, method, fit != nullptr, monitor.part(0, done));
  for (const auto& [key, file] : layers_) {
    const Monitor part = monitor.part(done, done + share);
    done += share;
    run.begin(phrase(QObject::tr("Writing: %1"), run.definition(key.c_str())->description()));
    if (key == "RESIDUALS") writeResiduals(run, file, *setup_.observed, *fit, setup_.space, part);
    if (key == "SAMPLES")
      writeSamples(run, file, *samplePoints_, surfaces, setup_.space, fit != nullptr && fit->summary().model,
                   part);
    if (key == "VOLUMES") writeVolumes(run, file, *zones_, bands, surfaces, setup_.space, scale_, part);
  }
}

}  // namespace loft
