// The papers' theorems, as properties.
#include <gmock/gmock.h>

#include <array>

#include "analysis/gauss.hpp"
#include "support/plain.hpp"

namespace loft::test {
namespace {

using testing::HasSubstr;
constexpr Box kFrame{-0.2, -0.2, 1.2, 1.2};

/// A function that is one bicubic between any two neighbouring knots, with all its derivatives.
class Piecewise {
 public:
  Piecewise(const Samples& knots, Function f) : xs_(knots.x), ys_(knots.y), f_(std::move(f)) {
    xs_.insert(xs_.end(), {kFrame.west, kFrame.east});
    ys_.insert(ys_.end(), {kFrame.south, kFrame.north});
    std::sort(xs_.begin(), xs_.end());
    std::sort(ys_.begin(), ys_.end());
  }

  /// From 4 x 4 values in the piece.
  [[nodiscard]] double derivative(Point p, int i, int j) const {
    double sum = 0;
    for (const auto& [x, u] : stencil(xs_, p.x, i)) {
      for (const auto& [y, v] : stencil(ys_, p.y, j)) sum += u * v * f_({x, y});
    }
    return sum;
  }

  /// Xu's energy; with `edges`, Li and Guan's of order (2, 2) at the lower left.
  [[nodiscard]] double energy(bool edges) const {
    double sum = integral(xs_, [&](double x) {
      return integral(ys_, [&](double y) { return square(derivative({x, y}, 2, 2)); });
    });
    for (int k = 0; edges && k < 2; ++k) {
      sum += integral(xs_, [&](double x) { return square(derivative({x, kFrame.south}, 2, k)); });
      sum += integral(ys_, [&](double y) { return square(derivative({kFrame.west, y}, k, 2)); });
    }
    return sum;
  }

 private:
  static std::array<std::pair<double, double>, 4> stencil(const std::vector<double>& knots, double at,
                                                          int order) {
    const auto after = std::upper_bound(knots.begin() + 1, knots.end() - 1, at);
    const double h = (*after - *(after - 1)) / 3;
    // Lagrange's cubics for the nodes 0, 1, 2, 3, times 6.
    constexpr std::array<std::array<double, 4>, 4> kCubics{
        {{6, -11, 6, -1}, {0, 18, -15, 3}, {0, -9, 12, -3}, {0, 2, -3, 1}}};
    std::array<std::pair<double, double>, 4> result{};
    for (int node = 0; node < 4; ++node) {
      result[node].first = *(after - 1) + node * h;
      for (int k = 0; k < 4; ++k)
        result[node].second +=
            kCubics[node][k] / 6 * powerDerivative((at - *(after - 1)) / h, k, order) / std::pow(h, order);
    }
    return result;
  }

  static double integral(const std::vector<double>& knots, const std::function<double(double)>& g) {
    double sum = 0;
    for (std::size_t k = 1; k < knots.size(); ++k) {
      for (const double t : {0.5 - std::sqrt(1 / 12.0), 0.5 + std::sqrt(1 / 12.0)})
        sum += (knots[k] - knots[k - 1]) / 2 * g(std::lerp(knots[k - 1], knots[k], t));
    }
    return sum;
  }

  std::vector<double> xs_, ys_;
  Function f_;
};

/// Points that share no row or column, and keep apart.
Samples rooks(int count, const Function& f) {
  Samples samples;
  for (int i = 0; i < count; ++i) {
    const Point p{(i * 5 % 11) / 10.0, (i * i * i % 11) / 10.0};
    append(samples, p, f(p));
  }
  return samples;
}

Function functionOf(const FitPtr& fit) {
  return [fit](Point p) { return fit->valueAt(p); };
}

void expectFirstIntegralRelation(const Function& u, const Function& spline, bool edges) {
  const auto energy = [&](const Function& f) { return Piecewise(rooks(11, hills), f).energy(edges); };
  const double rest = energy([&](Point p) { return u(p) - spline(p); });
  EXPECT_NEAR(energy(spline) + rest, energy(u), 1e-6 * energy(u));
  EXPECT_GT(rest, 1e-3 * energy(u));
}

TEST(Theorems, XusSplineHasNaturalEdgesAndTheLeastEnergy) {
  for (const auto& [type, corner] : {std::pair{BoundaryType::I, Point{-0.2, -0.2}},
                                     {BoundaryType::II, {-0.2, 1.2}},
                                     {BoundaryType::III, {1.2, -0.2}},
                                     {BoundaryType::IV, {1.2, 1.2}}}) {
    const Function spline = functionOf(fitBicubicSpline(makeCloud(rooks(8, hills)), {{}, type, kFrame}));
    const Piecewise pieces(rooks(8, hills), spline);
    for (int k = 0; k < 2; ++k) {
      EXPECT_NEAR(pieces.derivative({0.43, corner.y}, 2, k), 0, 1e-7);
      EXPECT_NEAR(pieces.derivative({corner.x, 0.37}, k, 2), 0, 1e-7);
    }
    // The spline through more points has the same edges, and meets these too.
    expectFirstIntegralRelation(functionOf(fitBicubicSpline(makeCloud(rooks(11, hills)), {{}, type, kFrame})),
                                spline, false);
  }
}

TEST(Theorems, LiAndGuansSplineHasTheLeastEnergyWithSlopesToo) {
  const Function u = [](Point p) { return p.x * p.x * p.x * p.y * p.y - 2 * p.y * p.y * p.y + p.x * p.x; };
  Samples samples = rooks(8, u);
  expectFirstIntegralRelation(
      u, functionOf(fitNaturalSpline(makeCloud(samples), {.lengthScale = 1.0, .domain = kFrame})), true);
  samples.dx.assign(8, kNaN);
  for (const std::size_t i : {2, 5})
    samples.dx[i] = 3 * square(samples.x[i] * samples.y[i]) + 2 * samples.x[i];
  expectFirstIntegralRelation(
      u, functionOf(fitNaturalSpline(makeCloud(samples), {.lengthScale = 1.0, .domain = kFrame})), true);
}

TEST(Theorems, NaturalSplinesReproduceTheirNullSpace) {
  for (int k = 0; k < 27; ++k) {
    const int m = 1 + k % 3;
    const int n = 1 + k / 3 % 3;
    const Function f = [&](Point p) { return std::pow(1 + p.x, m - 1) * std::pow(2 - p.y, n - 1) + 3; };
    const FitPtr fit = fitNaturalSpline(makeCloud(scatter(30, f)), {{}, m, n, static_cast<Anchor>(k / 9)});
    EXPECT_LT(largestError(*fit, f, randomPlaces(30, {-1, -1, 2, 2})), 1e-7) << fit->summary().method;
  }
}

TEST(Theorems, AnySubsetOfValueAndDerivativesIsMet) {
  Samples samples = scatter(30, hills, 1, {100, 200, 140, 230});
  Random random(3);
  const std::array columns{&samples.z, &samples.dx, &samples.dy, &samples.dxy};
  for (std::size_t c = 0; c < columns.size(); ++c) {
    columns[c]->resize(30);
    for (std::size_t i = 0; i < 30; ++i)
      (*columns[c])[i] = (((1 + i % 15) >> c) & 1U) != 0 ? random.uniform(-1, 1) : kNaN;
  }
  for (int k = 0; k < 6; ++k) {
    const FitPtr fit =
        fitNaturalSpline(makeCloud(samples), {{}, 2 + k / 3, 2, static_cast<Anchor>(k % 3), 10.0});
    for (std::size_t i = 0; i < 30; ++i) {
      const std::vector<double> jet = jetAt(*fit, samples.position(i));
      for (const auto& [c, plane] : {std::pair{0, kValue}, {1, kDx}, {2, kDy}, {3, kDxy}}) {
        if (std::isnan((*columns[c])[i])) continue;
        EXPECT_NEAR(jet[plane], (*columns[c])[i], 1e-5) << fit->summary().method;
      }
    }
  }
}

TEST(Theorems, OnePointWithAllItsDerivativesIsPoised) {
  const FitPtr fit = fitNaturalSpline(makeCloud({{1}, {2}, {3}, {}, {}, {4}, {5}, {6}}));
  EXPECT_NEAR(fit->valueAt({2, 4}), 3 + 4 + 5 * 2 + 6 * 2, 1e-10);
}

TEST(Theorems, DataThatAreNotPoisedAreToldWhatIsMissing) {
  EXPECT_THAT(errorOf([] {
                fitNaturalSpline(makeCloud({{0, 1, 2, 3, 4}, {5, 5, 5, 5, 5}, {1, 2, 3, 5, 4}}));
              }),
              HasSubstr("term in y, x*y"));
  EXPECT_THAT(errorOf([] {
                fitNaturalSpline(makeCloud({{0, 1, 0}, {0, 0, 1}, {1, 2, 3}}));
              }),
              HasSubstr("3 of at least 4"));
  Samples slopes = scatter(9, hills);
  slopes.dx = slopes.dy = slopes.z;
  EXPECT_THAT(errorOf([&] { fitNaturalSpline(makeCloud(slopes), {.orderX = 1}); }),
              HasSubstr("Raise ORDER_X"));
  slopes.z.assign(9, kNaN);
  EXPECT_THAT(errorOf([&] { fitNaturalSpline(makeCloud(slopes)); }), HasSubstr("no point has a value"));
}

TEST(Theorems, CuisErrorFallsWithEveryPoint) {
  // In the paper's norm, by quadrature between the points' coordinates.
  const auto u = [](Point p) {
    return std::array{std::sin(2 * p.x + p.y), 2 * std::cos(2 * p.x + p.y), std::cos(2 * p.x + p.y),
                      -2 * std::sin(2 * p.x + p.y)};
  };
  Places nodes{{}, {}, true};
  for (int piece = 0; piece < 10; ++piece) {
    for (const double t : kGaussNodes) nodes.add({(piece + t) / 10, 1 - (piece + t) / 10});
  }
  double before = kInfinity;
  for (int count = 1; count <= 11; ++count) {
    const FitPtr fit = fitKernelSpline(makeCloud(rooks(count, [&](Point p) { return u(p)[0]; })),
                                       {{}, 1.0, kUnitSquare, false});
    const std::vector<double> jets = fit->evaluate(nodes, Want::Derivatives, {});
    double norm = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      for (const auto& [k, plane] : {std::pair{0, kValue}, {1, kDx}, {2, kDy}, {3, kDxy}}) {
        norm += kGaussWeights[i % 5] * kGaussWeights[i / 50 % 5] *
                square(jets[plane * nodes.size() + i] - u(nodes[i])[k]);
      }
    }
    EXPECT_LT(norm, before) << count;
    before = norm;
  }
}

}  // namespace
}  // namespace loft::test
