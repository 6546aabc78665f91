#include "spline/factorisation.hpp"

#include <Eigen/Cholesky>
#include <numeric>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "simd/linear.hpp"

namespace loft {
namespace {

constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
/// Rows and columns that are filled at a time.
constexpr std::size_t kStrip = 128;
/// The covariances of so many places with a patch's points fit the fastest cache.
constexpr std::size_t kPlacesReducedAtOnce = 96;
/// A larger system has its residual measured whatever the bound says.
constexpr std::size_t kAlwaysMeasured = 400;
/// A smaller system is refined only if rounding may exceed this share of the values' range.
constexpr double kNegligibleRounding = 1e-8;

double largestSize(std::span<const double> values) {
  double largest = 0;
  for (const double v : values) largest = std::isnan(v) ? kInfinity : std::max(largest, std::abs(v));
  return largest;
}

}  // namespace

Factorisation::Factorisation(Design design, const Conditions& conditions, const Monitor& monitor)
    : design_(std::move(design)) {
  arrange(conditions);

  // If rounding makes a pivot vanish, the diagonal is lifted a little; refinement then takes back what it
  // can. A large system starts lifted, since a second try would cost as much as the first.
  for (lift_ = free_ > 2000 ? 4 * kEpsilon : 0;; lift_ = std::max(32 * lift_, 16 * kEpsilon)) {
    require(lift_ < 1e-3,
            "The spline's equations cannot be solved with these settings. Try smoothing, a lower "
            "order or another length scale.");
    Matrix reduced = reduce(monitor.quiet());
    std::vector<double> floors(free_);
    for (std::size_t i = 0; i < free_; ++i) {
      reduced(i, i) += lift_ * sizes_[i];
      floors[i] = kEpsilon * sizes_[i];
    }
    if (auto factor = Cholesky::of(std::move(reduced), std::move(floors), monitor)) {
      factor_ = std::move(*factor);
      break;
    }
  }
}

Solution Factorisation::solve(std::span<const double> values, const Monitor& monitor) const {
  std::vector<double> z(order_.size());
  for (std::size_t k = 0; k < z.size(); ++k) z[k] = values[order_[k]];
  for (std::size_t k = 0; k < toFrame_.size(); ++k) z[k] *= toFrame_[k];
  Unknowns unknowns{std::vector<double>(z.size()), std::vector<double>(basis_.size())};
  addSolution(z, unknowns);

  Solution solution{{design_, sites_}};
  for (std::size_t i = 0; i < free_; ++i)
    solution.rounding += kEpsilon * sizes_[i] * std::abs(unknowns.weights[i]);
  const auto [low, high] = std::ranges::minmax(z);
  if (lift_ > 0 || free_ > kAlwaysMeasured || !(solution.rounding <= kNegligibleRounding * (high - low)))
    solution.misfit = refine(z, unknowns, monitor);
  basis_.expand(unknowns.atPivots,
                [&](Monomial m, double value) { solution.spline.polynomial[m.t][m.y][m.x] = value; });

  // The weights annihilate constants if the null space has them, so an offset can go, with its rounding.
  const double offset = design_.kernel->nullSpace().x > 0 && toFrame_.empty() ? z.back() : 0;
  for (std::size_t k = 0; k < z.size(); ++k) solution.scale += unknowns.weights[k] * (z[k] - offset);
  solution.scale = std::abs(solution.scale) / real(std::max<std::size_t>(free_, 1));
  solution.spline.weights = std::move(unknowns.weights);
  return solution;
}

void Factorisation::arrange(const Conditions& conditions) {
  const std::size_t count = conditions.size();
  const Frame& frame = design_.frame;
  const bool derivatives = !conditions.dx.empty();
  sites_ = design_.sitesOf(conditions);
  basis_ = NullBasis(design_.kernel->nullSpace(), sites_.view(), frame(design_.focus), design_.localRadius());

  const std::size_t pivots = basis_.size();
  free_ = count - pivots;
  order_.resize(count);
  std::iota(order_.begin(), order_.end(), 0);
  for (std::size_t a = 0; a < pivots; ++a) {
    const std::size_t at = std::find(order_.begin(), order_.end(), basis_.pivots()[a]) - order_.begin();
    std::swap(order_[at], order_[free_ + a]);
    sites_.swap(at, free_ + a);
  }

  noise_.resize(count);
  border_ = Matrix(free_, pivots + std::max(2 * pivots, roundUp(pivots, kColumnStep)));
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = order_[k];
    const double toFrame =
        derivatives ? std::pow(frame.xx, -conditions.dx[i]) * std::pow(frame.yy, -conditions.dy[i]) : 1;
    if (derivatives) toFrame_.push_back(toFrame);
    noise_[k] = design_.nugget * square(toFrame) * (conditions.noise.empty() ? 1 : conditions.noise[i]);
  }
  for (std::size_t a = 0; a < pivots; ++a) {
    for (std::size_t k = 0; k < free_; ++k) {
      border_(k, a) = border_(k, 2 * pivots + a) = basis_.atSites()(order_[k], a);
    }
  }
}

Matrix Factorisation::reduce(const Monitor& monitor) {
  const Kernel& kernel = *design_.kernel;
  const std::size_t pivots = basis_.size();
  const Sites all = sites_.view();
  const Sites pivotSites = all.slice(free_, all.size());

  halfCorner_ = Matrix(pivots, pivots);
  kernel.table(pivotSites, pivotSites, false, halfCorner_);
  kernel.table(all.slice(0, free_), pivotSites, false, coupling());
  double cornerSize = 0;
  for (std::size_t a = 0; a < pivots; ++a) {
    cornerSize = std::max(cornerSize, largestSize({halfCorner_.column(a), pivots}));
    halfCorner_(a, a) += noise_[free_ + a];
    for (std::size_t b = 0; b < pivots; ++b) halfCorner_(b, a) /= 2;
    for (std::size_t b = pivots; b < halfCorner_.stride; ++b) halfCorner_(b, a) = 0;
  }
  simd::subtractProduct(coupling(), lagrange(), halfCorner_, free_, pivots, pivots);

  // The factorisation of several strips passes over entries above the diagonal, which are not filled.
  Matrix reduced = free_ <= kStrip ? Matrix::forOverwrite(free_, free_) : Matrix(free_, free_);
  sizes_.assign(free_, 0);
  const auto fill = [&](std::size_t first, std::size_t last) {
    kernel.table(all.slice(first, free_), all.slice(first, last), true, reduced.from(first, first));
    for (std::size_t a = 0; a < pivots; ++a) {
      const double* l = lagrange().column(a);
      const double* g = coupling().column(a);
      for (std::size_t j = first; j < last; ++j)
        sizes_[j] += std::abs(l[j] * g[j]) + 2 * cornerSize * square(l[j]);
    }
    for (std::size_t j = first; j < last; ++j) {
      sizes_[j] += std::abs(reduced(j, j));
      reduced(j, j) += noise_[j];
    }
    for (std::size_t j = first; j < last; j += kRowStep) {
      simd::subtractProduct(reduced.from(j, j), lagrange().from(j, 0), coupling().from(j, 0), free_ - j,
                            std::min(kRowStep, last - j), 2 * pivots);
    }
  };
  if (free_ <= kStrip) {
    fill(0, free_);
  } else {
    parallelRanges(free_, kStrip, monitor, fill);
  }
  return reduced;
}

void Factorisation::addSolution(const std::vector<double>& z, Unknowns& unknowns) const {
  auto& [weights, atPivots] = unknowns;
  const std::size_t pivots = basis_.size();
  std::vector<double> w;
  w.reserve(z.size() + kRowStep);
  w = z;
  for (std::size_t a = 0; a < pivots; ++a) {
    for (std::size_t i = 0; i < free_; ++i) w[i] -= lagrange()(i, a) * z[free_ + a];
  }
  factor_.solve(w);
  for (std::size_t i = 0; i < free_; ++i) weights[i] += w[i];
  // The pivots' weights are -L' w, and the polynomial there is z_p - G' w - A_pp w_p / 2.
  for (std::size_t a = 0; a < pivots; ++a) {
    const double weight = -std::transform_reduce(w.begin(), w.end(), lagrange().column(a), 0.0);
    weights[free_ + a] += weight;
    atPivots[a] += z[free_ + a] - std::transform_reduce(w.begin(), w.end(), coupling().column(a), 0.0);
    for (std::size_t b = 0; b < pivots; ++b) atPivots[b] -= halfCorner_(b, a) * weight;
  }
}

std::vector<double> Factorisation::residual(const std::vector<double>& z, const Unknowns& unknowns,
                                            const Monitor& monitor) const {
  const Sites all = sites_.view();
  std::vector<double> result(z.size());
  parallelRanges(z.size(), kStrip, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    const Matrix sums(last - first, 1);
    design_.kernel->sum(all.slice(first, last), all, unknowns.weights.data(), 1, sums);
    for (std::size_t k = first; k < last; ++k) {
      result[k] = z[k] - noise_[k] * unknowns.weights[k] - sums(k - first, 0);
      for (std::size_t a = 0; a < basis_.size(); ++a)
        result[k] -= basis_.atSites()(order_[k], a) * unknowns.atPivots[a];
    }
  });
  return result;
}

double Factorisation::refine(const std::vector<double>& z, Unknowns& unknowns, const Monitor& monitor) const {
  constexpr int kMostSteps = 6;
  const double rounding = 64 * kEpsilon * largestSize(z);
  std::vector<double> left = residual(z, unknowns, monitor);
  double largest = largestSize(left);
  for (int step = 0; step < kMostSteps && largest > rounding; ++step) {
    Unknowns better = unknowns;
    addSolution(left, better);
    std::vector<double> next = residual(z, better, monitor);
    const double before = largest;
    if (!(largestSize(next) < before)) break;
    unknowns = std::move(better);
    left = std::move(next);
    largest = largestSize(left);
    if (largest > before / 2) break;
  }
  return largest > rounding ? largest : 0;
}

std::vector<double> Factorisation::leftOutVariances(const Monitor& monitor) const {
  // The variance is 1 / H_ii, where H = [I; -L'] (reduced matrix)^-1 [I, -L].
  std::vector<double> diagonal = factor_.inverseDiagonal(monitor);
  const Matrix rows(basis_.size(), free_);
  std::vector<bool> needed(basis_.size());
  for (std::size_t a = 0; a < basis_.size(); ++a) {
    for (std::size_t i = 0; i < free_; ++i) rows(a, i) = lagrange()(i, a);
    needed[a] = largestSize({lagrange().column(a), free_}) < 1e-9;
  }
  const std::vector<double> forms = factor_.quadraticForms(rows, basis_.size(), monitor);
  for (std::size_t a = 0; a < basis_.size(); ++a) diagonal.push_back(needed[a] ? kNaN : forms[a]);

  for (double& entry : diagonal) entry = 1 / entry;
  return byCondition(diagonal);
}

Factorisation::ReducedPlaces Factorisation::reducedAt(const Places& places, std::size_t first,
                                                      std::size_t last, double level, double* variances,
                                                      const Monitor& monitor) const {
  const Kernel& kernel = *design_.kernel;
  const std::size_t pivots = basis_.size();
  const Sites all = sites_.view();
  const std::size_t count = last - first;
  const SiteList list = design_.sitesOf(places, first, last, level);
  const Sites here = list.view();
  // A place is reduced like a free site: k - l G' - g L', with g = k_p - l A_pp / 2.
  Matrix l = basis_.at(here);
  const Matrix g(count, pivots);
  Matrix k(count, free_);
  kernel.table(here, all.slice(free_, all.size()), false, g);
  kernel.table(here, all.slice(0, free_), false, k);
  simd::subtractProduct(g, l, halfCorner_, count, pivots, pivots);
  simd::subtractProduct(k, l, coupling(), count, free_, pivots);
  simd::subtractProduct(k, g, lagrange(), count, free_, pivots);
  const std::vector<double> explained = factor_.quadraticForms(k, count, monitor);

  const Matrix own(kRowStep, kRowStep);
  for (std::size_t i = 0; i < count; ++i) {
    const Sites few = here.slice(i, std::min(count, i + kRowStep));
    if (i % kRowStep == 0) kernel.table(few, few, false, own);
    double variance = own(i % kRowStep, i % kRowStep) - explained[i];
    for (std::size_t a = 0; a < pivots; ++a) variance -= 2 * l(i, a) * g(i, a);
    variances[i] = std::max(variance, 0.0) + design_.nugget;
  }
  return {std::move(l), std::move(k)};
}

std::vector<double> Factorisation::variances(const Places& places, const Monitor& monitor,
                                             double level) const {
  std::vector<double> result(places.size());
  parallelRanges(places.size(), kPlacesReducedAtOnce, monitor.quiet(),
                 [&](std::size_t first, std::size_t last) {
                   reducedAt(places, first, last, level, &result[first], monitor);
                 });
  return result;
}

// A prediction is the polynomial through the pivots' values, plus the regression on the whitened contrasts.
std::vector<double> Factorisation::krige(const Places& places, Block values, std::size_t sets,
                                         const Monitor& monitor) const {
  const std::size_t pivots = basis_.size();
  const Matrix contrasts(sets, free_);
  const Matrix atPivots(sets, pivots);
  for (std::size_t k = 0; k < order_.size(); ++k)
    std::copy_n(values.column(order_[k]), sets, k < free_ ? contrasts.column(k) : atPivots.column(k - free_));
  simd::subtractProduct(contrasts, atPivots, lagrange(), sets, free_, pivots);
  std::ignore = factor_.quadraticForms(contrasts, sets, monitor);

  const std::size_t count = places.size();
  std::vector<double> result((sets + 1) * count);
  parallelRanges(count, kPlacesReducedAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    const ReducedPlaces reduced = reducedAt(places, first, last, 0, &result[sets * count + first], monitor);
    const Matrix negated(last - first, sets);
    simd::subtractProduct(negated, reduced.covariances, contrasts, last - first, sets, free_);
    simd::subtractProduct(negated, reduced.lagrange, atPivots, last - first, sets, pivots);
    for (std::size_t k = 0; k < sets; ++k)
      std::transform(negated.column(k), negated.column(k) + (last - first), &result[k * count + first],
                     std::negate());
  });
  return result;
}

Matrix Factorisation::whitening(const Monitor& monitor) const {
  Matrix factor(order_.size(), free_);
  for (std::size_t i = 0; i < free_; ++i) {
    factor(order_[i], i) = 1;
    for (std::size_t a = 0; a < basis_.size(); ++a) factor(order_[free_ + a], i) = -lagrange()(i, a);
  }
  std::ignore = factor_.quadraticForms(factor, order_.size(), monitor);
  return factor;
}

double Factorisation::logDeterminant() const {
  // The last term makes the contrasts [I, -L] orthonormal, so that the choice of pivots does not matter.
  const auto pivots = static_cast<Eigen::Index>(basis_.size());
  Eigen::MatrixXd gram = Eigen::MatrixXd::Identity(pivots, pivots);
  for (Eigen::Index a = 0; a < pivots; ++a) {
    const double* column = lagrange().column(a);
    for (Eigen::Index b = a; b < pivots; ++b) {
      gram(b, a) += std::transform_reduce(column, column + free_, lagrange().column(b), 0.0);
    }
  }
  const double contrasts = 2 * gram.llt().matrixLLT().diagonal().array().log().sum();
  return factor_.logDeterminant() - contrasts;
}

}  // namespace loft
