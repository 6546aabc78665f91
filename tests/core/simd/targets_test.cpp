#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "dense/cholesky.hpp"
#include "kernels/radial.hpp"
#include "lines/line_kernel.hpp"
#include "simd/select.hpp"
#include "support/formula.hpp"
#include "support/plain.hpp"

namespace loft::test {
namespace {

/// Runs a test once on each instruction set that the machine has.
class EveryTarget : public testing::TestWithParam<std::int64_t> {
  void SetUp() override { hwy::SetSupportedTargetsForTest(GetParam()); }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }
};

double plainRadial(const simd::Radial& shape, double x, double y) {
  const auto f = [&](double s) {
    const double sign = shape.power < 2 || shape.power >= 4 ? -1 : 1;
    return sign * std::pow(s, shape.power / 2) * (shape.power == 2 || shape.power == 4 ? std::log(s) : 1);
  };
  const auto ranged = [&](double s) {
    return f(s + square(shape.core)) - (shape.range > 0 ? f(s + square(shape.range)) : 0);
  };
  return ranged(x * x + y * y) - (shape.reach > 0 ? ranged(x * x + y * y + square(shape.reach)) : 0);
}

TEST_P(EveryTarget, RadialKernelsAndTheirDerivativesMatchTheFormula) {
  const Samples places = scatter(16, hills, 1);
  const Samples site = scatter(8, hills, 2, {2, 1, 3, 2});
  for (const double power : {0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0}) {
    for (const simd::Radial shape :
         {simd::Radial{power}, {power, 0.3, 2}, {power, 0.3, 0, 1}, {power, 0.3, 2, 1}}) {
      const simd::Points rows{places.x.data(), places.y.data(), 13};
      const simd::Points columns{site.x.data(), site.y.data(), 1};
      const Matrix table(13, 1);
      const Matrix sums(13, kPlanes);
      const double weight = 1;
      simd::table(shape, rows, columns, false, table);
      simd::radialSum(shape, rows, columns, &weight, true, sums);
      for (std::size_t i = 0; i < rows.count; ++i) {
        const double h = 1e-3;
        const auto f = [&](double dx, double dy) {
          return plainRadial(shape, places.x[i] - site.x[0] + dx * h, places.y[i] - site.y[0] + dy * h);
        };
        EXPECT_NEAR(table(i, 0), f(0, 0), 1e-11);
        EXPECT_NEAR(sums(i, kValue), f(0, 0), 1e-11);
        EXPECT_NEAR(sums(i, kDx), (f(1, 0) - f(-1, 0)) / (2 * h), 1e-3);
        EXPECT_NEAR(sums(i, kDy), (f(0, 1) - f(0, -1)) / (2 * h), 1e-3);
        EXPECT_NEAR(sums(i, kDxx), (f(1, 0) - 2 * f(0, 0) + f(-1, 0)) / (h * h), 1e-3);
        EXPECT_NEAR(sums(i, kDxy), (f(1, 1) - f(1, -1) - f(-1, 1) + f(-1, -1)) / (4 * h * h), 1e-3);
        EXPECT_NEAR(sums(i, kDyy), (f(0, 1) - 2 * f(0, 0) + f(0, -1)) / (h * h), 1e-3);
      }
    }
  }
}

TEST_P(EveryTarget, SlopesAtTheSitesAreThoseOfTheFullSum) {
  for (const std::size_t count : {1, 7, 16, 61}) {
    const Samples samples = scatter(count, hills, 1);
    const PlaceColumns sites(count, [&](std::size_t i) { return samples.position(i); });
    for (const double power : {0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0}) {
      for (const simd::Radial shape : {simd::Radial{power}, {power, 0, 2}, {power, 0.3, 2, 3}}) {
        const Matrix plain(count, kPlanes);
        const Matrix fast(count, kPlanes);
        simd::radialSum(shape, sites.view(), sites.view(), samples.z.data(), true, plain);
        simd::radialSlopes(shape, sites.view(), samples.z.data(), fast);
        for (std::size_t i = 0; i < count; ++i) {
          for (const Plane p : {kDx, kDy})
            EXPECT_NEAR(fast(i, p), plain(i, p), 1e-10 * (1 + std::abs(plain(i, p))));
        }
      }
    }
  }
}

TEST_P(EveryTarget, KernelsWithARangeAreRightToRoundingAtEveryScale) {
  Random random(5);
  const std::array<double, kRowStep> zeros{};
  const simd::Points origin{zeros.data(), zeros.data(), 1};
  for (const double power : {1.0, 1.5, 2.5, 3.0}) {
    for (int round = 0; round < 2000; ++round) {
      // At its tip the kernel is the range's term alone.
      const simd::Radial shape{power, 0, std::exp(random.uniform(-7, 20))};
      const Matrix table(1, 1);
      simd::table(shape, origin, origin, false, table);
      const double plain = plainRadial(shape, 0, 0);
      ASSERT_NEAR(table(0, 0), plain, 1e-15 * std::abs(plain));
    }
  }
}

TEST_P(EveryTarget, TheThinPlateKernelIsRightToRoundingAtEveryScale) {
  Random random(3);
  const std::array<double, kRowStep> zeros{};
  std::array<double, kRowStep> xs{};
  for (int round = 0; round < 500; ++round) {
    for (double& x : xs) x = std::exp(random.uniform(-1, 1) * (round % 2 == 0 ? 1 : 40));
    const Matrix table(kRowStep, 1);
    simd::table(simd::Radial{2}, {xs.data(), zeros.data(), kRowStep}, {zeros.data(), zeros.data(), 1}, false,
                table);
    for (std::size_t i = 0; i < kRowStep; ++i) {
      const double s = square(xs.at(i));
      // Near 1 the logarithm is small, and only its absolute error reaches a spline.
      EXPECT_NEAR(table(i, 0), s * std::log(s), 1e-15 * s * std::max(std::abs(std::log(s)), 0.25));
    }
  }
}

TEST_P(EveryTarget, APolylineGivesTheDistancesAndParitiesOfAllItsEdges) {
  const Samples scattered = scatter(101, hills, 1, {-0.5, -0.5, 1.5, 1.5});
  const PlaceColumns places(scattered.size(), [&](std::size_t i) { return scattered.position(i); });
  Random random(4);
  for (const std::size_t vertices : {2, 5, 6, 37, 300}) {
    Path path{random.in(kUnitSquare)};
    while (path.size() < vertices) path.push_back(between(path.back(), random.in(kUnitSquare), 0.3));
    const simd::Polyline line(path);
    const Matrix found(places.size(), 3);
    line.nearest(places.view(), found.column(0), found.column(1));
    line.parities(places.view(), found.column(2));
    for (std::size_t i = 0; i < places.size(); ++i) {
      std::vector<double> distances;
      double parity = 1;
      for (std::size_t k = 1; k < vertices; ++k) {
        const Segment edge{path[k - 1], path[k]};
        distances.push_back(
            distanceBetween(places[i], between(edge.from, edge.to, edge.shareNearest(places[i]))));
        if (edge.heightAt(places[i].x) > places[i].y) parity = -parity;
      }
      EXPECT_NEAR(found(i, 0), std::ranges::min(distances), 1e-14);
      EXPECT_NEAR(distances.at(static_cast<std::size_t>(found(i, 1))), found(i, 0), 1e-14);
      EXPECT_EQ(found(i, 2), parity);
    }
  }
}

TEST_P(EveryTarget, TheKernelWithLinesAndItsDerivativesMatchTheFormula) {
  const Strand shore({{0.1, 0.3}, {0.5, 0.4}, {0.8, 0.3}}, {.tapers = {0.2, 0.1}, .compartment = 0});
  const Strand fault({{0.2, 0.7}, {0.9, 0.6}}, {.tapers = {0.2, 0}});
  const Strand kerb({{0, 0.5}, {0.4, 0.55}, {1, 0.9}}, {.barrier = false, .tapers = {0, 0.3}});
  const auto cut = std::make_shared<Cut>(Cut{{&shore, &fault, &kerb}, 2});
  const simd::Radial shape{1, 0.3, 2};
  const LineModel model{.jump = 3, .crease = 5, .persistence = 1, .shared = 0.25};
  const LineKernel kernel({std::make_shared<RadialKernel>(shape, 0)}, cut, model, 1, 1);
  const auto plain = [&](Point p, Point q) {
    double alike = 1;
    double lines = 0;
    for (const Strand* strand : cut->strands) {
      const double f = strand->jets(PlaceColumns(p))[0][kValue];
      const double g = strand->jets(PlaceColumns(q))[0][kValue];
      if (strand->isBarrier()) alike *= std::cos(std::numbers::pi / 4 * (f - g));
      lines += (strand->isBarrier() ? model.jump : model.crease) * f * g;
    }
    const double dot = p.x * q.x + p.y * q.y;
    return plainRadial(shape, p.x - q.x, p.y - q.y) * (model.shared + (1 - model.shared) * alike) +
           (plainRadial(shape, 0, 0) - plainRadial(shape, 1, 0)) * lines *
               (1 + dot + std::pow(dot, 2) / 2 + std::pow(dot, 3) / 6 + std::pow(dot, 4) / 24);
  };
  const Samples points = scatter(13, hills);
  SiteList list(points.size(), false);
  for (std::size_t i = 0; i < points.size(); ++i) list.set(i, points.x[i], points.y[i], 0);
  const Sites sites = list.view();
  const Matrix table(sites.size(), sites.size());
  const Matrix values(sites.size(), 1);
  const Matrix jets(sites.size(), kPlanes);
  kernel.table(sites, sites, false, table);
  kernel.sum(sites, sites, points.z.data(), 1, values);
  kernel.sum(sites, sites, points.z.data(), kPlanes, jets);
  const SurfacePtr sum = formula([&](Point p) {
    double total = 0;
    for (std::size_t j = 0; j < points.size(); ++j) total += points.z[j] * plain(p, points.position(j));
    return total;
  });
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < points.size(); ++j)
      EXPECT_NEAR(table(i, j), plain(points.position(i), points.position(j)), 1e-12);
    const std::vector<double> expected = jetAt(*sum, points.position(i));
    EXPECT_NEAR(values(i, 0), expected[kValue], 1e-11);
    for (std::size_t p = 0; p < kPlanes; ++p) EXPECT_NEAR(jets(i, p), expected[p], 1e-2);
  }
}

TEST_P(EveryTarget, CholeskySolvesAndInvertsAtEverySizeAndAcrossPanels) {
  // min(i, j) + 1 has the determinant 1, and the second difference as its inverse.
  for (const std::size_t size : {1, 2, 3, 4, 5, 7, 8, 9, 17, 33, 58, 192, 193, 590}) {
    Matrix matrix(size, size);
    std::vector<double> v(size);
    for (std::size_t j = 0; j < size; ++j) {
      for (std::size_t i = j; i < size; ++i) matrix(i, j) = real(j + 1);
      v[j] = std::sin(real(j + 1));
    }
    std::vector<double> expected(size);
    for (std::size_t j = 0; j < size; ++j)
      expected[j] = (v[j] - (j > 0 ? v[j - 1] : 0)) - (j + 1 < size ? v[j + 1] - v[j] : 0);
    std::vector<double> diagonal(size, 2);
    diagonal.back() = 1;

    const Cholesky factor = Cholesky::of(std::move(matrix), std::vector<double>(size), {}).value();
    factor.solve(v);
    EXPECT_LT(largestDifference(v, expected), 1e-11) << size;
    EXPECT_LT(largestDifference(factor.inverseDiagonal({}), diagonal), 1e-11) << size;
    EXPECT_NEAR(factor.logDeterminant(), 0, 1e-10);
  }
}

TEST_P(EveryTarget, SelectsThePointsBetweenTwoBoxes) {
  const Samples samples = scatter(64, hills);
  const Box outer{0.1, 0.2, 0.9, 1};
  const Box inner{0.4, 0.4, 0.7, 0.8};
  std::uint64_t expected = 0;
  for (std::size_t count = 1; count <= samples.size(); ++count) {
    if (const Point p = samples.position(count - 1); outer.contains(p) && !inner.contains(p))
      expected |= std::uint64_t{1} << (count - 1);
    for (const std::size_t readable : {count, samples.size()}) {
      EXPECT_EQ(simd::selectBetween({samples.x.data(), samples.y.data(), count}, readable, outer, inner),
                expected);
    }
  }
}

TEST_P(EveryTarget, CholeskyRefusesAnIndefiniteMatrix) {
  Matrix matrix(2, 2);
  matrix(0, 0) = matrix(1, 1) = 1;
  matrix(1, 0) = 2;
  EXPECT_FALSE(Cholesky::of(std::move(matrix), {0, 0}, {}));
}

TEST_P(EveryTarget, WholeSplinesMatchAPlainSolve) {
  const Samples samples = scatter(230, hills);
  const Places grid = gridOver(kUnitSquare, 13);
  const auto w = [](Real u, Real v) {
    return std::min(u, v) * std::min(u, v) * (3 * std::max(u, v) - std::min(u, v)) / 6;
  };
  const Function bicubic = plainSpline(
      samples, [&](Site a, Site b) { return w(a.x + 1, b.x + 1) * w(2 - a.y, 2 - b.y); }, tensorBasis(2, 2));
  EXPECT_LT(largestError(*fitBicubicSpline(makeCloud(samples), {{}, BoundaryType::II, Box{-1, -1, 2, 2}}),
                         bicubic, grid),
            1e-7);

  const auto thinPlate = [](Site a, Site b) {
    const Real r = std::hypot(a.x - b.x, a.y - b.y);
    return r > 0 ? r * r * std::log(r) : 0;
  };
  const Function plate = plainSpline(samples, thinPlate, [](Site s) {
    return std::vector<Real>{1, s.x, s.y};
  });
  EXPECT_LT(largestError(*fitThinPlateSpline(makeCloud(samples)), plate, grid), 1e-10);
}

INSTANTIATE_TEST_SUITE_P(Simd, EveryTarget, testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) { return hwy::TargetName(target.param); });

}  // namespace
}  // namespace loft::test
