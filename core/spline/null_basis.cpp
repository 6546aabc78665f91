#include "spline/null_basis.hpp"

namespace loft {
namespace {

/// A monomial is missing if elimination leaves less than this share of its size.
constexpr double kRankTolerance = 1e-8;

/// In order of total degree.
std::vector<Monomial> monomialsOf(NullSpace space) {
  std::vector<Monomial> monomials;
  monomials.reserve(static_cast<std::size_t>(space.x) * space.y * space.t);
  for (int degree = 0; degree <= std::min(space.degree, space.x + space.y + space.t - 3); ++degree) {
    for (int t = 0; t < space.t; ++t) {
      for (int y = 0; y < space.y; ++y) {
        const int x = degree - t - y;
        if (x >= 0 && x < space.x) monomials.push_back({x, y, t});
      }
    }
  }
  return monomials;
}

void multiplyByPower(const Coordinates& axis, double centre, int power, double* out) {
  if (axis.plain()) {
    for (int k = 0; k < power; ++k) {
      for (std::size_t i = 0; i < axis.count; ++i) out[i] *= axis.at[i] - centre;
    }
    return;
  }
  for (std::size_t i = 0; i < axis.count; ++i) {
    out[i] *= powerDerivative(axis.at[i] - centre, power, axis.orderAt(i));
  }
}

void subtractMultiple(double* from, double factor, const double* column, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) from[i] -= factor * column[i];
}

}  // namespace

void NullBasis::tabulate(Monomial monomial, const Sites& sites, double* out) const {
  std::fill_n(out, sites.size(), 1.0);
  multiplyByPower(sites.x, centre_.x, monomial.x, out);
  multiplyByPower(sites.y, centre_.y, monomial.y, out);
  multiplyByPower(sites.t, 0, monomial.t, out);
}

NullBasis::NullBasis(NullSpace space, const Sites& sites, Point centre, double radius) : centre_(centre) {
  const std::vector<Monomial> monomials = monomialsOf(space);
  const std::size_t count = sites.size();
  values_ = Matrix(count, monomials.size());
  coefficients_ = Matrix(monomials.size(), monomials.size());
  kept_.reserve(monomials.size());
  pivots_.reserve(monomials.size());

  std::vector<double> preference(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double distance = square(sites.x.at[i] - centre.x) + square(sites.y.at[i] - centre.y);
    preference[i] = 1 / square(1 + distance / square(radius));
  }
  // Gauss-Jordan elimination on the columns.
  for (const Monomial& monomial : monomials) {
    const std::size_t next = size();
    double* column = values_.column(next);
    tabulate(monomial, sites, column);
    double before = 0;
    for (std::size_t i = 0; i < count; ++i) before = std::max(before, std::abs(column[i]));
    std::fill_n(coefficients_.column(next), monomials.size(), 0.0);
    coefficients_(next, next) = 1;
    for (std::size_t a = 0; a < next; ++a) {
      const double factor = column[pivots_[a]];
      subtractMultiple(column, factor, values_.column(a), count);
      subtractMultiple(coefficients_.column(next), factor, coefficients_.column(a), next);
    }
    // Sites on an axis through the centre make `before` itself mere rounding.
    const double least =
        kRankTolerance * std::max(before, monomial.x + monomial.y == 1 && monomial.t == 0 && sites.x.plain()
                                              ? 1e-3 * radius
                                              : 0);
    std::size_t pivot = count;
    double best = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const double merit = std::abs(column[i]) * preference[i];
      if (merit > best && std::abs(column[i]) > least) {
        best = merit;
        pivot = i;
      }
    }
    if (pivot == count) {
      missing_.push_back(monomial);
    } else {
      admit(monomial, pivot, count);
    }
  }
}

void NullBasis::admit(Monomial monomial, std::size_t pivot, std::size_t count) {
  const std::size_t next = size();
  double* column = values_.column(next);
  const double scale = 1 / column[pivot];
  for (std::size_t i = 0; i < count; ++i) column[i] *= scale;
  column[pivot] = 1;
  for (std::size_t b = 0; b <= next; ++b) coefficients_(b, next) *= scale;
  for (std::size_t a = 0; a < next; ++a) {
    const double factor = values_(pivot, a);
    subtractMultiple(values_.column(a), factor, column, count);
    subtractMultiple(coefficients_.column(a), factor, coefficients_.column(next), next + 1);
  }
  kept_.push_back(monomial);
  pivots_.push_back(pivot);
}

Matrix NullBasis::at(const Sites& sites) const {
  Matrix result(sites.size(), size());
  std::vector<double> monomial(sites.size());
  for (std::size_t b = 0; b < size(); ++b) {
    tabulate(kept_[b], sites, monomial.data());
    for (std::size_t a = 0; a < size(); ++a) {
      subtractMultiple(result.column(a), -coefficients_(b, a), monomial.data(), sites.size());
    }
  }
  return result;
}

}  // namespace loft
