#include <QRegularExpression>
#include <set>

#include "input/method_file.hpp"
#include "output/series_outputs.hpp"
#include "output/text_file.hpp"
#include "tables/dates.hpp"
#include "tables/levels.hpp"
#include "tools/automatic_inputs.hpp"
#include "tools/automatic_options.hpp"
#include "tools/catalogue.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {
namespace {

constexpr int kLayersNamed = 5;

QString someOf(const QStringList& names) {
  return QStringList(names.mid(0, kLayersNamed)).join(QLatin1String(", ")) +
         (names.size() > kLayersNamed ? QStringLiteral(", ...") : QString());
}

/// The indices of the layers in TIMES, in ascending order; all if it is empty.
std::vector<std::size_t> wantedLayers(const Run& run, const SeriesLayers& layers) {
  QStringList asked = run.given("TIMES") ? QStringList() : layers.names;
  if (layers.times.empty()) {
    asked << run.words("TIMES").trimmed().split(QRegularExpression(QStringLiteral("\\s*[,;]\\s*")),
                                                Qt::SkipEmptyParts);
  } else {
    for (const double time : parseLevels(run.words("TIMES"), "TIMES", layers.areDates))
      asked << layers.nameOf(time);
  }
  std::set<QString> missing(asked.begin(), asked.end());
  std::vector<std::size_t> wanted;
  for (int k = 0; k < layers.names.size(); ++k) {
    if (missing.erase(layers.names[k]) > 0) wanted.push_back(static_cast<std::size_t>(k));
  }
  if (wanted.empty())
    fail(QObject::tr("The table has nothing that TIMES names. It has %1 in all: %2."), layers.names.size(),
         someOf(layers.names));
  if (!missing.empty())
    run.warn(QObject::tr("%1 of TIMES are not in the table, and get no band: %2."), missing.size(),
             someOf(QStringList(missing.begin(), missing.end())));
  return wanted;
}

void tellOfDates(Run& run, const NamedSeries& named) {
  const std::vector<Series::Score>& scores = named.series.scores();
  QStringList empty;
  Summary all;
  double squares = 0;
  double count = 0;
  std::vector<std::vector<double>> slopes(static_cast<std::size_t>(named.covariates.size()));
  for (std::size_t date = 0; date < scores.size(); ++date) {
    const Summary& summary = scores[date].summary;
    if (summary.model) all = summary;
    if (!summary.model) empty << named.layers.names[static_cast<int>(date)];
    if (std::isnan(summary.cvRmse)) continue;
    const double stations = real(named.series.table().reporting[date].size());
    squares += stations * square(summary.cvRmse);
    count += stations;
    for (std::size_t c = 0; c < scores[date].slopes.size(); ++c) slopes[c].push_back(scores[date].slopes[c]);
  }
  all.cvRmse = std::sqrt(squares / count);
  tellMethod(run, all);
  tellDoubts(run, all);
  for (std::size_t c = 0; c < slopes.size() && !slopes[c].empty(); ++c) {
    run.log(QObject::tr("For one unit of \"%1\" the value changes by %2 in the median, and by %3 to %4 on "
                        "eight dates in ten."),
            named.covariates[static_cast<int>(c)], text<3>(quantile(slopes[c], 0.5)),
            text<3>(quantile(slopes[c], 0.1)), text<3>(quantile(slopes[c], 0.9)));
  }
  if (!empty.isEmpty())
    run.warn(QObject::tr("%1 date(s) have no readings, so their bands have no data: %2."), empty.size(),
             someOf(empty));
  if (!named.points.cloud->samples().lower.empty())
    run.warn(QObject::tr(
        "Dates share one spline, so they take values that are limits as the papers' splines do."));
  if (run.given("METHOD_FILE"))
    run.log(QObject::tr("Of the saved method, the dates take the transform and the finest spline."));
  if (named.layers.areDates && run.given("OUTPUT"))
    run.log(
        QObject::tr("To animate the result, save it as netCDF (.nc), add that as a mesh layer, and open the "
                    "Temporal Controller."));
}

void tellOfSubstances(Run& run, const NamedSeries& named) {
  QStringList failures;
  for (const std::size_t layer : named.wanted) {
    const Summary& summary = named.series.scores()[layer].summary;
    const QString& name = named.layers.names[static_cast<int>(layer)];
    Run own = run.nested(run.tool(), run.parameters(), [&name](const QString& line) {
      return phrase(QStringLiteral("%1: %2"), name, line);
    });
    if (!summary.model) {
      failures << phrase(QObject::tr("%1 gets no surface. %2"), name, summary.method);
      continue;
    }
    tellMethod(own, summary);
    tellDoubts(own, summary);
  }
  if (static_cast<std::size_t>(failures.size()) == named.wanted.size())
    fail(QStringLiteral("%1"), failures.front());
  for (const QString& failure : failures) run.warn(QStringLiteral("%1"), failure);
}

class SeriesTool : public Tool {
  [[nodiscard]] Identity identity() const override {
    return {
        "series",
        Group::Series,
        QObject::tr("Many dates or substances"),
        QObject::tr("Makes a band for each date or substance of a table of stations, and fills its gaps."),
        QObject::tr("time series,temporal,daily,monthly,rain,gauges,weather,stations,wells,animation,netCDF,"
                    "gap filling,catchment,batch"),
        QObject::tr(
            "The table may have a row for each station and date, or a column for each date or substance. "
            "All dates share one method, so their maps do not flicker. Each substance gets a method of its "
            "own. A station is a position.")};
  }

  void define(const Form& form) const override {
    form.layer({"INPUT", QObject::tr("Stations"), QObject::tr("Points, or a table with coordinates.")},
               {compat::kAnyTable}, false);
    form.field(
        {"FIELD", QObject::tr("Value, if each date has a row"), QObject::tr("The field to interpolate.")});
    form.field({"TIME_FIELD", QObject::tr("Date of each row"),
                QObject::tr("Dates, numbers such as years, or the names of substances.")});
    form.fields(
        {"FIELDS", QObject::tr("Or the columns, if each date or substance has one"),
         QObject::tr("If all their names are dates or numbers, they share one method. On the command line, "
                     "a..b stands for the columns from a to b.")});
    Covariates::define(
        form, QObject::tr("Rasters that help to explain the value. Each date has its own slope on each. "
                          "The result takes the finest one's pixels."));
    GridOutputs::defineGrid(form, GridOutputs::Kind::Scattered, true);
    const Form advanced = form.advanced();
    advanced.words(
        {"TIMES", QObject::tr("Only these dates or substances"),
         QObject::tr("As in 2024-06-01, 2024-07-01 or 2024-06-01:2024-06-30:1. All dates still count for "
                     "the method. Empty: all.")});
    advanced.fields(
        {"COVARIATE_FIELDS", QObject::tr("The stations' own values of the covariates"),
         QObject::tr("One field for each covariate, in their order, such as the stations' heights. They "
                     "replace the rasters' values there.")});
    advanced.layer({"SAMPLE_POINTS", QObject::tr("Points to sample"),
                    QObject::tr("The places of the output \"Series at points\".")},
                   {compat::kPoints}, true);
    advanced.layer({"ZONES", QObject::tr("Zones"),
                    QObject::tr("The polygons of the output \"Series of zones\", such as catchments.")},
                   {compat::kPolygons}, true);
    LineSource::defineBarriers(advanced);
    defineSmoothing(advanced, Smoothing::CrossValidated);
    defineKernel(form);
    defineMethodFile(form);
    defineReading(form);
    GridOutputs::defineClip(form, GridOutputs::Kind::Scattered);
    ResultBounds::defineNumbers(form);
    GridOutputs::defineStorage(form);
    form.rasterOutput(
        {"OUTPUT", QObject::tr("Surfaces"),
         QObject::tr("A band for each date or substance. A netCDF file of dates has a time axis.")},
        true, true);
    form.rasterOutput({"ERROR", QObject::tr("Standard errors"), QObject::tr("A band for each of those.")},
                      true);
    SeriesTables::define(form);
    defineSavedMethod(form);
    form.numberResult("CV_RMSE", QObject::tr("Cross-validated error of all dates"));
  }

  void open(const Run& run) override {
    requireAnyOutput(run, {"OUTPUT", "ERROR", "FILLED", "SAMPLES", "ZONE_SERIES", "SCORES", "SAVED_METHOD"});
    if (run.given("FIELDS") == run.given("TIME_FIELD") || (run.given("FIELDS") && run.given("FIELD")))
      fail(QObject::tr(
          "Give either a value and a date for each row (FIELD and TIME_FIELD), or a column for each date "
          "or substance (FIELDS)."));
    source_ = std::make_unique<PointSource>(run);
    inputs_ = std::make_unique<AutomaticInputs>(run);
    rasters_ = std::make_unique<GridOutputs>(run);
    tables_ = std::make_unique<SeriesTables>(run);
  }

  void stack(const Run& run, RawSamples& raw) {
    if (!raw.joined.empty() || !raw.rings.empty())
      fail(QObject::tr("INPUT has lines or polygons, but stations are points. Use their centroids."));
    if (raw.samples.size() == 0) return;
    QStringList used{raw.valueName, run.words("TIME_FIELD"), QStringLiteral("fid")};
    layers_ = run.given("FIELDS") ? layersOfColumns(raw, run.names("FIELDS"), used)
                                  : layersOfRows(raw, run.words("TIME_FIELD"));
    stations_ = StationColumns(raw, used, run.names("COVARIATE_FIELDS"));
    // A gap is what such a table is expected to have.
    raw.blanked += static_cast<std::size_t>(
        std::ranges::count_if(raw.samples.z, [](double z) { return std::isnan(z); }));
  }

  [[nodiscard]] SurfaceOptions optionsFor(const Run& run, const StationTable& table,
                                          const Cloud& readings) const {
    SurfaceOptions options = inputs_->options();
    const QStringList fields = run.names("COVARIATE_FIELDS");
    if (!fields.isEmpty() && static_cast<std::size_t>(fields.size()) != options.covariates.size())
      fail(QObject::tr(
               "COVARIATE_FIELDS has %1 field(s), and COVARIATES %2 band(s). Give one field for each."),
           fields.size(), options.covariates.size());
    for (int k = 0; k < fields.size(); ++k) {
      const std::vector<double> numbers = stations_.numbers(fields[k]);
      std::vector<double> own;
      for (const std::size_t row : stationRows(table, readings)) own.push_back(numbers[row]);
      Covariate& covariate = options.covariates[static_cast<std::size_t>(k)];
      if (!agreesWith(*covariate.values, table.places(), own))
        run.warn(QObject::tr(
                     "The field \"%1\" is far from the covariate \"%2\" at the stations. Check that both are "
                     "the same quantity, in the same unit."),
                 fields[k], covariate.name);
      covariate = withOwnValues(covariate, table.stations, std::move(own));
    }
    return options;
  }

  void execute(Run& run) override {
    Staging staging(run);
    rasters_->stage(run, staging);
    tables_->stage(run, staging);
    const std::optional saved =
        run.given("SAVED_METHOD") ? std::optional(TextFile(run, "SAVED_METHOD", staging)) : std::nullopt;

    run.begin(QObject::tr("Reading the stations"));
    const Points points =
        inputs_->read(run, *source_, run.monitor(0, 0.05), [&](RawSamples& raw) { stack(run, raw); });
    const auto table =
        std::make_shared<const StationTable>(*points.cloud, layers_.names.size(), run.monitor(0, 0));
    const std::vector<std::size_t> wanted = wantedLayers(run, layers_);
    const bool dated = !layers_.times.empty();
    run.log(dated ? QObject::tr("There are %1 stations and %2 dates: %3.")
                  : QObject::tr("There are %1 stations and %2 substances: %3."),
            table->stations->size(), layers_.names.size(), someOf(layers_.names));
    const bool oneMethod = dated || wanted.size() == 1;
    if (saved && !oneMethod)
      fail(QObject::tr(
          "Each substance has a method of its own, and SAVED_METHOD holds one. Name that one in TIMES."));
    if (run.given("OUTPUT") || run.given("ERROR")) {
      rasters_->plan(run, {points.space, points.space.toMap(table->stations->bounds()),
                           inputs_->covariates().pixels(), wanted.size(), table->stations, points.cloud});
    }

    run.begin(QObject::tr("Choosing and fitting the splines"));
    const SurfaceOptions options = optionsFor(run, *table, *points.cloud);
    const std::unique_ptr<const Series> series =
        dated ? fitDates(*points.cloud, table, options, run.monitor(0.05, 0.15))
              : fitSubstances(*points.cloud, table, wanted, options, run.monitor(0.05, 0.15));
    NamedSeries named{
        *series, layers_, wanted, points, stations_, {}, ResultBounds(run).place(run, points.space, nullptr)};
    for (const Covariate& covariate : options.covariates)
      named.covariates << QString::fromStdString(covariate.name);
    run.results[QStringLiteral("CV_RMSE")] = QVariant();
    (dated ? tellOfDates : tellOfSubstances)(run, named);

    const Layers values = named.bands(Want::Value);
    const Summary& summary = series->scores()[wanted[values.shown]].summary;
    const MethodRecord method = oneMethod ? MethodRecord{QString::fromStdString(summary.method),
                                                         methodFileOf(summary, points.space.crs)}
                                          : MethodRecord{QObject::tr("an automatic surface for each band")};
    rasters_->writeLayers(run, "OUTPUT", values, method, run.monitor(0.15, 0.5));
    rasters_->writeLayers(run, "ERROR", named.bands(Want::Error), method, run.monitor(0.5, 0.85));
    tables_->write(run, named, run.monitor(0.85, 1));
    if (saved && !summary.model)
      fail(QObject::tr("No date of TIMES has readings, so there is no method to save."));
    if (saved) saved->write(run, methodFileOf(summary, points.space.crs).toUtf8());
    run.monitor(1, 1).check();
    staging.commit();
  }

  std::unique_ptr<PointSource> source_;
  std::unique_ptr<AutomaticInputs> inputs_;
  std::unique_ptr<GridOutputs> rasters_;
  std::unique_ptr<SeriesTables> tables_;
  SeriesLayers layers_;
  StationColumns stations_;
};

}  // namespace

std::vector<Tool*> seriesTools() { return {makeTool<SeriesTool>()}; }

}  // namespace loft
