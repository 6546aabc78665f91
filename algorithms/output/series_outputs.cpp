#include "output/series_outputs.hpp"

#include <QDateTime>

#include "tables/dates.hpp"

namespace loft {
namespace {

/// So many values of the samples are held at a time, and so many layers of a zone.
constexpr std::size_t kSampledAtOnce = 1 << 18;
constexpr std::size_t kZoneLayersAtOnce = 32;
/// A zone's mean is taken on a lattice of a quarter of the stations' spacing, with about so many places.
constexpr double kZoneStep = 0.25;
constexpr std::size_t kFewestInZone = 2500;
constexpr std::size_t kMostInZone = 50000;

/// The field `time`, which is a date, a number or the name of a substance.
class TimeField {
 public:
  explicit TimeField(const SeriesLayers& layers) {
    const bool days = std::ranges::all_of(layers.times, [](double time) { return time == std::floor(time); });
    type_ = layers.times.empty() ? compat::kTextField
            : !layers.areDates   ? compat::kDoubleField
            : days               ? compat::kDateField
                                 : compat::kDateTimeField;
    for (const QString& name : layers.names) {
      const QDateTime moment = layers.areDates ? momentOf(layers.times[values_.size()]) : QDateTime();
      values_.push_back(layers.times.empty() ? QVariant(name)
                        : !layers.areDates   ? QVariant(layers.times[values_.size()])
                        : days               ? QVariant(moment.date())
                                             : QVariant(moment));
    }
  }

  /// `own`, this field, and then some real-valued ones.
  [[nodiscard]] QgsFields between(const QgsFields& own, const QStringList& numbers) const {
    QgsFields fields = withNumbers(own, QStringList{QStringLiteral("time")} + numbers);
    fields[own.size()].setType(type_);
    return fields;
  }
  [[nodiscard]] const QVariant& operator[](std::size_t layer) const { return values_[layer]; }

 private:
  std::remove_const_t<decltype(compat::kTextField)> type_;
  std::vector<QVariant> values_;
};

bool areYears(std::span<const double> times) {
  constexpr double kFirstYear = 1500;
  constexpr double kLastYear = 2500;
  return !times.empty() && std::ranges::all_of(times, [](double time) {
    return time == std::floor(time) && time >= kFirstYear && time <= kLastYear;
  });
}

/// For dates, or for years, which count from their first days.
NetCdfVariable timeAxisOf(const SeriesLayers& layers, std::span<const std::size_t> wanted) {
  QStringList times;
  for (const std::size_t layer : wanted) {
    const double time = layers.times[layer];
    const auto startOfYear = [&] {
      return real(momentOf(0).date().daysTo(QDate(static_cast<int>(time), 1, 1)));
    };
    times << QString::number(layers.areDates ? time : startOfYear(), 'g', 17);
  }
  // 6 is netCDF's type double.
  return {
      {{QStringLiteral("NETCDF_DIM_EXTRA"), QStringLiteral("{time}")},
       {QStringLiteral("NETCDF_DIM_time_DEF"), QStringLiteral("{%1,6}").arg(times.size())},
       {QStringLiteral("NETCDF_DIM_time_VALUES"), QStringLiteral("{%1}").arg(times.join(QLatin1Char(',')))},
       {QStringLiteral("time#standard_name"), QStringLiteral("time")},
       {QStringLiteral("time#axis"), QStringLiteral("T")},
       {QStringLiteral("time#calendar"), QStringLiteral("proleptic_gregorian")},
       {QStringLiteral("time#units"), QStringLiteral("days since 1970-01-01 00:00:00")}}};
}

}  // namespace

std::vector<double> NamedSeries::at(const Places& places, std::size_t first, std::size_t count, Want want,
                                    const Monitor& monitor) const {
  std::vector<double> values = series.evaluate(wanted.subspan(first, count), places, want, monitor);
  if (want == Want::Value && bounds.any()) bounds.apply(values, places, want, monitor);
  return values;
}

Layers NamedSeries::bands(Want want) const {
  Layers result{.evaluate = [this, want](const Places& map, std::size_t first, std::size_t count,
                                         const Monitor& monitor) {
    return points.space.inPlane(
        map, [&](const Places& places) { return at(places, first, count, want, monitor); });
  }};
  for (const std::size_t layer : wanted) result.names << layers.names[static_cast<int>(layer)];
  const auto shown = std::ranges::find_if(
      wanted, [&](std::size_t layer) { return series.scores()[layer].summary.model != nullptr; });
  result.shown = shown == wanted.end() ? 0 : shown - wanted.begin();
  if (layers.areDates || areYears(layers.times)) result.variable = timeAxisOf(layers, wanted);
  return result;
}

std::vector<std::size_t> stationRows(const StationTable& table, const Cloud& readings) {
  std::vector<std::size_t> rows(table.stations->size());
  for (std::size_t date = 0; date < table.dates(); ++date) {
    for (std::size_t k = 0; k < table.rows[date].size(); ++k)
      rows[table.reporting[date][k]] =
          static_cast<std::size_t>(readings.samples().group[table.rows[date][k]]);
  }
  return rows;
}

void SeriesTables::define(const Form& form) {
  form.layerOutput(
      {"FILLED", QObject::tr("Stations with their gaps filled"),
       QObject::tr("A point for each station and date, with time, value, error, and filled, which is 1 "
                   "for an estimate and 0 for a reading.")},
      compat::kPoints);
  form.layerOutput({"SAMPLES", QObject::tr("Series at points (needs points to sample, under Advanced)"),
                    QObject::tr("A point for each place and date, with time, value and error.")},
                   compat::kPoints);
  form.layerOutput(
      {"ZONE_SERIES", QObject::tr("Series of zones (needs zones, under Advanced)"),
       QObject::tr("A row for each zone and date, with time, mean, and the area that has a value.")},
      compat::kPolygons);
  form.layerOutput(
      {"SCORES", QObject::tr("Scores"),
       QObject::tr("A row for each date, with time, stations, loo_rmse, the slope on each covariate, and "
                   "method.")},
      compat::kAnyTable);
}

SeriesTables::SeriesTables(const Run& run)
    : places_(openMeasured(run, "SAMPLE_POINTS", {"SAMPLES"})),
      zones_(openMeasured(run, "ZONES", {"ZONE_SERIES"})) {}

void SeriesTables::stage(const Run& run, Staging& staging) {
  for (const char* key : {"SAMPLES", "FILLED", "ZONE_SERIES", "SCORES"}) {
    if (run.given(key)) files_.try_emplace(key, run, key, staging);
  }
}

void SeriesTables::write(Run& run, const NamedSeries& named, const Monitor& monitor) const {
  if (files_.contains("SAMPLES")) writeSamples(run, named, monitor.part(0, 0.3));
  if (files_.contains("FILLED")) writeFilled(run, named, monitor.part(0.3, 0.7));
  if (files_.contains("ZONE_SERIES")) writeZones(run, named, monitor.part(0.7, 1));
  if (files_.contains("SCORES")) writeScores(run, named);
}

void SeriesTables::writeSamples(Run& run, const NamedSeries& named, const Monitor& monitor) const {
  run.begin(QObject::tr("Sampling the points"));
  const TimeField time(named.layers);
  const std::size_t layers = named.wanted.size();
  const Measure measure = [&](const std::vector<QgsGeometry>& geometries) {
    const Places map = placesOf(geometries);
    Places places;
    for (std::size_t i = 0; i < map.size(); ++i) places.add(named.points.space.toPlane(map[i]));
    const std::vector<double> values = named.at(places, 0, layers, Want::Value, monitor.quiet());
    const std::vector<double> errors = named.at(places, 0, layers, Want::Error, monitor.quiet());
    std::vector<Rows> measured;
    std::size_t i = 0;
    for (const QgsGeometry& geometry : geometries) {
      Rows& rows = measured.emplace_back();
      for (std::size_t k = 0; k < layers; ++k) {
        const auto cell = [&](const std::vector<double>& all) {
          return numberOrNull(geometry.isEmpty() ? kNaN : all[k * places.size() + i]);
        };
        rows.push_back(QgsAttributes() << time[named.wanted[k]] << cell(values) << cell(errors));
      }
      i += geometry.isEmpty() ? 0 : 1;
    }
    return measured;
  };
  copyMeasured(run, files_.at("SAMPLES"),
               {*places_, "SAMPLE_POINTS", named.points.space.crs, divideUp(kSampledAtOnce, layers)},
               time.between(places_->fields(), {QStringLiteral("value"), QStringLiteral("error")}), measure,
               monitor);
}

void SeriesTables::writeFilled(Run& run, const NamedSeries& named, const Monitor& monitor) const {
  run.begin(QObject::tr("Filling the gaps"));
  const StationTable& table = named.series.table();
  const std::size_t stations = table.stations->size();
  std::array<std::vector<double>, 2> estimates = named.series.atStations(monitor);
  if (named.bounds.any()) named.bounds.apply(estimates[0], table.places(), Want::Value, monitor.quiet());
  const std::vector<std::size_t> rows = stationRows(table, *named.points.cloud);

  const TimeField time(named.layers);
  QgsFields own;
  for (const QString& name : named.stations.names) own.append(QgsField(name, compat::kTextField));
  QgsFields fields =
      time.between(own, {QStringLiteral("value"), QStringLiteral("error"), QStringLiteral("filled")});
  fields[fields.size() - 1].setType(compat::kIntegerField);
  files_.at("FILLED").write(
      run, fields, compat::WkbType::Point, named.points.space.crs, [&](const LayerFile::Add& add) {
        for (std::size_t station = 0; station < stations; ++station) {
          monitor.check();
          const Point at = named.points.space.placeOf(table.stations->samples().position(station));
          const QgsGeometry point = QgsGeometry::fromPointXY({at.x, at.y});
          QgsAttributes cells;
          for (const QString& cell : named.stations.cells[rows[station]]) cells << cell;
          for (const std::size_t layer : named.wanted) {
            const std::optional reading = table.find(layer, station);
            const std::size_t i = layer * stations + station;
            add(point, QgsAttributes(cells)
                           << time[layer]
                           << numberOrNull(reading
                                               ? named.points.cloud->samples().z[table.rows[layer][*reading]]
                                               : estimates[0][i])
                           << numberOrNull(reading ? kNaN : estimates[1][i]) << (reading ? 0 : 1));
          }
        }
      });
}

void SeriesTables::writeZones(Run& run, const NamedSeries& named, const Monitor& monitor) const {
  run.begin(QObject::tr("Averaging the zones"));
  const TimeField time(named.layers);
  const Space& space = named.points.space;
  const Cloud& stations = *named.series.table().stations;
  const MapGeometry map = space.geometry(groundScaleOf(space.crs, space.toMap(stations.bounds())));
  const Monitor quiet = monitor.quiet();
  const Measure measure = [&](const std::vector<QgsGeometry>& geometries) {
    std::vector<Rows> measured;
    for (const Region& region : regionsOf(run, geometries)) {
      const ZoneSample zone =
          sampleOf(region, {kZoneStep * stations.spacing(), kFewestInZone, kMostInZone}, map);
      const std::size_t count = zone.places.size();
      Rows& rows = measured.emplace_back(named.wanted.size());
      parallelRanges(rows.size(), kZoneLayersAtOnce, quiet, [&](std::size_t first, std::size_t last) {
        const std::vector<double> values = named.at(zone.places, first, last - first, Want::Value, quiet);
        for (std::size_t k = first; k < last; ++k) {
          const auto [mean, area] = meanOver(zone, std::span(values).subspan((k - first) * count, count),
                                             named.points.cloud->samples().directions);
          rows[k] << time[named.wanted[k]] << numberOrNull(mean) << area;
        }
      });
    }
    return measured;
  };
  copyMeasured(run, files_.at("ZONE_SERIES"), {*zones_, "ZONES", space.crs, 1},
               time.between(zones_->fields(), {QStringLiteral("mean"), QStringLiteral("area")}), measure,
               monitor);
}

void SeriesTables::writeScores(Run& run, const NamedSeries& named) const {
  const TimeField time(named.layers);
  QStringList numbers{QStringLiteral("stations"), QStringLiteral("loo_rmse")};
  for (int k = 1; k <= named.covariates.size(); ++k) numbers << QStringLiteral("slope_%1").arg(k);
  QgsFields fields = time.between({}, numbers);
  fields[1].setType(compat::kIntegerField);
  fields.append(QgsField(QStringLiteral("method"), compat::kTextField));
  files_.at("SCORES").write(run, fields, compat::WkbType::NoGeometry, {}, [&](const LayerFile::Add& add) {
    for (const std::size_t layer : named.wanted) {
      auto [summary, slopes] = named.series.scores()[layer];
      slopes.resize(static_cast<std::size_t>(named.covariates.size()), kNaN);
      QgsAttributes row;
      row << time[layer] << static_cast<int>(named.series.table().reporting[layer].size())
          << numberOrNull(summary.cvRmse);
      for (const double slope : slopes) row << numberOrNull(slope);
      add({}, row << QString::fromStdString(summary.method));
    }
  });
}

}  // namespace loft
