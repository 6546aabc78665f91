#include <gtest/gtest.h>

#include "lines/segments.hpp"
#include "loft/model.hpp"
#include "support/surveys.hpp"
#include "triangles/interpolation.hpp"

namespace loft::test {
namespace {

TriangleInterpolation trianglesOf(const Samples& samples) {
  return {samples.x, samples.y, samples.z, {}, {}};
}

Samples squareLattice(int side, const Function& f) {
  Samples samples;
  for (int i = 0; i < side * side; ++i) {
    const Point p{real(i % side) / (side - 1), std::floor(real(i) / side) / (side - 1)};
    append(samples, p, f(p));
  }
  return samples;
}

TEST(Triangulation, NoCircumcircleHoldsAPoint) {
  for (const Samples& samples : {scatter(300, hills), squareLattice(12, hills), surveyLines(3, 200, hills)}) {
    const Triangulation mesh(samples.x, samples.y, {});
    ASSERT_EQ(mesh.triangles().size(), 2 * samples.size() + 2);
    for (const auto& [corners, neighbours] : mesh.triangles()) {
      const Triangulation::Node a = mesh.node(corners[0]);
      ASSERT_GT(Triangulation::orientation(a, mesh.node(corners[1]), mesh.node(corners[2])), 0);
      const Point centre = Triangulation::circumcentre(a, mesh.node(corners[1]), mesh.node(corners[2]));
      for (Triangulation::Index i = 0; i < samples.size(); ++i) {
        ASSERT_GT(std::hypot(mesh.node(i).x - a.x - centre.x, mesh.node(i).y - a.y - centre.y),
                  (1 - 1e-9) * std::hypot(centre.x, centre.y));
      }
    }
  }
}

TEST(NaturalNeighbours, AreWeightedByTheAreasThatAPlaceTakesFromThem) {
  const Samples samples = scatter(30, hills);
  const Point place{0.47, 0.52};
  double sum = 0;
  double area = 0;
  for (const Samples cells = squareLattice(500, hills);
       const std::size_t k : evenSample(cells.size(), cells.size())) {
    const double distance = distanceBetween(cells.position(k), place);
    std::pair owner{kInfinity, 0.0};
    for (std::size_t i = 0; distance < 0.3 && i < samples.size(); ++i)
      owner = std::min(owner, {distanceBetween(cells.position(k), samples.position(i)), samples.z[i]});
    if (distance < 0.3 && distance < owner.first) sum += owner.second, ++area;
  }
  EXPECT_NEAR(trianglesOf(samples).valueAt(place, {.natural = 1}), sum / area, 2e-3);
}

TEST(Triangles, ReproduceAPlaneAlsoOnTheSidesAndCornersOfALattice) {
  const Function plane = [](Point p) { return 3 + p.x - 2 * p.y; };
  const Samples finer = squareLattice(17, plane);
  for (const TriangleShares shares : {TriangleShares{.linear = 1}, {.natural = 1}}) {
    EXPECT_LT(rmsDifference(
                  trianglesOf(squareLattice(5, plane)).evaluate({finer.x, finer.y}, Want::Value, shares, {}),
                  finer.z),
              1e-6);
  }
}

TEST(Triangles, HaveTheDerivativesOfTheirValuesAndKeepToTheirRange) {
  const Samples samples = scatter(40, hills);
  const TriangleInterpolation triangles = trianglesOf(samples);
  const Places places = randomPlaces(40, {-0.5, -0.5, 1.5, 1.5});
  constexpr double kStep = 1e-4;
  const TriangleShares shares{0.4, 0.6};
  const auto jetAt = [&](Point p) {
    return triangles.evaluate({{p.x}, {p.y}}, Want::Derivatives, shares, {});
  };
  std::vector<double> misses;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Point p = places[i];
    const std::vector<double> jet = jetAt(p);
    EXPECT_TRUE(jet[kValue] >= std::ranges::min(samples.z) && jet[kValue] <= std::ranges::max(samples.z));
    const auto off = [&](Plane of, Point way, Plane derivative) {
      const double change = jetAt({p.x + way.x, p.y + way.y})[of] - jetAt({p.x - way.x, p.y - way.y})[of];
      return std::abs(change / (2 * kStep) - jet[derivative]) / (1 + std::abs(jet[derivative]));
    };
    misses.push_back(
        std::max({off(kValue, {kStep, 0}, kDx), off(kValue, {0, kStep}, kDy), off(kDx, {kStep, 0}, kDxx),
                  off(kDx, {0, kStep}, kDxy), off(kDy, {0, kStep}, kDyy)}));
  }
  // A few differences straddle the side of a triangle.
  EXPECT_LT(quantile(misses, 0.9), 2e-3);
}

TEST(Triangles, AsKernelsMeetEveryPointAndRespectLines) {
  const Function stepped = [](Point p) { return (p.x > 0.5 ? 1 : 0) + 2 * std::abs(p.y - 0.4); };
  const auto lines = std::make_shared<const Linework>(
      Linework{.barriers = {{{0.5, -1}, {0.5, 2}}}, .breaklines = {{{{-1, 0.4}, {2, 0.4}}}}});
  const Samples samples = scatter(200, stepped);
  for (const KernelChoice::Kernel kernel : {KernelChoice::Tin, KernelChoice::NaturalNeighbour}) {
    const SurfaceOptions options{.linework = lines, .fixed = {kernel}};
    const FitPtr fit = fitSurface(makeCloud(samples), options);
    const Places places = randomPlaces(2000, {0.15, 0.15, 0.85, 0.85});
    EXPECT_LT(rmsError(*fit, stepped, {samples.x, samples.y}), 1e-6);
    EXPECT_LT(rmsError(*fit, stepped, places), 1e-3);
    EXPECT_EQ(fit->summary().chosen.kernel, kernel);
    const FitPtr again =
        fitSurface(makeCloud(samples),
                   withModel({.linework = lines}, loadModel(saveModel({fit->summary().model})).model));
    EXPECT_EQ(valuesAt(*again, places), valuesAt(*fit, places));
  }
  EXPECT_THROW(fitSurface(makeCloud(samples), {.fixed = {.kernel = KernelChoice::Tin, .range = 2}}), Error);
}

TEST(Triangles, AreNotAveragedIntoSmoothGround) {
  EXPECT_EQ(fitSurface(makeCloud(surveyLines(12, 1500, hills)))->summary().method.find("natural"),
            std::string::npos);
}

}  // namespace
}  // namespace loft::test
