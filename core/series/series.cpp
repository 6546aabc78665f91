#include "series/series.hpp"

#include <numeric>

#include "base/function_surface.hpp"
#include "base/parallel.hpp"
#include "observations/transform.hpp"

namespace loft {
namespace {

class SubstanceSeries final : public Series {
 public:
  SubstanceSeries(const Cloud& readings, std::shared_ptr<const StationTable> table,
                  std::span<const std::size_t> wanted, const SurfaceOptions& options, const Monitor& monitor)
      : Series(std::move(table)), fits_(table_->dates()) {
    for (std::size_t k = 0; k < wanted.size(); ++k) {
      const std::size_t layer = wanted[k];
      Samples own{.directions = readings.samples().directions};
      for (const std::uint32_t row : table_->rows[layer])
        appendCopy(own, readings.samples(), row, readings.samples().position(row));
      own.level = own.group = {};
      const Monitor part = monitor.part(real(k) / real(wanted.size()), real(k + 1) / real(wanted.size()));
      try {
        fits_[layer] = fitSurface(
            options.linework ? makeCloudAmong(*options.linework, std::move(own)) : makeCloud(std::move(own)),
            options, part);
      } catch (const Error& error) {
        monitor.check();
        scores_[layer].summary.method = error.what();
        continue;
      }
      scores_[layer].summary = fits_[layer]->summary();
      for (const CovariateEffect& effect : fits_[layer]->summary().effects)
        scores_[layer].slopes.push_back(effect.slope);
    }
  }

  [[nodiscard]] std::vector<double> evaluate(std::span<const std::size_t> layers, const Places& places,
                                             Want want, const Monitor& monitor) const override {
    std::vector result(layers.size() * places.size(), kNaN);
    parallelFor(places.size() > 0 ? layers.size() : 0, monitor.quiet(), [&](std::size_t k) {
      if (const FitPtr& fit = fits_[layers[k]])
        std::ranges::copy(fit->evaluate(places, want, monitor.quiet()), &result[k * places.size()]);
    });
    return result;
  }

 private:
  std::vector<FitPtr> fits_;
};

}  // namespace

std::array<std::vector<double>, 2> Series::atStations(const Monitor& monitor) const {
  std::vector<std::size_t> layers(table_->dates());
  std::iota(layers.begin(), layers.end(), 0);
  return {evaluate(layers, table_->places(), Want::Value, monitor),
          evaluate(layers, table_->places(), Want::Error, monitor)};
}

std::unique_ptr<const Series> fitSubstances(const Cloud& readings, std::shared_ptr<const StationTable> table,
                                            std::span<const std::size_t> wanted,
                                            const SurfaceOptions& options, const Monitor& monitor) {
  return std::make_unique<const SubstanceSeries>(readings, std::move(table), wanted, options, monitor);
}

Covariate withOwnValues(Covariate covariate, CloudPtr stations, std::vector<double> values) {
  covariate.values =
      std::make_shared<FunctionSurface>([raster = covariate.values, stations = std::move(stations),
                                         own = std::move(values)](const Places& places, Want want) {
        std::vector<double> planes = raster->evaluate(places, want, {});
        for (std::size_t i = 0; !places.grid && i < places.size(); ++i) {
          const auto [distance, id] = stations->index().nearest(places[i], 1).front();
          if (distance == 0 && !std::isnan(own[id])) planes[i] = own[id];
        }
        return planes;
      });
  return covariate;
}

bool agreesWith(const Surface& covariate, const Places& stations, std::span<const double> values) {
  std::vector<double> deviations = covariate.evaluate(stations, Want::Value, {});
  std::vector<double> differences(values.size());
  std::ranges::transform(values, deviations, differences.begin(), std::minus());
  const double mean = std::reduce(deviations.begin(), deviations.end()) / real(deviations.size());
  for (double& value : deviations) value -= mean;
  return rootMeanSquare(differences) <= rootMeanSquare(deviations);
}

std::pair<double, double> meanOver(const ZoneSample& zone, std::span<const double> values, bool directions) {
  const Transform transform = directions ? Transform::Direction : Transform::None;
  Columns<double> sums{};
  double area = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) continue;
    area += zone.areas[i];
    for (std::size_t column = 0; column < columnCount(transform); ++column)
      sums.at(column) += zone.areas[i] * transformed(transform, column, values[i]);
  }
  return {backTransformed(transform, Columns<double>{sums[0] / area, sums[1] / area}), area / zone.share};
}

}  // namespace loft
