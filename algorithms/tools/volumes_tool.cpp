#include <algorithm>

#include "input/features.hpp"
#include "input/placing.hpp"
#include "output/text_file.hpp"
#include "output/vector_outputs.hpp"
#include "report/volume_report.hpp"
#include "tables/levels.hpp"
#include "tools/catalogue.hpp"
#include "tools/earthworks.hpp"

namespace loft {
namespace {

/// The keys that say how points are read, and how they are fitted. They hold for the top and for the base, so
/// that the same survey gives the same surface as either.
constexpr const char* kReadingKeys = "X_FIELD Y_FIELD DUPLICATES CLASSES RETURNS";
constexpr const char* kFittingKeys =
    "OUTLIERS KERNEL KERNEL_RANGE ANISOTROPY_ANGLE ANISOTROPY_RATIO LOCAL_ANISOTROPY SMOOTHING "
    "SMOOTHING_WEIGHT "
    "BARRIERS CHANNELS STREAMS COVARIATES TRANSFORM METHOD_FILE";
/// These name fields of the top, and hold for the base if that has them too.
constexpr const char* kFieldKeys = "GROUP_FIELD QUALIFIER_FIELD SIGMA_FIELD";
constexpr const char* kKeysOfTop = "INPUT FIELD BREAKLINES BREAKLINE_FIELD BREAKLINE_VALUE";
/// These hold for rasters too.
constexpr const char* kKeysOfAnySide = "SOURCE_CRS TARGET_CRS VALID_MIN VALID_MAX Z_FACTOR";

/// Throws if any of some keys is set.
void refuseKeys(const Run& run, const char* keys, const QString& reason) {
  for (const QByteArray& key : QByteArray(keys).split(' ')) {
    if (run.changed(key)) fail(QObject::tr("%1 has no effect: %2. Leave it out."), key.constData(), reason);
  }
}

QMap<QString, QString> keysOfTop() {
  return Survey::sameKeys(phrase(QStringLiteral("%1 %2 %3 %4 %5"), kKeysOfAnySide, kReadingKeys, kFittingKeys,
                                 kFieldKeys, kKeysOfTop));
}

QMap<QString, QString> keysOfBase(const Run& run) {
  QMap<QString, QString> keys =
      Survey::sameKeys(phrase(QStringLiteral("%1 %2 %3"), kKeysOfAnySide, kReadingKeys, kFittingKeys));
  keys.insert({{QStringLiteral("INPUT"), QStringLiteral("BASE_POINTS")},
               {QStringLiteral("FIELD"), QStringLiteral("BASE_FIELD")},
               {QStringLiteral("BREAKLINES"), QStringLiteral("BASE_BREAKLINES")}});
  for (const QByteArray& key : QByteArray(kFieldKeys).split(' ')) {
    if (!run.given(key)) continue;
    const QgsVectorLayer* layer = QgsProcessingParameters::parameterAsVectorLayer(
        run.definition("BASE_POINTS"), run.bare("BASE_POINTS"), run.context());
    if (!run.given("INPUT") || run.bare("BASE_POINTS") == run.bare("INPUT") ||
        (layer != nullptr && layer->fields().lookupField(run.words(key)) >= 0)) {
      keys.insert(Survey::sameKeys(QString::fromLatin1(key)));
    } else {
      run.log(QObject::tr("The base has no field \"%1\", so %2 holds for the top alone."), run.words(key),
              key.constData());
    }
  }
  return keys;
}

class VolumesTool : public Tool {
  [[nodiscard]] Identity identity() const override {
    return {
        "volumes",
        Group::Earthworks,
        QObject::tr("Volumes: stockpiles, cut and fill, stage tables"),
        QObject::tr("Measures the volume between a survey and its toe, another survey, a design, a raster or "
                    "some levels."),
        QObject::tr(
            "volume,volumes,stockpile,pile,cut,fill,cut and fill,cut "
            "fill,earthworks,excavation,quarry,design,stage,storage,reservoir,lake,pond,difference,terrain"),
        QObject::tr("Give the top as points or as a raster, and one kind of base. For a stockpile, give no "
                    "base and its outline as the zone: the ground along that outline is the base. Each "
                    "volume comes with its standard error.")};
  }

  void define(const Form& form) const override {
    const Form advanced = form.advanced();
    definePoints(form, true);
    LineSource::defineBreaklines(form);
    form.layer({"ZONES", QObject::tr("Zones"),
                QObject::tr("The polygons to measure, such as the toes of stockpiles. Empty: all that the "
                            "top and the base share.")},
               {compat::kPolygons}, true);
    form.layer({"BASE_POINTS", QObject::tr("Base: earlier survey or design"),
                QObject::tr("Points, lines or the faces of a TIN, in any form that the top may have.")},
               {compat::kAnyTable}, true);
    form.field({"BASE_FIELD", QObject::tr("Base: its height"),
                QObject::tr("A field of the base's points. Empty: their Z.")},
               true, "BASE_POINTS");
    form.raster({"BASE_RASTER", QObject::tr("Base: raster"),
                 QObject::tr("In place of the base's points, in any CRS.")},
                true);
    form.words({"LEVELS", QObject::tr("Base: levels"),
                QObject::tr("In place of those: one level, or several for a stage table, as in \"92, 95\" or "
                            "\"92:100:2\".")});
    advanced.raster({"TOP_RASTER", QObject::tr("Top: raster"), QObject::tr("In place of the points.")}, true);
    advanced.layer({"BASE_BREAKLINES", QObject::tr("Base: its breaklines"),
                    QObject::tr("Lines with Z that the base's surface follows.")},
                   {compat::kLines, compat::kPolygons}, true);
    AutomaticInputs::defineAdvanced(form);
    advanced.number({"Z_FACTOR", QObject::tr("Z factor"),
                     QObject::tr("Multiplies the heights in volumes: 0.3048 for heights in feet on a map in "
                                 "metres, or -1 for depths. Not set: 1.")});
    GridOutputs::defineGrid(advanced, GridOutputs::Kind::Scattered, true);
    GridOutputs::defineStorage(form);
    form.layerOutput({"VOLUMES", QObject::tr("Volumes"),
                      QObject::tr("A row for each zone and level: level, area, mean, volume, above, below, "
                                  "area_above, area_below, volume_error and area_missing.")},
                     compat::kPolygons, false);
    form.rasterOutput({"DIFFERENCE", QObject::tr("Difference"),
                       QObject::tr("The top less the base, within the zones. It has a band for each level.")},
                      true);
    form.htmlOutput(
        {"REPORT", QObject::tr("Report"),
         QObject::tr("A web page for a client: the map, the volumes, the stage curves and the method.")},
        false);
  }

  static void requireOneOfEach(const Run& run) {
    requireAnyOutput(run, {"VOLUMES", "DIFFERENCE", "REPORT"});
    if (run.given("INPUT") == run.given("TOP_RASTER"))
      fail(QObject::tr("Give the top either as points (INPUT) or as a raster (TOP_RASTER)."));
    const auto bases = std::ranges::count_if(std::array{"BASE_POINTS", "BASE_RASTER", "LEVELS"},
                                             [&](const char* key) { return run.given(key); });
    if (bases > 1) fail(QObject::tr("Give only one base: BASE_POINTS, BASE_RASTER or LEVELS."));
    if (bases == 0 && !run.given("ZONES"))
      run.warn(
          QObject::tr("There is no base and there are no zones, so the base is the ground along the outline "
                      "of the whole top."));
    if (!run.given("BASE_POINTS") && (run.given("BASE_FIELD") || run.given("BASE_BREAKLINES")))
      fail(QObject::tr(
          "BASE_FIELD and BASE_BREAKLINES belong to BASE_POINTS. Give those too, or leave them empty."));
    if (!run.given("INPUT")) refuseKeys(run, kKeysOfTop, QObject::tr("the top is a raster"));
    for (const char* keys : {kReadingKeys, kFittingKeys, kFieldKeys}) {
      if (!run.given("INPUT") && !run.given("BASE_POINTS"))
        refuseKeys(run, keys, QObject::tr("neither the top nor the base is made from points"));
    }
    if (run.number("Z_FACTOR") == 0)
      fail(QObject::tr("Z_FACTOR is 0. Give another number, or leave it empty."));
    if (run.choice("TRANSFORM") == static_cast<int>(Transform::Direction))
      fail(QObject::tr("Directions (TRANSFORM) have no volume."));
  }

  void open(const Run& run) override {
    requireOneOfEach(run);
    if (run.given("INPUT")) topSurvey_ = std::make_unique<Survey>(run, keysOfTop(), QObject::tr("Top"));
    if (run.given("BASE_POINTS"))
      baseSurvey_ = std::make_unique<Survey>(run, keysOfBase(run), QObject::tr("Base"));
    if (run.given("TOP_RASTER")) topRaster_ = std::make_unique<RasterSource>(run, "TOP_RASTER");
    if (run.given("BASE_RASTER")) baseRaster_ = std::make_unique<RasterSource>(run, "BASE_RASTER");
    zones_ = openMeasured(run, "ZONES", {});
    outputs_ = std::make_unique<GridOutputs>(run);
  }

  void execute(Run& run) override {
    Staging staging(run);
    outputs_->stage(run, staging);
    const std::optional table =
        run.given("VOLUMES") ? std::optional(LayerFile(run, "VOLUMES", staging)) : std::nullopt;
    const std::optional report =
        run.given("REPORT") ? std::optional(TextFile(run, "REPORT", staging)) : std::nullopt;
    Earthworks works{.hasLevels = run.given("LEVELS"), .zFactor = run.number("Z_FACTOR").value_or(1)};
    if (works.hasLevels) works.levels = parseLevels(run.words("LEVELS"));
    if (works.levels.empty()) fail(QObject::tr("LEVELS has no number. Give some, or leave it empty."));

    Setup setup = readSides(run, works);
    readZones(run, works);
    run.begin(QObject::tr("Measuring the volumes"));
    works.measure(run, run.monitor(0.3, 0.7));
    setup.bounds = works.bounds();
    if (!(setup.bounds.longerSide() > 0))
      fail(
          QObject::tr("The top, the base and the zones share no area. Check that they are of one site, and "
                      "check their CRSs."));
    if (table || report) warnOfMissing(run, works);
    if (table) writeTable(run, *table, works);
    if (run.given("DIFFERENCE")) writeDifference(run, works, std::move(setup));
    if (report) report->write(run, volumeReport(works, run.monitor(0.95, 1)));
    run.monitor(1, 1).check();
    staging.commit();
  }

  static PlacedRaster oneBand(const Run& run, const RasterSource& source, const Setup& setup) {
    std::vector<PlacedRaster> bands =
        placeRaster(run, source, setup.space, setup.space.toPlane(setup.bounds.centre()), ValidRange(run),
                    run.crs("SOURCE_CRS"));
    if (bands.size() > 1)
      fail(QObject::tr("The raster \"%1\" has %2 bands. Give one with a single band of heights."),
           source.name(), bands.size());
    return std::move(bands.front());
  }

  /// Returns what the difference's grid goes by.
  Setup readSides(Run& run, Earthworks& works) {
    std::optional<Survey::Fitted> top;
    Setup setup;
    if (topSurvey_) {
      top = topSurvey_->fit(run, {}, run.monitor(0, 0.15));
      run.results = top->results;
      run.results.remove(QStringLiteral("CV_RMSE"));
      setup = {.space = top->points.space,
               .bounds = top->points.space.toMap(top->mapped->bounds()),
               .cloud = top->mapped};
    } else {
      const RasterSource::Opened raster = topRaster_->open(run);
      setup.bounds = raster.bands.front().cells.bounds();
      setup.space = Space::ofGrid(crsOfGrid(run, crsOfInput(run, raster.crs)), setup.bounds);
      setup.space.vertical = raster.vertical;
      warnOfUnits(run, setup.space, setup.space.crs);
    }
    works.space = setup.space;
    const GroundScalePtr scale = toldGroundScale(run, setup.space.crs, setup.bounds);
    const auto ofRaster = [&](const RasterSource& source) {
      const PlacedRaster& raster = rasters_.emplace_back(oneBand(run, source, setup));
      if (!setup.pixels && raster.pixels.size > 0) setup.pixels = raster.pixels;
      return sideOf(run, raster, setup.space);
    };
    works.top = top ? sideOf(*top, scale, run.monitor(0, 0)) : ofRaster(*topRaster_);
    works.top.map = setup.space.geometry(scale);
    if (baseSurvey_)
      works.base =
          sideOf(baseSurvey_->fit(run, setup.space.crs, run.monitor(0.15, 0.3)), scale, run.monitor(0, 0));
    if (baseRaster_) works.base = ofRaster(*baseRaster_);
    if (works.hasLevels) works.base = Side{.method = QObject::tr("the levels in the table")};
    const auto isFitted = [](const Side& side) { return side.fit && side.fit->summary().model; };
    for (const char* keys : {kFittingKeys, kFieldKeys}) {
      if (!isFitted(works.top) && !(works.base && isFitted(*works.base)))
        refuseKeys(run, keys, QObject::tr("the faces of a TIN are used as they are"));
    }
    return setup;
  }

  void readZones(const Run& run, Earthworks& works) const {
    if (!zones_) {
      const bool bounded = works.base && !works.base->outline.isNull();
      EarthworkZone& all = works.zones.emplace_back();
      all.geometry = bounded ? works.top.outline.intersection(atEveryTurn(works.base->outline, works.space))
                             : works.top.outline;
      all.geometry.convertGeometryCollectionToSubclass(compat::kPolygonGeometry);
      all.geometry.convertToMultiType();
      return all.feature.setGeometry(all.geometry);
    }
    const QgsCoordinateTransform transform = transformBetween(run, zones_->sourceCrs(), works.space.crs);
    forEachFeature(*zones_, {}, run.monitor(0, 0), [&](const QgsFeature& feature) {
      works.zones.push_back({feature, transformed(feature, transform, "ZONES")});
    });
    if (works.zones.empty())
      fail(QObject::tr("ZONES has no polygons. Check its filter and selection, or leave it empty."));
  }

  void warnOfMissing(const Run& run, const Earthworks& works) const {
    for (const PlacedRaster& raster : rasters_) raster.seen().warn(run);
    if (!zones_) return;
    const auto shareOf = [](const EarthworkZone& zone) {
      return zone.missing() > 0 ? zone.missing() / zone.area : 0;
    };
    const auto count =
        std::ranges::count_if(works.zones, [](const EarthworkZone& zone) { return zone.missing() > 0; });
    if (count == 0) return;
    const EarthworkZone& worst = *std::ranges::max_element(works.zones, {}, shareOf);
    run.warn(QObject::tr(
                 "The top and the base do not both cover %1 zone(s), and what is missing is not counted. The "
                 "worst is feature %2, which lacks %3% of its area. The field area_missing has each figure."),
             count, worst.feature.id(), text<3>(100 * shareOf(worst)));
  }

  void writeTable(Run& run, const LayerFile& file, const Earthworks& works) const {
    const QStringList names = QStringList{QStringLiteral("level")} + volumeFields() +
                              QStringList{QStringLiteral("volume_error"), QStringLiteral("area_missing")};
    file.write(run, withNumbers(zones_ ? zones_->fields() : QgsFields(), names),
               zones_ ? zones_->wkbType() : compat::WkbType::MultiPolygon,
               zones_ ? zones_->sourceCrs() : works.space.crs, [&](const LayerFile::Add& add) {
                 for (const EarthworkZone& zone : works.zones) {
                   for (std::size_t k = 0; k < works.levels.size(); ++k) {
                     QgsAttributes row = zone.feature.attributes();
                     row << numberOrNull(works.hasLevels ? works.levels[k] : kNaN)
                         << volumeAttributes(zone.volumes[k], works.levels[k], works.zFactor)
                         << numberOrNull(zone.error) << zone.missing();
                     add(zone.feature.geometry(), row);
                   }
                 }
               });
  }

  void writeDifference(Run& run, const Earthworks& works, Setup setup) const {
    setup.bands = works.levels.size();
    outputs_->plan(run, std::move(setup));
    const DifferenceMap map(works);
    Layers layers{.ramp = Ramp::Differences};
    for (const double level : works.levels)
      layers.names << (works.hasLevels ? phrase(QObject::tr("Top less %1"), level)
                                       : QObject::tr("Top less base"));
    layers.evaluate = [&](const Places& places, std::size_t first, std::size_t count,
                          const Monitor& monitor) {
      const std::vector<double> difference = map.at(places, monitor);
      std::vector<double> bands;
      for (const double level : std::span(works.levels).subspan(first, count))
        std::ranges::transform(difference, std::back_inserter(bands),
                               [level](double value) { return value - level; });
      return bands;
    };
    outputs_->writeLayers(run, "DIFFERENCE", layers, {phrase(QObject::tr("top: %1"), works.top.method)},
                          run.monitor(0.7, 0.95));
  }

  std::unique_ptr<Survey> topSurvey_, baseSurvey_;
  std::unique_ptr<RasterSource> topRaster_, baseRaster_;
  std::vector<PlacedRaster> rasters_;
  std::unique_ptr<QgsProcessingFeatureSource> zones_;
  std::unique_ptr<GridOutputs> outputs_;
};

}  // namespace

std::vector<Tool*> volumeTools() { return {makeTool<VolumesTool>()}; }

}  // namespace loft
