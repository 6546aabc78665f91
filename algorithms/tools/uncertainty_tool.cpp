#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "facade/uncertainty.hpp"
#include "input/method_file.hpp"
#include "output/measured_features.hpp"
#include "tables/levels.hpp"
#include "tools/automatic_inputs.hpp"
#include "tools/automatic_options.hpp"
#include "tools/catalogue.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {
namespace {

constexpr double kPercent = 100;
constexpr const char* kUsualQuantiles = "5, 50, 95";
constexpr int kUsualSimulations = 20;
constexpr int kMostSimulations = 10000;

/// The lists and numbers that say what is wanted.
struct Questions {
  explicit Questions(const Run& run)
      : percents(parseLevels(
            run.words("QUANTILES").isEmpty() ? QString::fromLatin1(kUsualQuantiles) : run.words("QUANTILES"),
            "QUANTILES")),
        thresholds(parseLevels(run.words("THRESHOLDS"), "THRESHOLDS")),
        count(static_cast<std::size_t>(run.integer("SIMULATION_COUNT"))),
        seed(static_cast<std::uint64_t>(run.integer("SEED"))) {
    if (percents.empty() || std::ranges::min(percents) <= 0 || std::ranges::max(percents) >= kPercent ||
        std::set(percents.begin(), percents.end()).size() < percents.size())
      fail(
          QObject::tr("QUANTILES must be different percentages between 0 and 100, without those two, as in "
                      "\"5, 50, 95\"."));
    if (percents.size() > 1 && std::ranges::max(percents) < 1)
      run.warn(QObject::tr("QUANTILES are in percent, and all are below 1. For the median, give 50."));
    for (const char* output : {"EXCEEDANCE", "ZONE_RISK"}) {
      if (run.given(output) && thresholds.empty())
        fail(QObject::tr("The output %1 needs at least one limit in THRESHOLDS."), output);
    }
    if (!thresholds.empty() && !run.given("EXCEEDANCE") && !run.given("ZONE_RISK"))
      run.warn(QObject::tr("THRESHOLDS has no effect without the output EXCEEDANCE or ZONE_RISK."));
    for (const double percent : percents) probabilities.push_back(percent / kPercent);
  }

  std::vector<double> percents, probabilities, thresholds;
  std::size_t count;
  std::uint64_t seed;
};

QStringList bandsNamed(const QString& pattern, const std::vector<double>& numbers) {
  QStringList names;
  for (const double number : numbers) names << phrase(pattern, number);
  return names;
}

class UncertaintyTool : public Tool {
  [[nodiscard]] Identity identity() const override {
    return {"uncertainty",
            Group::Automatic,
            QObject::tr("Probabilities and simulations"),
            QObject::tr("Maps how high or low the values may be, and the chance that they exceed a limit."),
            QObject::tr("uncertainty,probability,exceedance,risk,quantile,percentile,confidence,simulation,"
                        "contamination,pollution,threshold,kriging"),
            QObject::tr("A smooth map hides the extremes, and so shrinks the area above a limit. This tool "
                        "makes the best surface from the points, learns from left-out points how far it "
                        "errs, and answers from that. It predicts what a new measurement would give, with "
                        "its noise. There is no variogram to fit.")};
  }

  void define(const Form& form) const override {
    definePoints(form);
    form.words({"THRESHOLDS", QObject::tr("Limits"),
                QObject::tr(R"(The values whose exceedance matters, as in "300, 700" or "100:500:100".)")});
    form.words({"QUANTILES", QObject::tr("Quantiles, in percent"),
                QObject::tr("A new measurement lies below the 5% quantile once in twenty times.")},
               QString::fromLatin1(kUsualQuantiles));
    form.layer({"ZONES", QObject::tr("Zones"),
                QObject::tr("The polygons of the output \"Risk in zones\", such as a site or its parcels.")},
               {compat::kPolygons}, true);
    GridOutputs::defineGrid(form, GridOutputs::Kind::Scattered, true);
    const Form advanced = form.advanced();
    advanced.integer({"SIMULATION_COUNT", QObject::tr("Number of simulations"),
                      QObject::tr("For the simulations, and for the risk in zones. A range from 5% to 95% "
                                  "needs 100 or more to be steady.")},
                     kUsualSimulations, 1, kMostSimulations);
    advanced.integer({"SEED", QObject::tr("Random seed"),
                      QObject::tr("One seed always gives the same simulations, whatever the extent.")},
                     0, 0, std::numeric_limits<int>::max());
    LineSource::defineBreaklines(advanced);
    AutomaticInputs::defineAdvanced(form);
    GridOutputs::defineClip(form, GridOutputs::Kind::Scattered);
    ResultBounds::defineNumbers(form);
    ResultBounds::defineRasters(form);
    GridOutputs::defineStorage(form);
    form.rasterOutput(
        {"QUANTILE_MAPS", QObject::tr("Quantile maps"), QObject::tr("A band for each quantile.")}, true,
        true);
    form.rasterOutput({"EXCEEDANCE", QObject::tr("Chance of exceeding (needs limits)"),
                       QObject::tr("A band for each limit: the chance, from 0 to 1, of a value above it.")},
                      true);
    form.rasterOutput(
        {"SIMULATIONS", QObject::tr("Simulations"),
         QObject::tr("A band for each: a map that agrees with the points, and is as rough as the ground.")},
        true);
    form.layerOutput({"ZONE_RISK", QObject::tr("Risk in zones (needs zones and limits)"),
                      QObject::tr("A row for each zone and limit, with the mean and the quantiles of the "
                                  "area and the volume above that limit.")},
                     compat::kPolygons);
    form.numberResult("CV_RMSE", QObject::tr("Cross-validated error"));
  }

  void open(const Run& run) override {
    requireAnyOutput(run, {"QUANTILE_MAPS", "EXCEEDANCE", "SIMULATIONS", "ZONE_RISK"});
    if (run.choice("TRANSFORM") == static_cast<int>(Transform::Direction))
      fail(
          QObject::tr("Directions (TRANSFORM) have no order, and so no quantiles or limits. Use loft:surface "
                      "and its standard error."));
    source_ = std::make_unique<PointSource>(run);
    inputs_ = std::make_unique<AutomaticInputs>(run);
    outputs_ = std::make_unique<GridOutputs>(run);
    zones_ = openMeasured(run, "ZONES", {"ZONE_RISK"});
  }

  void execute(Run& run) override {
    const Questions asked(run);
    Staging staging(run);
    outputs_->stage(run, staging);
    const std::optional risk =
        zones_ && run.given("ZONE_RISK") ? std::optional(LayerFile(run, "ZONE_RISK", staging)) : std::nullopt;

    run.begin(QObject::tr("Reading the points"));
    const Points points = inputs_->read(run, *source_, run.monitor(0, 0.05));
    Setup setup = inputs_->setupFor(run, points);
    setup.bandsOf = {{"QUANTILE_MAPS", asked.percents.size()},
                     {"EXCEEDANCE", asked.thresholds.size()},
                     {"SIMULATIONS", asked.count}};
    outputs_->plan(run, setup);
    run.begin(QObject::tr("Choosing and fitting the spline"));
    const FitPtr fit = inputs_->fit(run, points, run.monitor(0.05, 0.15));
    inputs_->tell(run, points, *fit, outputs_.get());
    tellMethod(run, fit->summary());
    const Forecast forecast(fit, outputs_->bounds(), run.monitor(0.15, 0.2));
    tellForecast(run, forecast);

    writeRasters(
        run, asked, forecast, points.space,
        {QString::fromStdString(fit->summary().method), methodFileOf(fit->summary(), points.space.crs)});
    if (risk) writeRisk(run, *risk, asked, forecast, setup);
    run.monitor(1, 1).check();
    staging.commit();
  }

  static void tellForecast(const Run& run, const Forecast& forecast) {
    // That is with fewer than 60 points.
    constexpr double kNotableNormalShare = 0.2;
    run.log(
        QObject::tr("All outputs predict a new measurement, with its noise, and not the mean of a pixel."));
    if (!run.given("MINIMUM") && forecast.bounds().minimum == 0)
      run.log(
          QObject::tr("No value is negative, so neither is any result. To allow that, give a minimum "
                      "(MINIMUM) below 0."));
    if (forecast.normalShare() > kNotableNormalShare)
      run.warn(QObject::tr("There are few points to learn the shape of the errors from, so a normal curve "
                           "makes up %1% of it. Treat the outer quantiles as rough."),
               std::round(kPercent * forecast.normalShare()));
  }

  void writeRasters(Run& run, const Questions& asked, const Forecast& forecast, const Space& space,
                    const MethodRecord& method) const {
    const auto onMap = [&space](auto inPlane) {
      return
          [&space, inPlane](const Places& map, std::size_t first, std::size_t count, const Monitor& monitor) {
            return space.inPlane(
                map, [&](const Places& places) { return inPlane(places, first, count, monitor); });
          };
    };
    const auto quantiles = [&](const Places& places, std::size_t first, std::size_t count,
                               const Monitor& monitor) {
      return forecast.quantiles(places, std::span(asked.probabilities).subspan(first, count), monitor);
    };
    const auto chances = [&](const Places& places, std::size_t first, std::size_t count,
                             const Monitor& monitor) {
      return forecast.exceedances(places, std::span(asked.thresholds).subspan(first, count), monitor);
    };
    const auto simulations = [&](const Places& places, std::size_t first, std::size_t count,
                                 const Monitor& monitor) {
      return forecast.simulations(places, asked.seed, first, count, monitor);
    };
    std::vector<double> numbers(asked.count);
    std::iota(numbers.begin(), numbers.end(), 1);
    outputs_->writeLayers(run, "QUANTILE_MAPS",
                          {.names = bandsNamed(QObject::tr("%1% quantile"), asked.percents),
                           .evaluate = onMap(quantiles),
                           .shown = asked.percents.size() / 2},
                          method, run.monitor(0.2, 0.3));
    outputs_->writeLayers(
        run, "EXCEEDANCE",
        {bandsNamed(QObject::tr("Chance above %1"), asked.thresholds), onMap(chances), Ramp::Probabilities},
        method, run.monitor(0.3, 0.4));
    outputs_->writeLayers(run, "SIMULATIONS",
                          {bandsNamed(QObject::tr("Simulation %1"), numbers), onMap(simulations)}, method,
                          run.monitor(0.4, 0.8));
  }

  void writeRisk(Run& run, const LayerFile& file, const Questions& asked, const Forecast& forecast,
                 const Setup& setup) const {
    run.begin(QObject::tr("Simulating the zones"));
    QStringList names{QStringLiteral("threshold"), QStringLiteral("area")};
    for (const QString& what : {QStringLiteral("area_"), QStringLiteral("volume_")})
      names << what + QStringLiteral("mean")
            << bandsNamed(what + QStringLiteral("%1"), asked.percents)
                   .replaceInStrings(QStringLiteral("."), QStringLiteral("_"));
    const MapGeometry map = setup.space.geometry(toldGroundScale(run, setup.space.crs, setup.bounds));
    const Monitor monitor = run.monitor(0.8, 1);
    const Measure measure = [&](const std::vector<QgsGeometry>& geometries) {
      std::vector<Rows> measured;
      for (const Region& region : regionsOf(run, geometries)) {
        const ZoneRisk risk =
            riskIn(forecast, region, map, asked.thresholds, asked.seed, asked.count, monitor.quiet());
        Rows& rows = measured.emplace_back();
        for (const auto& [areas, volumes] : risk.excesses) {
          QgsAttributes row;
          row << asked.thresholds[rows.size()] << risk.area;
          for (const std::vector<double>* sums : {&areas, &volumes}) {
            row << std::reduce(sums->begin(), sums->end()) / real(sums->size());
            for (const double probability : asked.probabilities)
              row << interpolatedQuantile(*sums, probability);
          }
          rows.push_back(row);
        }
      }
      return measured;
    };
    copyMeasured(run, file, {*zones_, "ZONES", setup.space.crs, 1}, withNumbers(zones_->fields(), names),
                 measure, monitor);
  }

  std::unique_ptr<PointSource> source_;
  std::unique_ptr<AutomaticInputs> inputs_;
  std::unique_ptr<GridOutputs> outputs_;
  std::unique_ptr<QgsProcessingFeatureSource> zones_;
};

}  // namespace

std::vector<Tool*> uncertaintyTools() { return {makeTool<UncertaintyTool>()}; }

}  // namespace loft
