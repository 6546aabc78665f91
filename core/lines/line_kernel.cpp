#include "lines/line_kernel.hpp"

#include <numbers>

#include "kernels/planes.hpp"

namespace loft {
namespace {

/// m is the series of exp(p . q) up to this degree, enough for a throw that rises and falls within a patch.
constexpr std::size_t kThrowDegree = 4;
constexpr std::array<double, kThrowDegree + 1> kOverFactorials{1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24};
/// No point is more than so many of m's units from the focus, or its powers would drown the digits of k.
constexpr double kMostUnits = 4;
constexpr double kQuarterTurn = std::numbers::pi / 4;

using PolynomialRow = std::array<double, kThrowDegree + 1>;
/// [j][i] multiplies y^j x^i.
using Polynomial = std::array<PolynomialRow, kThrowDegree + 1>;

double polynomialValue(const Polynomial& polynomial, double x, double y) {
  double sum = 0;
  for (std::size_t j = kThrowDegree + 1; j-- > 0;) {
    double row = 0;
    for (std::size_t i = kThrowDegree - j + 1; i-- > 0;) row = row * x + polynomial[j][i];
    sum = sum * y + row;
  }
  return sum;
}

Jet polynomialJet(const Polynomial& polynomial, double x, double y) {
  Jet jet{};
  for (std::size_t j = 0; j <= kThrowDegree; ++j) {
    for (std::size_t i = 0; i + j <= kThrowDegree; ++i) {
      for (std::size_t p = 0; p < kPlanes; ++p)
        jet[p] += polynomial[j][i] * powerDerivative(x, static_cast<int>(i), kPlaneOrders[p].x) *
                  powerDerivative(y, static_cast<int>(j), kPlaneOrders[p].y);
    }
  }
  return jet;
}

}  // namespace

LineKernel::LineKernel(const Design& design, std::vector<const Strand*> strands, const LineModel& model,
                       double span)
    : Kernel(design.kernel->nullSpace()),
      kernel_(design.kernel),
      strands_(std::move(strands)),
      origin_(design.frame.origin),
      focus_(design.focus),
      perUnit_(1 / std::max(model.persistence * design.radius, span / kMostUnits)),
      shared_(std::ranges::any_of(strands_, &Strand::isBarrier) ? model.shared : 1) {
  const Frame& frame = design.frame;
  const double determinant = frame.xx * frame.yy - frame.xy * frame.yx;
  axisX_ = {frame.yy / determinant, -frame.yx / determinant};
  axisY_ = {-frame.xy / determinant, frame.xx / determinant};
  const double semivariance = semivarianceOf(*kernel_, model.length / design.radius);
  for (const Strand* strand : strands_)
    rootWeights_.push_back(
        std::sqrt(semivariance * (strand->isBarrier() ? model.jump : model.crease / square(model.length))));
}

Point LineKernel::toMap(const Sites& sites, std::size_t i) const {
  const Point p{sites.x.at[i], sites.y.at[i]};
  return {origin_.x + (p.x * axisX_.x + p.y * axisY_.x), origin_.y + (p.x * axisX_.y + p.y * axisY_.y)};
}

LineKernel::Features LineKernel::featuresOf(const Sites& sites) const {
  const std::size_t count = sites.size();
  const std::size_t angles = shared_ < 1 ? strands_.size() : 0;
  Features features{Matrix(count, strands_.size()), Matrix(count, angles), Matrix(count, angles),
                    std::vector<double>(count), std::vector<double>(count)};
  for (std::size_t i = 0; i < count; ++i) {
    const Point p = toMap(sites, i);
    features.xs[i] = (p.x - focus_.x) * perUnit_;
    features.ys[i] = (p.y - focus_.y) * perUnit_;
    for (std::size_t c = 0; c < strands_.size(); ++c) {
      const double f = strands_[c]->valueAt(p);
      features.values(i, c) = rootWeights_[c] * f;
      if (angles == 0 || !strands_[c]->isBarrier()) continue;
      features.sines(i, c) =
          std::abs(f) == 1 || f == 0 ? f / std::numbers::sqrt2 : std::sin(kQuarterTurn * f);
      features.cosines(i, c) = std::sqrt(1 - square(features.sines(i, c)));
    }
  }
  return features;
}

void LineKernel::divide(const Features& rows, const Features& columns, Block table) const {
  std::vector<double> factors(rows.xs.size());
  for (std::size_t j = 0; j < columns.xs.size(); ++j) {
    std::ranges::fill(factors, 1 - shared_);
    for (std::size_t c = 0; c < strands_.size(); ++c) {
      if (!strands_[c]->isBarrier()) continue;
      const double cosine = columns.cosines(j, c);
      const double sine = columns.sines(j, c);
      for (std::size_t i = 0; i < factors.size(); ++i)
        factors[i] *= rows.cosines(i, c) * cosine + rows.sines(i, c) * sine;
    }
    for (std::size_t i = 0; i < factors.size(); ++i) table(i, j) *= shared_ + factors[i];
  }
}

void LineKernel::table(const Sites& rows, const Sites& columns, bool lower, Block out) const {
  kernel_->table(rows, columns, lower, out);
  const Features ofRows = featuresOf(rows);
  const bool same = rows.x.at == columns.x.at && rows.size() == columns.size();
  const Features others = same ? Features{} : featuresOf(columns);
  const Features& ofColumns = same ? ofRows : others;
  if (shared_ < 1) divide(ofRows, ofColumns, out);
  std::vector<double> products(rows.size());
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const std::size_t first = lower ? j : 0;
    std::ranges::fill(products, 0);
    for (std::size_t c = 0; c < strands_.size(); ++c) {
      const double f = ofColumns.values(j, c);
      for (std::size_t i = first; i < products.size() && f != 0; ++i) products[i] += f * ofRows.values(i, c);
    }
    const Point q{ofColumns.xs[j], ofColumns.ys[j]};
    for (std::size_t i = first; i < products.size(); ++i) {
      const double dot = ofRows.xs[i] * q.x + ofRows.ys[i] * q.y;
      double series = 0;
      for (std::size_t k = kThrowDegree + 1; k-- > 0;) series = series * dot + kOverFactorials[k];
      out(i, j) += products[i] * series;
    }
  }
}

Jet LineKernel::jetOfStrand(std::size_t strand, Point p) const {
  return inPlane(strands_[strand]->jetAt(p), axisX_, axisY_);
}

// The kernel's sum over one site gives its derivatives at all the others, and by symmetry those at that site.
void LineKernel::sumDividedJets(const Sites& places, const Sites& sites, const Features& features,
                                const double* weights, Block out) const {
  constexpr double kOne = 1;
  std::vector<Jet> factors(sites.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Matrix kernel(sites.size(), kPlanes);
    kernel_->sum(sites, places.slice(i, i + 1), &kOne, kPlanes, kernel);
    std::ranges::fill(factors, Jet{1 - shared_});
    for (std::size_t c = 0; c < strands_.size(); ++c) {
      if (!strands_[c]->isBarrier()) continue;
      const Jet f = jetOfStrand(c, toMap(places, i));
      const Point own{std::cos(kQuarterTurn * f[kValue]), std::sin(kQuarterTurn * f[kValue])};
      for (std::size_t j = 0; j < sites.size(); ++j) {
        const double cosine = own.x * features.cosines(j, c) + own.y * features.sines(j, c);
        const double sine = own.y * features.cosines(j, c) - own.x * features.sines(j, c);
        factors[j] =
            product(factors[j], chained({cosine, -kQuarterTurn * sine, -square(kQuarterTurn) * cosine}, f));
      }
    }
    for (std::size_t j = 0; j < sites.size(); ++j) {
      factors[j][kValue] += shared_;
      const Jet term = product(factors[j], {kernel(j, kValue), -kernel(j, kDx), -kernel(j, kDy),
                                            kernel(j, kDxx), kernel(j, kDxy), kernel(j, kDyy)});
      for (std::size_t p = 0; p < kPlanes; ++p) out(i, p) += weights[j] * term[p];
    }
  }
}

void LineKernel::sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
                     Block out) const {
  const Features ofSites = featuresOf(sites);
  const Features ofPlaces = featuresOf(places);
  if (shared_ == 1) {
    kernel_->sum(places, sites, weights, planes, out);
  } else if (planes > 1) {
    sumDividedJets(places, sites, ofSites, weights, out);
  } else {
    const Matrix table(places.size(), sites.size());
    kernel_->table(places, sites, false, table);
    divide(ofPlaces, ofSites, table);
    for (std::size_t j = 0; j < sites.size(); ++j) {
      for (std::size_t i = 0; i < places.size(); ++i) out(i, 0) += weights[j] * table(i, j);
    }
  }

  // m has a finite rank, so each strand's part is its function times a polynomial.
  for (std::size_t c = 0; c < strands_.size(); ++c) {
    Polynomial polynomial{};
    for (std::size_t s = 0; s < sites.size(); ++s) {
      double ofY = weights[s] * ofSites.values(s, c);
      for (std::size_t j = 0; j <= kThrowDegree && ofY != 0; ++j, ofY *= ofSites.ys[s]) {
        double term = ofY * kOverFactorials[j];
        for (std::size_t i = 0; i + j <= kThrowDegree; ++i, term *= ofSites.xs[s])
          polynomial[j][i] += term * kOverFactorials[i];
      }
    }
    for (std::size_t i = 0; i < places.size() && planes == 1; ++i)
      out(i, 0) += ofPlaces.values(i, c) * polynomialValue(polynomial, ofPlaces.xs[i], ofPlaces.ys[i]);
    for (std::size_t i = 0; i < places.size() && planes > 1; ++i) {
      const Jet amplitude =
          inPlane(polynomialJet(polynomial, ofPlaces.xs[i], ofPlaces.ys[i]),
                  {axisX_.x * perUnit_, axisX_.y * perUnit_}, {axisY_.x * perUnit_, axisY_.y * perUnit_});
      const Jet part = product(jetOfStrand(c, toMap(places, i)), amplitude);
      for (std::size_t p = 0; p < kPlanes; ++p) out(i, p) += rootWeights_[c] * part[p];
    }
  }
}

}  // namespace loft
