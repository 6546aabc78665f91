#pragma once

#include "facade/series.hpp"
#include "output/grid_outputs.hpp"
#include "output/measured_features.hpp"
#include "tables/series_table.hpp"

namespace loft {

/// A series, with what its outputs need to know of the table that it came from.
struct NamedSeries {
  const Series& series;
  const SeriesLayers& layers;
  /// The indices of the layers that are written.
  std::span<const std::size_t> wanted;
  const Points& points;
  const StationColumns& stations;
  QStringList covariates;
  Bounds bounds;

  /// Some of the wanted layers in turn, at places of the plane, and within the bounds.
  [[nodiscard]] std::vector<double> at(const Places& places, std::size_t first, std::size_t count, Want want,
                                       const Monitor& monitor) const;
  /// The same for a raster.
  [[nodiscard]] Layers bands(Want want) const;
};

/// The vector outputs of loft:series: SAMPLES, FILLED, ZONE_SERIES and SCORES.
class SeriesTables {
 public:
  static void define(const Form& form);
  /// On the main thread.
  explicit SeriesTables(const Run& run);
  void stage(const Run& run, Staging& staging);
  void write(Run& run, const NamedSeries& named, const Monitor& monitor) const;

 private:
  void writeSamples(Run& run, const NamedSeries& named, const Monitor& monitor) const;
  void writeFilled(Run& run, const NamedSeries& named, const Monitor& monitor) const;
  void writeZones(Run& run, const NamedSeries& named, const Monitor& monitor) const;
  void writeScores(Run& run, const NamedSeries& named) const;

  std::unique_ptr<QgsProcessingFeatureSource> places_, zones_;
  std::map<std::string, LayerFile> files_;
};

/// For each station of the table, its index among StationColumns::cells.
std::vector<std::size_t> stationRows(const StationTable& table, const Cloud& readings);

}  // namespace loft
