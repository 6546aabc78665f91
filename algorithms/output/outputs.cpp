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

void warnOfFarBase(const Run& run, const Cloud& cloud) {
  const double base = run.number("BASE_LEVEL").value_or(0);
  if (std::max(cloud.lowest() - base, base - cloud.highest()) <= (cloud.highest() - cloud.lowest()) / 2)
    return;
  run.warn(QObject::tr("The volumes reach to the base level of %1 (BASE_LEVEL), far from the values, which "
                       "lie between %2 and %3. For a stockpile above its toe, or for cut and fill against "
                       "another surface, use loft:volumes."),
           base, text(cloud.lowest()), text(cloud.highest()));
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
    : GridOutputs(run),
      samplePoints_(openMeasured(run, "SAMPLE_POINTS", {"SAMPLES"})),
      zones_(openMeasured(run, "ZONES", {"VOLUMES"})) {
  if (run.number("Z_FACTOR") == 0)
    fail(QObject::tr("Z_FACTOR is 0. Give another number, or leave it empty."));
}

void Outputs::stage(const Run& run, Staging& staging) {
  GridOutputs::stage(run, staging);
  for (const char* key : {"RESIDUALS", "SAMPLES", "VOLUMES"}) {
    if (run.given(key)) layers_.try_emplace(key, run, key, staging);
  }
}

void Outputs::plan(const Run& run, Setup setup) {
  if (run.given("VOLUMES") && setup.holdsDirections())
    fail(QObject::tr("Directions (TRANSFORM) have no volume. Leave out the output VOLUMES."));
  setup.bandsOf["DERIVATIVES"] = setup.bands * kTerrainBands.size();
  GridOutputs::plan(run, std::move(setup));
  if (run.given("VOLUMES") && setup_.observed) warnOfFarBase(run, *setup_.observed);
  if (run.given("DERIVATIVES") || run.given("VOLUMES"))
    scale_ = toldGroundScale(run, setup_.space.crs, setup_.bounds);
}

void Outputs::writeRasters(Run& run, const std::vector<Band>& bands, const std::vector<SurfacePtr>& surfaces,
                           const MethodRecord& method, bool valuesAtCentres, const Monitor& monitor) const {
  Drafts drafts;
  const auto draftOf = [&](const std::string& key) -> auto& {
    return key == "OUTPUT" ? drafts.values : key == "ERROR" ? drafts.errors : drafts.derivatives;
  };
  QStringList titles;
  for (const auto& [key, file] : rasters_) {
    RasterContent content = contentOf(run, key, method);
    nameBands(content, bands, key == "DERIVATIVES");
    draftOf(key) = std::make_unique<RasterFile::Draft>(run, file, std::move(content), tileFor(grid_),
                                                       threadCount(monitor));
    titles << run.titleOf(key.c_str());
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
                    const Monitor& monitor) {
  std::vector<SurfacePtr> surfaces;
  surfaces.reserve(bands.size());
  for (const Band& band : bands) surfaces.push_back(setup_.space.toMap(bounded(band.surface, bounds_)));
  const double share = 0.5 / std::max(1.0, real(layers_.size()));
  double done = layers_.empty() ? 1 : 0.5;
  writeRasters(run, bands, surfaces, method, fit != nullptr, monitor.part(0, done));
  for (const auto& [key, file] : layers_) {
    const Monitor part = monitor.part(done, done + share);
    done += share;
    run.begin(phrase(QObject::tr("Writing: %1"), run.titleOf(key.c_str())));
    if (key == "RESIDUALS") writeResiduals(run, file, *setup_.observed, *fit, setup_.space, part);
    if (key == "SAMPLES")
      writeSamples(run, file, *samplePoints_, surfaces, setup_.space, fit != nullptr && fit->summary().model,
                   part);
    if (key == "VOLUMES")
      volumes_ = writeVolumes(run, file, *zones_, {bands, surfaces, fit, setup_.space, scale_}, part);
  }
}

}  // namespace loft
