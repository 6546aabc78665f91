#include "uncertainty/forecast.hpp"

#include <gtest/gtest.h>

#include <Eigen/Dense>

#include "base/normal.hpp"
#include "kernels/radial.hpp"
#include "model/patch_spline.hpp"
#include "support/surveys.hpp"
#include "surface/automatic_fit.hpp"
#include "uncertainty/error_field.hpp"
#include "uncertainty/residual_distribution.hpp"
#include "uncertainty/zone_risk.hpp"

namespace loft::test {
namespace {

TEST(Krige, GivesWhatASolveForEachSetDoes) {
  const Samples first = scatter(37, hills);
  const Samples second = withNoise(first, 1);
  const Design design = Design{std::make_shared<RadialKernel>(simd::Radial{}, 1)}.smoothed(0.1, 0.2);
  const Matrix values(2, first.size());
  for (std::size_t i = 0; i < first.size(); ++i) values(0, i) = first.z[i], values(1, i) = second.z[i];
  const Places places = randomPlaces(101, kUnitSquare);
  const System system(design, {second.x, second.y, second.z}, {});
  const std::vector<double> layers = system.krige(places, values, 2, {});
  std::vector<double> plain(places.size());
  system.spline().addTo(plain, places, 1, {});
  EXPECT_LT(rmsDifference({&layers[101], &layers[202]}, plain), 1e-10);
  EXPECT_EQ(std::vector(layers.begin() + 202, layers.end()), system.variances(places, {}));
}

/// The covariance of the kriging errors at the places, from the dense system of all points.
Eigen::MatrixXd denseErrorCovariance(const Cloud& cloud, const SplineModel& spline, const Places& places) {
  std::vector<std::uint32_t> ids(cloud.size());
  std::iota(ids.begin(), ids.end(), 0);
  Neighbourhood all = NeighbourSearch(cloud, {}).of(ids, kUnitSquare);
  const Design design = designOf(spline, all);
  for (std::size_t i = 0; i < places.size(); ++i)
    all.points.x.push_back(places.xs[i]), all.points.y.push_back(places.ys[i]);
  const SiteList sites = design.sitesOf(all.points);
  const Matrix table(all.points.size(), all.points.size());
  design.kernel->table(sites.view(), sites.view(), false, table);
  const auto n = static_cast<Eigen::Index>(cloud.size());
  const auto m = static_cast<Eigen::Index>(places.size());
  const Eigen::MatrixXd k = Eigen::MatrixXd::NullaryExpr(n + m, n + m, [&](Eigen::Index i, Eigen::Index j) {
    return table(i, j) + (i == j ? design.nugget : 0);
  });
  Eigen::MatrixXd system = Eigen::MatrixXd::Ones(n + 1, n + 1);
  system.topLeftCorner(n, n) = k.topLeftCorner(n, n);
  system(n, n) = 0;
  Eigen::MatrixXd right = Eigen::MatrixXd::Ones(n + 1, m);
  right.topRows(n) = k.topRightCorner(n, m);
  return k.bottomRightCorner(m, m) - right.transpose().lazyProduct(system.partialPivLu().solve(right).eval());
}

TEST(ErrorField, HasTheCorrelationsOfADenseConditionalSimulation) {
  const CloudPtr cloud = makeCloud(scatter(40, ground(0.3)));
  const Places places{{0.5, 0.51, 0.54, 0.6, 0.8}, {0.5, 0.5, 0.51, 0.45, 0.2}};
  constexpr std::size_t kCount = 1000;
  for (const KernelChoice::Kernel kernel :
       {KernelChoice::Linear, KernelChoice::ThinPlate, KernelChoice::Cubic}) {
    const FitPtr fit = fitSurface(cloud, {.smoothing = {Smoothing::Given, 0.05}, .fixed = {kernel, 0.6}});
    const ModelSurface& surface = dynamic_cast<const AutomaticFit&>(*fit).surface();
    const std::vector<double> errors =
        ErrorField(surface, {.count = kCount}, ErrorField::Of::Measurement).at(places, {});
    const Eigen::MatrixXd dense = denseErrorCovariance(*cloud, surface.model().errors, places);
    for (Eigen::Index i = 0; i < dense.rows(); ++i) {
      for (Eigen::Index j = 0; j <= i; ++j) {
        double sum = 0;
        for (std::size_t k = 0; k < kCount; ++k)
          sum += errors[k * places.size() + i] * errors[k * places.size() + j];
        EXPECT_NEAR(sum / kCount, dense(i, j) / std::sqrt(dense(i, i) * dense(j, j)), 0.15)
            << kernel << i << j;
      }
    }
  }
}

TEST(ResidualDistribution, FollowsSkewnessAndIsNormalWithoutHoldouts) {
  Random random(3);
  std::vector<StandardisedResidual> residuals;
  while (residuals.size() < 10000) {
    const double predicted = random.uniform(-1, 1);
    residuals.push_back({predicted, std::copysign(std::log(random.uniform()), predicted)});
  }
  const ResidualDistribution exponential(residuals);
  EXPECT_NEAR(exponential.given(0.8).residualAt(normalQuantile(0.9)), std::log(10), 0.15);
  EXPECT_NEAR(exponential.given(-0.8).residualAt(normalQuantile(0.9)), std::log(0.9), 0.03);
  for (const double score : {-5.0, -0.33, 2.0}) {
    EXPECT_NEAR(exponential.given(0.1).scoreOf(exponential.given(0.1).residualAt(score)), score, 1e-9);
    EXPECT_NEAR(ResidualDistribution({}).given(7).residualAt(score), score, 1e-12);
  }
}

TEST(Forecast, QuantilesProbabilitiesAndSimulationsAgreeWithinTheBounds) {
  const Function rain = [rough = ground(0.4)](Point p) { return std::max(0.0, rough(p)); };
  const auto lines =
      std::make_shared<const Linework>(Linework{{{{0.1, 0.1}, {0.6, 0.1}, {0.6, 0.6}, {0.1, 0.1}}}});
  const Forecast forecast(fitSurface(makeCloud(scatter(300, rain)), {.linework = lines}), {.maximum = 3}, {});
  const Places places = randomPlaces(40, kUnitSquare);
  const std::vector<double> quantiles = forecast.quantiles(places, std::array{0.1, 0.7}, {});
  const std::vector<double> simulations = forecast.simulations(places, 1, 0, 200, {});
  EXPECT_TRUE(std::ranges::all_of(simulations, [](double value) { return value >= 0 && value <= 3; }));
  double above = 0;
  double expected = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const double high = quantiles[places.size() + i];
    EXPECT_LE(quantiles[i], high);
    if (high <= 0 || high >= 3) continue;
    EXPECT_NEAR(forecast.exceedances({{places.xs[i]}, {places.ys[i]}}, {&high, 1}, {})[0], 0.3, 1e-6);
    for (std::size_t at = i; at < simulations.size(); at += places.size())
      above += real(simulations[at] > high), expected += 0.3;
  }
  EXPECT_NEAR(above / expected, 1, 0.12);
  const std::vector<double> one = forecast.simulations({{places.xs[5]}, {places.ys[5]}}, 1, 70, 1, {});
  EXPECT_NEAR(one[0], simulations[70 * places.size() + 5], 1e-9);
}

TEST(ZoneRisk, OfAKnownPlaneIsItsAreaAndVolumeAboveTheThreshold) {
  const Forecast forecast(fitSurface(makeCloud(scatter(100, [](Point p) { return p.x; }))), {}, {});
  const ZoneRisk risk = riskIn(forecast, {{{{0, 0}, {1, 0}, {1, 1}}}}, {}, std::array{0.5}, 0, 3, {});
  EXPECT_NEAR(risk.area, 0.5, 1e-9);
  EXPECT_NEAR(interpolatedQuantile(risk.excesses[0].areas, 0.5), 0.375, 0.005);
  EXPECT_NEAR(interpolatedQuantile(risk.excesses[0].volumes, 0.5), 5.0 / 48, 0.002);
}

TEST(VolumeErrors, AreTheSizeOfTheTrueOnes) {
  const Function truth = ground(0.2);
  const FitPtr fit = fitSurface(makeCloud(withNoise(scatter(400, truth), 0.05)));
  std::vector<Region> squares;
  for (int k = 0; k < 36; ++k) {
    const Point at{real(k % 6) / 6, std::floor(k / 6.0) / 6};
    squares.push_back(
        {{{at, {at.x + 1.0 / 6, at.y}, {at.x + 1.0 / 6, at.y + 1.0 / 6}, {at.x, at.y + 1.0 / 6}}}});
  }
  std::vector<double> scores = volumeErrors(*fit, squares, {}, nullptr, {});
  for (std::size_t k = 0; k < squares.size(); ++k) {
    const ZoneSample sample = sampleOf(squares[k], {1.0 / 120, 1, 1000}, {});
    const std::vector<double> found = valuesAt(*fit, sample.places);
    double error = 0;
    for (std::size_t i = 0; i < found.size(); ++i)
      error += sample.areas[i] * (found[i] - truth(sample.places[i]));
    scores[k] = error / scores[k];
  }
  EXPECT_NEAR(rootMeanSquare(scores), 1, 0.35);
}

}  // namespace
}  // namespace loft::test
