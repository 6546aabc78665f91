#include "kernels/factors.hpp"

#include <array>

#include "simd/kernels.hpp"

namespace loft {
namespace {

constexpr int kMostOrder = 3;
constexpr std::array<double, 6> kFactorials{1, 1, 2, 6, 24, 120};

double alternating(int k) { return k % 2 == 0 ? 1 : -1; }

/// Fills a table from `describe(position, order)`, called once a coordinate, and `combine` of two results.
template <class Describe, class Combine>
void tabulate(const Coordinates& rows, const Coordinates& columns, Block out, const Describe& describe,
              const Combine& combine) {
  std::vector<decltype(describe(0.0, 0))> described(rows.count);
  for (std::size_t i = 0; i < rows.count; ++i) described[i] = describe(rows.at[i], rows.orderAt(i));
  for (std::size_t j = 0; j < columns.count; ++j) {
    const auto column = describe(columns.at[j], columns.orderAt(j));
    for (std::size_t i = 0; i < rows.count; ++i) out(i, j) = combine(described[i], column);
  }
}

template <class Describe, class Combine>
FactorPtr makeFactor(Describe describe, Combine combine) {
  struct Made final : Factor {
    Describe describe;
    Combine combine;
    Made(Describe d, Combine c) : describe(std::move(d)), combine(std::move(c)) {}
    void table(const Coordinates& rows, const Coordinates& columns, Block out) const override {
      tabulate(rows, columns, out, describe, combine);
    }
  };
  return std::make_shared<Made>(describe, combine);
}

template <class Describe, class Polynomial, class Rest>
AxisKernel makeAxis(Describe describe, Polynomial polynomial, Rest rest) {
  return {makeFactor(describe, [=](const auto& u, const auto& v) { return polynomial(u, v) + rest(u, v); }),
          makeFactor(describe, polynomial), makeFactor(describe, rest)};
}

/// A derivative of each u^k / k!.
struct Powers {
  double u = 0;
  std::array<double, kFactorials.size()> p{};
};

Powers powersOf(double u, int order) {
  Powers result{u};
  double power = 1;
  for (std::size_t k = order; k < result.p.size(); ++k) {
    result.p[k] = power / kFactorials[k - order];
    power *= u;
  }
  return result;
}

/// W_m(u, v), the integral of (u - s)^(m-1) (v - s)^(m-1) / (m-1)!^2 from 0 to the lesser; 0 before 0.
/// For u <= v it is the sum over k < m of (-1)^k u^(m+k) v^(m-1-k) / ((m+k)! (m-1-k)!).
double anchored(int m, const Powers& u, const Powers& v) {
  const Powers& low = u.u <= v.u ? u : v;
  const Powers& high = u.u <= v.u ? v : u;
  if (low.u < 0) return 0;
  double sum = 0;
  for (int k = 0; k < m; ++k) sum += alternating(k) * low.p[m + k] * high.p[m - 1 - k];
  return sum;
}

/// A derivative of (-1)^m |d|^(2m-1) / (2 (2m-1)!). Arthur's one-sided power differs from it by a
/// polynomial that his projection removes.
double oddPower(int m, double d, int order) {
  return alternating(m) * (d < 0 ? -0.5 : 0.5) * powerDerivative(d, 2 * m - 1, order) /
         kFactorials[2 * m - 1];
}

/// A derivative of Lagrange's polynomial for line i, Arthur's (3.7).
double lagrange(std::span<const double> lines, std::size_t i, double u, int order) {
  std::array<double, kMostOrder> derivatives{1, 0, 0};
  for (std::size_t j = 0; j < lines.size(); ++j) {
    if (j == i) continue;
    for (int k = kMostOrder - 1; k >= 0; --k) {
      derivatives[k] =
          (derivatives[k] * (u - lines[j]) + (k > 0 ? k * derivatives[k - 1] : 0)) / (lines[i] - lines[j]);
    }
  }
  return derivatives[order];
}

}  // namespace

AxisKernel cornerAxis(int order) {
  const auto polynomial = [order](const Powers& u, const Powers& v) {
    double sum = 0;
    for (int k = 0; k < order; ++k) sum += u.p[k] * v.p[k];
    return sum;
  };
  return makeAxis([](double u, int derivative) { return powersOf(u, derivative); }, polynomial,
                  [order](const Powers& u, const Powers& v) { return anchored(order, u, v); });
}

AxisKernel linesAxis(int order, double span) {
  std::vector<double> lines(order);
  for (int i = 0; i < order; ++i) lines[i] = span * (i + 0.5) / order;
  // With G = oddPower and g_i(u) = G(u - x_i) - sum_j c_j(u) G(x_j - x_i) / 2, the bracket of (3.12) is
  // G(u - v) - sum_i (c_i(u) g_i(v) + g_i(u) c_i(v)).
  struct Place {
    double u = 0;
    int order = 0;
    std::array<double, kMostOrder> c{}, g{};
  };
  const auto describe = [order, lines](double u, int derivative) {
    Place place{u, derivative};
    for (int i = 0; i < order; ++i) place.c[i] = lagrange(lines, i, u, derivative);
    for (int i = 0; i < order; ++i) {
      place.g[i] = oddPower(order, u - lines[i], derivative);
      for (int j = 0; j < order; ++j) place.g[i] -= place.c[j] * oddPower(order, lines[j] - lines[i], 0) / 2;
    }
    return place;
  };
  const auto dot = [](const auto& a, const auto& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; };
  return makeAxis(
      describe, [dot](const Place& u, const Place& v) { return dot(u.c, v.c); },
      [dot, order](const Place& u, const Place& v) {
        return alternating(v.order) * oddPower(order, u.u - v.u, u.order + v.order) - dot(u.c, v.g) -
               dot(u.g, v.c);
      });
}

AxisKernel coshAxis(double span) {
  // Cui's (1) is cosh(a) cosh(span - b) / sinh(span), for a the lesser of u and v and b the greater.
  // A place holds what it gives as a and as b, each as `one` plus the rest.
  struct Place {
    double u = 0, one = 0, asLow = 0, asHigh = 0;
  };
  if (span < 1) {
    const auto describe = [span](double at, int order) {
      const double u = std::clamp(at, 0.0, span);
      if (order > 0 && u != at) return Place{u};
      if (order == 1) return Place{u, 0, std::sinh(u), -std::sinh(span - u)};
      if (order == 2) return Place{u, 0, std::cosh(u), std::cosh(span - u)};
      return Place{u, 1, 2 * square(std::sinh(u / 2)), 2 * square(std::sinh((span - u) / 2))};
    };
    return makeAxis(
        describe, [](const Place& u, const Place& v) { return u.one * v.one; },
        [](const Place& u, const Place& v) {
          const Place& a = u.u <= v.u ? u : v;
          const Place& b = u.u <= v.u ? v : u;
          return a.one * b.asHigh + a.asLow * b.one + a.asLow * b.asHigh;
        });
  }
  // Divided by e^span it is e^(a-b) (1 + e^(-2a)) (1 + e^(-2(span-b))), where nothing can overflow.
  const auto describe = [span](double at, int order) {
    const double u = std::clamp(at, 0.0, span);
    if (order > 0 && u != at) return Place{u};
    return Place{u, 0, 1 + alternating(order) * std::exp(-2 * u),
                 alternating(order) + std::exp(2 * (u - span))};
  };
  const FactorPtr whole = makeFactor(describe, [](const Place& u, const Place& v) {
    const double distance = std::abs(u.u - v.u);
    // Products of smaller numbers are subnormal, which is slow, and beneath notice.
    constexpr double kNegligible = 80;
    return distance > kNegligible
               ? 0
               : std::exp(-distance) * (u.u <= v.u ? u.asLow * v.asHigh : v.asLow * u.asHigh);
  });
  return {whole, nullptr, whole};
}

void CubicFactor::table(const Coordinates& rows, const Coordinates& columns, Block out) const {
  if (rows.plain() && columns.plain()) {
    return simd::cubicTable(high_, rows.at, rows.count, columns.at, columns.count, out);
  }
  struct Place {
    Powers fromLow{}, fromHigh{};
    double sign = 1;
  };
  tabulate(
      rows, columns, out,
      [](double u, int order) {
        return Place{powersOf(u, order), powersOf(1 - u, order), alternating(order)};
      },
      [this](const Place& u, const Place& v) {
        return (1 - high_) * anchored(2, u.fromLow, v.fromLow) +
               high_ * u.sign * v.sign * anchored(2, u.fromHigh, v.fromHigh);
      });
}

}  // namespace loft
