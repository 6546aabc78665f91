#include "support/plain.hpp"

#include <numeric>

namespace loft::test {
namespace {

/// Gauss-Jordan elimination with row pivots; the last column is the right-hand side.
std::vector<Real> eliminate(std::vector<std::vector<Real>> rows) {
  const std::size_t size = rows.size();
  for (std::size_t j = 0; j < size; ++j) {
    for (std::size_t i = j; i < size; ++i) {
      if (std::abs(rows[i][j]) > std::abs(rows[j][j])) rows[i].swap(rows[j]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      const Real factor = i == j ? 0 : rows[i][j] / rows[j][j];
      for (std::size_t k = j; k <= size; ++k) rows[i][k] -= factor * rows[j][k];
    }
  }
  std::vector<Real> solution(size);
  for (std::size_t i = 0; i < size; ++i) solution[i] = rows[i][size] / rows[i][i];
  return solution;
}

}  // namespace

Function plainSpline(const Samples& samples, const PlainKernel& kernel, const PlainBasis& basis,
                     const std::vector<double>& noise, double level) {
  std::vector<Site> sites;
  for (std::size_t i = 0; i < samples.size(); ++i)
    sites.push_back({samples.x[i], samples.y[i], samples.level.empty() ? 0 : samples.level[i]});
  const auto rowAt = [=](Site at) {
    std::vector<Real> row(sites.size());
    std::transform(sites.begin(), sites.end(), row.begin(), [&](Site site) { return kernel(site, at); });
    for (const Real term : basis(at)) row.push_back(term);
    return row;
  };
  const std::size_t size = rowAt(sites[0]).size();
  std::vector<std::vector<Real>> rows(size, rowAt(sites[0]));
  for (std::vector<Real>& row : rows) row.assign(row.size() + 1, 0);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    rows[i] = rowAt(sites[i]);
    rows[i].push_back(samples.z[i]);
    if (!noise.empty()) rows[i][i] += noise[i];
    for (std::size_t j = sites.size(); j < size; ++j) rows[j][i] = rows[i][j];
  }
  return [rowAt, level, solution = eliminate(rows)](Point p) {
    return static_cast<double>(
        std::inner_product(solution.begin(), solution.end(), rowAt({p.x, p.y, level}).begin(), Real{0}));
  };
}

PlainBasis tensorBasis(int m, int n, int l) {
  return [=](Site s) {
    std::vector<Real> terms(static_cast<std::size_t>(m) * n * l);
    for (int k = 0; k < m * n * l; ++k)
      terms[k] = power(s.x, k % m) * power(s.y, k / m % n) * power(s.t, k / m / n);
    return terms;
  };
}

Real power(Real v, int k) { return k == 0 ? 1 : v / k * power(v, k - 1); }
Real plusPower(Real v, int k) { return v > 0 ? power(v, k) : 0; }

Real arthurKernel(const std::vector<Real>& lines, Real x, Real s) {
  const int m = static_cast<int>(lines.size());
  const auto c = [&](int i, Real at) {
    Real product = 1;
    for (int j = 0; j < m; ++j) product *= j == i ? 1 : (at - lines[j]) / (lines[i] - lines[j]);
    return product;
  };
  const auto p = [&](Real v) { return plusPower(v, 2 * m - 1); };
  Real polynomial = 0;
  Real bracket = p(x - s);
  for (int i = 0; i < m; ++i) {
    polynomial += c(i, x) * c(i, s);
    bracket -= p(x - lines[i]) * c(i, s) + p(lines[i] - s) * c(i, x);
    for (int j = 0; j < m; ++j) bracket += p(lines[i] - lines[j]) * c(i, x) * c(j, s);
  }
  return polynomial + (m % 2 == 0 ? bracket : -bracket);
}

double derivativeError(const Surface& surface, const Places& places, double h) {
  const auto shifted = [&](double dx, double dy) {
    Places moved = places;
    for (double& x : moved.xs) x += dx;
    for (double& y : moved.ys) y += dy;
    return surface.evaluate(moved, Want::Derivatives, {});
  };
  const std::size_t count = places.size();
  const std::vector<double> here = shifted(0, 0);
  const std::vector<double> east = shifted(h, 0), west = shifted(-h, 0), north = shifted(0, h),
                            south = shifted(0, -h);
  std::vector<double> expected = valuesAt(surface, places);
  for (const auto& [alongX, of] :
       {std::pair{true, kValue}, {false, kValue}, {true, kDx}, {false, kDx}, {false, kDy}}) {
    for (std::size_t i = of * count; i < (of + 1) * count; ++i)
      expected.push_back((alongX ? east[i] - west[i] : north[i] - south[i]) / (2 * h));
  }
  return largestDifference(here, expected);
}

}  // namespace loft::test
