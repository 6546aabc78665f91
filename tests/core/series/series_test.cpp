#include "series/series.hpp"

#include <gmock/gmock.h>

#include "model/patch_spline.hpp"
#include "series/shared_patch.hpp"
#include "support/formula.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

/// Readings of `valueOn(date, place)`, of which every seventh is missing.
template <class ValueOn>
CloudPtr readingsOf(const Samples& stations, std::size_t dates, const ValueOn& valueOn) {
  Samples all;
  for (std::size_t i = 0; i < dates * stations.size(); ++i) {
    const std::size_t date = i / stations.size();
    const Point at = stations.position(i % stations.size());
    if (i % 7 == 3) continue;
    append(all, at, valueOn(real(date), at));
    all.level.push_back(real(date));
  }
  return makeCloud(std::move(all));
}

std::unique_ptr<const Series> seriesOf(const CloudPtr& readings, std::size_t dates,
                                       const SurfaceOptions& options = {}) {
  return fitDates(*readings, std::make_shared<const StationTable>(*readings, dates, Monitor{}), options, {});
}

TEST(SharedPatch, GivesWhatASplineThroughEachSetGives) {
  const CloudPtr cloud = makeCloud(scatter(40, hills));
  const Neighbourhood near = NeighbourSearch(*cloud, {}).around({0.5, 0.5}, 40, -1);
  std::vector sets(3, near.points.z);
  for (std::size_t i = 0; i < 40; ++i)
    sets[1][i] = scramble(i), sets[2][i] = i % 3 == 0 ? kNaN : scramble(i + 50);
  const SplineModel model{.smoothing = 0.1, .lengths = {0.15, 0.15}, .azimuth = 30, .ratio = 2};
  Places places = randomPlaces(150, {0, 0, 1, 1});
  places.add({near.points.x[1], near.points.y[1]});
  const std::vector<double> shared = krigeSets(model, near, nullptr, sets, places, {.leavesOut = true}, {});
  for (std::size_t k = 0; k < sets.size(); ++k) {
    std::vector<double> plain =
        fitPatch(model, withValues(near, sets[k], nullptr), {}).evaluate(places, 1, {});
    sets[k][1] = kNaN;
    plain.back() = fitPatch(model, withValues(near, sets[k], nullptr), {}).valueAt(places[150], {});
    for (std::size_t i = 0; i < plain.size(); ++i) EXPECT_NEAR(shared[k * plain.size() + i], plain[i], 1e-8);
  }
}

TEST(Series, EachDateHasItsOwnSlopeOnACovariate) {
  const auto height = [](Point p) { return std::sin(40 * p.x) * std::cos(50 * p.y); };
  const auto valueOn = [&](double date, Point p) { return date * p.x + (date - 3) * height(p); };
  const auto series =
      seriesOf(readingsOf(scatter(150, hills), 6, valueOn), 6, {.covariates = {{"height", formula(height)}}});
  for (const std::size_t date : {0, 5}) {
    EXPECT_NEAR(series->scores()[date].slopes.at(0), real(date) - 3, 0.1);
    EXPECT_NEAR(series->evaluate({&date, 1}, {{0.4}, {0.6}}, Want::Value, {})[0],
                valueOn(real(date), {0.4, 0.6}), 0.1);
  }
}

TEST(Series, AGapTakesTheStationsOwnOffsetWhichNoNeighbourShows) {
  const auto valueOn = [](double date, Point p) {
    return 10 * std::sin(date + 3 * p.x) + 5 * std::sin(900 * p.y);
  };
  const auto series = seriesOf(readingsOf(scatter(60, hills), 30, valueOn), 30);
  const auto [values, stated] = series->atStations({});
  std::vector<double> errors;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t date = i / 60;
    if (!series->table().find(date, i % 60))
      errors.push_back(values[i] - valueOn(real(date), series->table().places()[i % 60]));
  }
  EXPECT_LT(rootMeanSquare(errors), 0.5);
  EXPECT_GT(series->scores()[0].summary.cvRmse, 2.5);
  EXPECT_NEAR(std::log(rootMeanSquare(stated) / rootMeanSquare(errors)), 0, 0.7);
}

TEST(Series, ALargeNetworkAndCampaignsAtOtherPlacesAreFittedInPatches) {
  Samples all = scatter(1800, hills);
  for (std::size_t i = 0; i < all.size(); ++i) all.level.push_back(i < 1400 ? 0 : real(1 + i % 2));
  const auto series = seriesOf(makeCloud(all), 3);
  const Places places = randomPlaces(100, {0.2, 0.2, 0.8, 0.8});
  const std::vector<double> values =
      series->evaluate(std::array<std::size_t, 3>{2, 0, 1}, places, Want::Value, {});
  const auto [low, high] = std::ranges::minmax(all.z);
  for (std::size_t i = 0; i < values.size(); ++i)
    EXPECT_NEAR(values[i], hills(places[i % 100]), 0.03 * (high - low));
}

}  // namespace
}  // namespace loft::test
