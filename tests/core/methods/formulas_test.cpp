// Each global method against a plain solve of the formula that its paper prints.
#include <gmock/gmock.h>

#include "support/plain.hpp"

namespace loft::test {
namespace {

constexpr Box kRectangle{-0.5, -0.25, 1.5, 1.75};

Real sign(int k) { return k % 2 == 0 ? 1 : -1; }

/// Xu's G of Lemma 1, anchored at the low edge, and G1 of Theorem 4, at the high one.
Real xuFactor(bool high, Real r, Real t, Real tau) {
  return high ? plusPower(tau - r, 3) + power(t - r, 2) * (t - tau) - power(t - r, 3)
              : plusPower(r - tau, 3) + power(r - t, 2) * (tau - t) - power(r - t, 3);
}

/// Li and Guan's Theorem 10, for coordinates that count from the anchoring corner.
Real theoremTen(int m, int n, Site i, Site p) {
  const auto edge = [](int order, Real at, Real site) {
    Real sum = 0;
    for (int k = 0; k < order; ++k)
      sum += power(at, k) * (power(site, k) - sign(order - k) * power(site, 2 * order - k - 1));
    return sum;
  };
  const Real x = sign(m) * plusPower(i.x - p.x, 2 * m - 1);
  const Real y = sign(n) * plusPower(i.y - p.y, 2 * n - 1);
  return x * y + x * edge(n, p.y, i.y) + y * edge(m, p.x, i.x);
}

std::vector<Real> linesAcross(int order, Real low, Real high) {
  std::vector<Real> lines(order);
  for (int i = 0; i < order; ++i) lines[i] = low + (high - low) * (i + 0.5L) / order;
  return lines;
}

TEST(Formulas, XusFourTypes) {
  const Samples samples = scatter(60, hills);
  for (const BoundaryType type : {BoundaryType::I, BoundaryType::II, BoundaryType::III, BoundaryType::IV}) {
    const bool east = type == BoundaryType::III || type == BoundaryType::IV;
    const bool north = type == BoundaryType::II || type == BoundaryType::IV;
    const auto kernel = [&](Site i, Site p) {
      return xuFactor(east, i.x, east ? kRectangle.east : kRectangle.west, p.x) *
             xuFactor(north, i.y, north ? kRectangle.north : kRectangle.south, p.y);
    };
    const Function expected = plainSpline(samples, kernel, tensorBasis(2, 2));
    EXPECT_LT(largestError(*fitBicubicSpline(makeCloud(samples), {{}, type, kRectangle}), expected,
                           randomPlaces(200, kRectangle)),
              1e-8);
    // So is a regular layout of one type, since each patch is fitted to all points.
    EXPECT_LT(largestError(
                  *fitPuSpline(makeCloud(samples), {.element = type, .regular = true, .domain = kRectangle}),
                  expected, randomPlaces(200)),
              1e-8);
  }
}

TEST(Formulas, TheBestTypeHasTheLeastLeftOutError) {
  const CloudPtr cloud = makeCloud(scatter(80, hills));
  double least = kInfinity;
  for (int type = 0; type < 4; ++type)
    least = std::min(least, fitBicubicSpline(cloud, {{}, static_cast<BoundaryType>(type)})->summary().cvRmse);
  EXPECT_EQ(fitBicubicSpline(cloud)->summary().cvRmse, least);
}

TEST(Formulas, LiAndGuansWorkedExample) {
  const auto plus = [](double v) { return std::max(v, 0.0); };
  const Function printed = [&](Point p) {
    return 3 - plus(1 - p.x) * plus(1 - p.y) + plus(1 - p.x) * plus(2 - p.y) / 2 +
           plus(2 - p.x) * plus(1 - p.y) / 2 + plus(1 - p.x) / 2 + plus(1 - p.y) / 2 - plus(2 - p.x) -
           plus(2 - p.y);
  };
  const Box domain{0, 0, 3, 3};
  const FitPtr fit = fitNaturalSpline(makeCloud({{1, 1, 2}, {1, 2, 1}, {1, 2, 2}}),
                                      {{}, 1, 1, Anchor::LowerLeft, 1.0, domain});
  EXPECT_LT(largestError(*fit, printed, gridOver(domain, 30)), 1e-12);
}

TEST(Formulas, EveryOrderAndAnchor) {
  const Samples samples = scatter(35, hills);
  const Box& r = kRectangle;
  for (int k = 0; k < 9; ++k) {
    const int m = 1 + k % 3;
    const int n = 1 + k / 3;
    const auto fromLow = [&](Site s) { return Site{s.x - r.west, s.y - r.south}; };
    const auto fromHigh = [&](Site s) { return Site{r.east - s.x, r.north - s.y}; };
    const std::vector<std::pair<Anchor, PlainKernel>> kernels{
        {Anchor::LowerLeft, [&](Site i, Site p) { return theoremTen(m, n, fromLow(i), fromLow(p)); }},
        {Anchor::UpperRight, [&](Site i, Site p) { return theoremTen(m, n, fromHigh(i), fromHigh(p)); }},
        {Anchor::Lines, [&](Site i, Site p) {
           return arthurKernel(linesAcross(m, r.west, r.east), p.x, i.x) *
                  arthurKernel(linesAcross(n, r.south, r.north), p.y, i.y);
         }}};
    for (const auto& [anchor, kernel] : kernels) {
      const FitPtr fit = fitNaturalSpline(makeCloud(samples), {{}, m, n, anchor, 1.0, r});
      EXPECT_LT(
          largestError(*fit, plainSpline(samples, kernel, tensorBasis(m, n)), gridOver(kUnitSquare, 15)),
          1e-6)
          << fit->summary().method;
    }
  }
}

TEST(Formulas, ALengthScaleDividesTheCoordinates) {
  Samples samples = scatter(40, hills);
  const FitPtr small = fitNaturalSpline(makeCloud(samples), {.lengthScale = 1.0});
  for (auto* column : {&samples.x, &samples.y})
    std::for_each(column->begin(), column->end(), [](double& v) { v *= 500; });
  const FitPtr large = fitNaturalSpline(makeCloud(samples), {.lengthScale = 500.0});
  EXPECT_NEAR(large->valueAt({200, 350}), small->valueAt({0.4, 0.7}), 1e-9);
}

TEST(Formulas, ThreeVariables) {
  Samples samples = scatter(60, hills);
  samples.level = scatter(60, hills, 3).x;
  samples.level[0] = 0;
  samples.level[1] = 1;
  for (std::size_t i = 0; i < samples.size(); ++i) samples.z[i] += std::sin(3 * samples.level[i]);
  const Box& r = kRectangle;
  const auto kernel = [&](Site i, Site p) {
    return arthurKernel(linesAcross(2, r.west, r.east), p.x, i.x) *
           arthurKernel(linesAcross(1, r.south, r.north), p.y, i.y) *
           arthurKernel(linesAcross(3, -0.25, 1.25), p.t, i.t);
  };
  const LayeredOptions options{{{}, 2, 1, Anchor::Lines, 1.0, r}, 3, 1.0, {0.2, 0.9}};
  const std::vector<FitPtr> fits = fitLayeredSpline(makeCloud(samples), options);
  for (std::size_t band = 0; band < 2; ++band) {
    const Function expected = plainSpline(samples, kernel, tensorBasis(2, 1, 3), {}, options.levels[band]);
    EXPECT_LT(largestError(*fits[band], expected, gridOver(kUnitSquare, 9)), 1e-9);
    EXPECT_LT(largestError(*fits[band], expected, randomPlaces(20)), 1e-9);
  }
}

TEST(Formulas, CuisKernel) {
  const Samples samples = scatter(50, hills);
  for (const Real scale : {0.1L, 1.0L, 8.0L}) {
    const auto factor = [&](Real x, Real xi, Real a, Real b) {
      return (std::cosh((xi + x - a - b) / scale) + std::cosh((std::abs(xi - x) + a - b) / scale)) /
             (2 * std::sinh((b - a) / scale));
    };
    const auto kernel = [&](Site i, Site p) {
      return factor(i.x, p.x, kRectangle.west, kRectangle.east) *
             factor(i.y, p.y, kRectangle.south, kRectangle.north);
    };
    for (const int trend : {0, 1}) {
      const FitPtr fit =
          fitKernelSpline(makeCloud(samples), {{}, static_cast<double>(scale), kRectangle, trend == 1});
      EXPECT_LT(largestError(*fit, plainSpline(samples, kernel, tensorBasis(trend, 1)),
                             randomPlaces(100, kRectangle)),
                1e-8)
          << scale;
    }
  }
}

TEST(Formulas, CuisKernelNeverOverflows) {
  const Samples samples = scatter(50, [](Point p) { return std::sin(p.x / 3e4); }, 1, {4e5, 5e6, 6e5, 5.2e6});
  for (const double scale : {1e-300, 1.0, 1e5, 1e9, 1e300}) {
    const FitPtr fit = fitKernelSpline(makeCloud(samples), {{}, scale});
    EXPECT_LT(largestDifference(valuesAt(*fit, placesOf(samples)), samples.z), 1e-8) << scale;
    for (const double v : fit->evaluate(gridOver({-1e8, -1e8, 1e8, 1e8}, 9), Want::Derivatives, {}))
      ASSERT_TRUE(std::isfinite(v));
  }
}

}  // namespace
}  // namespace loft::test
