#include "lines/line_kernel.hpp"

#include <numbers>

namespace loft {
namespace {

/// The polynomial kernel m is the series of exp(p . q) up to this degree, which is enough for a fault's throw
/// that rises and falls within a patch.
constexpr std::size_t kThrowDegree = 4;
constexpr std::array<double, kThrowDegree + 1> kOverFactorials{1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24};
/// No point is more than so many of m's units from the patch's centre. Larger powers would cancel the digits
/// of the radial kernel k.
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

/// Horner's rule, for a value and two derivatives.
void hornerStep(std::array<double, 3>& sum, double at, double coefficient) {
  sum = {sum[0] * at + coefficient, sum[1] * at + sum[0], sum[2] * at + 2 * sum[1]};
}

Jet polynomialJet(const Polynomial& polynomial, Point at) {
  // Along y, of the polynomial and of its two derivatives along x.
  std::array<std::array<double, 3>, 3> sums{};
  for (std::size_t j = kThrowDegree + 1; j-- > 0;) {
    std::array<double, 3> row{};
    for (std::size_t i = kThrowDegree - j + 1; i-- > 0;) hornerStep(row, at.x, polynomial[j][i]);
    for (std::size_t order = 0; order < row.size(); ++order) hornerStep(sums[order], at.y, row[order]);
  }
  return {sums[0][0], sums[1][0], sums[0][1], sums[2][0], sums[1][1], sums[0][2]};
}

/// m has a finite rank, so each strand's part of a spline is its function times one of these polynomials.
std::vector<Polynomial> amplitudesOf(std::size_t strands, const simd::LineFeatures& sites,
                                     const double* weights) {
  std::vector<Polynomial> amplitudes(strands);
  for (std::size_t s = 0; s < sites.at.count; ++s) {
    Polynomial terms{};
    double ofY = weights[s];
    for (std::size_t j = 0; j <= kThrowDegree; ++j, ofY *= sites.at.y[s]) {
      double term = ofY * kOverFactorials[j];
      for (std::size_t i = 0; i + j <= kThrowDegree; ++i, term *= sites.at.x[s])
        terms[j][i] = term * kOverFactorials[i];
    }
    for (std::size_t c = 0; c < strands; ++c) {
      const double value = sites.values(s, c);
      for (std::size_t j = 0; j <= kThrowDegree; ++j) {
        for (std::size_t i = 0; i + j <= kThrowDegree; ++i) amplitudes[c][j][i] += value * terms[j][i];
      }
    }
  }
  return amplitudes;
}

}  // namespace

LineKernel::LineKernel(const Design& design, std::shared_ptr<const Cut> cut, const LineModel& model,
                       double spacing, double span)
    : Kernel(design.kernel->nullSpace()),
      kernel_(design.kernel),
      cut_(std::move(cut)),
      origin_(design.frame.origin),
      focus_(design.focus),
      perUnit_(1 / std::max(model.persistence * design.radius, span / kMostUnits)),
      shared_(model.shared),
      dividing_(model.shared < 1 ? cut_->barriers : 0) {
  const Frame& frame = design.frame;
  const double determinant = frame.xx * frame.yy - frame.xy * frame.yx;
  axisX_ = {frame.yy / determinant, -frame.yx / determinant};
  axisY_ = {-frame.xy / determinant, frame.xx / determinant};
  const double semivariance = semivarianceOf(*kernel_, spacing / design.radius);
  const auto [jump, crease, persistence, shared] = model.upTo(kInfinity);
  for (const Strand* strand : cut_->strands)
    rootWeights_.push_back(std::sqrt(semivariance * (strand->isBarrier() ? jump : crease / square(spacing))));
}

PlaceColumns LineKernel::toMap(const Sites& sites) const {
  return {sites.size(), [&](std::size_t i) {
            const Point p{sites.x.at[i], sites.y.at[i]};
            return Point{origin_.x + (p.x * axisX_.x + p.y * axisY_.x),
                         origin_.y + (p.x * axisX_.y + p.y * axisY_.y)};
          }};
}

LineKernel::Features LineKernel::featuresOf(const Sites& sites) const {
  const std::size_t count = sites.size();
  const std::size_t strands = rootWeights_.size();
  Matrix storage(count, 2 + strands + 2 * dividing_);
  const simd::LineFeatures features{storage.from(0, 2),
                                    storage.from(0, 2 + strands),
                                    storage.from(0, 2 + strands + dividing_),
                                    {storage.column(0), storage.column(1), count}};
  const PlaceColumns places = toMap(sites);
  for (std::size_t i = 0; i < count; ++i) {
    const Point p = inUnits(places[i]);
    storage(i, 0) = p.x;
    storage(i, 1) = p.y;
  }
  for (std::size_t c = 0; c < strands; ++c) {
    double* values = features.values.column(c);
    if (sites.conditions == nullptr) cut_->strands[c]->values(places, values);
    for (std::size_t i = 0; i < count && sites.conditions != nullptr; ++i)
      values[i] = cut_->values(static_cast<std::uint32_t>(sites.conditions[i]), c);
    if (c < dividing_)
      simd::cosinesAndSines(kQuarterTurn, values, count, features.cosines.column(c),
                            features.sines.column(c));
    for (std::size_t i = 0; i < count; ++i) values[i] *= rootWeights_[c];
  }
  return {features, std::move(storage)};
}

void LineKernel::table(const Sites& rows, const Sites& columns, bool lower, Block out) const {
  kernel_->table(rows, columns, lower, out);
  const Features ofRows = featuresOf(rows);
  const bool same = rows.x.at == columns.x.at && rows.size() == columns.size();
  const Features others = same ? Features{} : featuresOf(columns);
  const Features& ofColumns = same ? ofRows : others;
  if (dividing_ > 0) simd::divideTable(ofRows, ofColumns, dividing_, shared_, lower, out);
  simd::addLineProducts(ofRows, ofColumns, rootWeights_.size(), lower, out);
}

void LineKernel::sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
                     Block out) const {
  if (dividing_ == 0) kernel_->sum(places, sites, weights, planes, out);
  if (planes > 1) return sumJets(places, sites, weights, out);
  sumValues(places, sites, weights, out);
}

void LineKernel::sumValues(const Sites& places, const Sites& sites, const double* weights, Block out) const {
  const Features ofSites = featuresOf(sites);
  const Features ofPlaces = featuresOf(places);
  double* sums = out.column(0);
  if (dividing_ > 0) {
    const Matrix table(places.size(), sites.size());
    kernel_->table(places, sites, false, table);
    simd::divideTable(ofPlaces, ofSites, dividing_, shared_, false, table);
    for (std::size_t j = 0; j < sites.size(); ++j) {
      for (std::size_t i = 0; i < places.size(); ++i) sums[i] += weights[j] * table(i, j);
    }
  }
  const std::vector<Polynomial> amplitudes = amplitudesOf(rootWeights_.size(), ofSites, weights);
  for (std::size_t c = 0; c < rootWeights_.size(); ++c) {
    const Polynomial amplitude = amplitudes[c];
    for (std::size_t i = 0; i < places.size(); ++i)
      sums[i] += ofPlaces.values(i, c) * polynomialValue(amplitude, ofPlaces.at.x[i], ofPlaces.at.y[i]);
  }
}

void LineKernel::sumJets(const Sites& places, const Sites& sites, const double* weights, Block out) const {
  const Features ofSites = featuresOf(sites);
  const PlaceColumns onMap = toMap(places);
  StrandJets jets;
  for (const Strand* strand : cut_->strands) {
    jets.push_back(strand->jets(onMap));
    for (Jet& jet : jets.back()) jet = inPlane(jet, axisX_, axisY_);
  }
  if (dividing_ > 0) sumDividedJets(places, jets, sites, ofSites, weights, out);
  const Point unitX{axisX_.x * perUnit_, axisX_.y * perUnit_};
  const Point unitY{axisY_.x * perUnit_, axisY_.y * perUnit_};
  const std::vector<Polynomial> amplitudes = amplitudesOf(jets.size(), ofSites, weights);
  for (std::size_t c = 0; c < jets.size(); ++c) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (jets[c][i] == Jet{}) continue;
      const Jet part =
          product(jets[c][i], inPlane(polynomialJet(amplitudes[c], inUnits(onMap[i])), unitX, unitY));
      for (std::size_t p = 0; p < kPlanes; ++p) out(i, p) += rootWeights_[c] * part[p];
    }
  }
}

// The kernel's sum over one site gives its derivatives at all the others, and by symmetry those at that site.
void LineKernel::sumDividedJets(const Sites& places, const StrandJets& jets, const Sites& sites,
                                const Features& features, const double* weights, Block out) const {
  constexpr double kOne = 1;
  const std::size_t count = sites.size();
  const Matrix kernel(count, kPlanes);
  const Matrix factors(count, kPlanes);
  for (std::size_t i = 0; i < places.size(); ++i) {
    kernel_->sum(sites, places.slice(i, i + 1), &kOne, kPlanes, kernel);
    for (std::size_t p = 0; p < kPlanes; ++p)
      std::fill_n(factors.column(p), count, p == kValue ? 1 - shared_ : 0);
    for (std::size_t c = 0; c < dividing_; ++c)
      simd::multiplyByCosine(product({kQuarterTurn}, jets[c][i]), features.cosines.column(c),
                             features.sines.column(c), count, factors);
    for (std::size_t j = 0; j < count; ++j) {
      const Jet term = product({shared_ + factors(j, kValue), factors(j, kDx), factors(j, kDy),
                                factors(j, kDxx), factors(j, kDxy), factors(j, kDyy)},
                               {kernel(j, kValue), -kernel(j, kDx), -kernel(j, kDy), kernel(j, kDxx),
                                kernel(j, kDxy), kernel(j, kDyy)});
      for (std::size_t p = 0; p < kPlanes; ++p) out(i, p) += weights[j] * term[p];
    }
  }
}

}  // namespace loft
