#include "spline/system.hpp"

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
/// A larger system has its residual measured whatever the bound says.
constexpr std::size_t kAlwaysMeasured = 400;

double largestSize(std::span<const double> values) {
  double largest = 0;
  for (const double v : values) largest = std::isnan(v) ? kInfinity : std::max(largest, std::abs(v));
  return largest;
}

}  // namespace

System::System(Design design, const Conditions& conditions, const Monitor& monitor) {
  spline_.design = std::move(design);
  arrange(conditions);

  // If rounding makes a pivot vanish, the diagonal is lifted a little; refinement then takes back what it
  // can. A large system starts lifted, since a second try would cost as much as the first.
  std::vector<double> sizes;
  double lift = free_ > 2000 ? 4 * kEpsilon : 0;
  for (;; lift = std::max(32 * lift, 16 * kEpsilon)) {
    require(lift < 1e-3,
            "The spline's equations cannot be solved with these settings. Try smoothing, a lower "
            "order or another length scale.");
    Matrix reduced = reduce(sizes, monitor.quiet());
    std::vector<double> floors(free_);
    for (std::size_t i = 0; i < free_; ++i) {
      reduced(i, i) += lift * sizes[i];
      floors[i] = kEpsilon * sizes[i];
    }
    if (auto factor = Cholesky::of(std::move(reduced), std::move(floors), monitor)) {
      factor_ = std::move(*factor);
      break;
    }
  }

  std::vector<double> atPivots(basis_.size());
  spline_.weights.assign(z_.size(), 0);
  addSolution(z_, atPivots);

  for (std::size_t i = 0; i < free_; ++i) rounding_ += kEpsilon * sizes[i] * std::abs(spline_.weights[i]);
  const auto [low, high] = std::minmax_element(z_.begin(), z_.end());
  if (lift > 0 || free_ > kAlwaysMeasured || !(rounding_ <= 1e-8 * (*high - *low))) refine(atPivots, monitor);

  basis_.expand(atPivots, [&](Monomial m, double value) { spline_.polynomial[m.t][m.y][m.x] = value; });
  // The weights annihilate constants if the null space has them, so an offset can go, with its rounding.
  const double offset = spline_.design.kernel->nullSpace().x > 0 && conditions.dx.empty() ? z_.back() : 0;
  for (std::size_t k = 0; k < z_.size(); ++k) scale_ += spline_.weights[k] * (z_[k] - offset);
  scale_ = std::abs(scale_) / real(std::max<std::size_t>(free_, 1));
}

void System::arrange(const Conditions& conditions) {
  const std::size_t count = conditions.size();
  const Design& design = spline_.design;
  const Frame& frame = design.frame;
  const bool derivatives = !conditions.dx.empty();
  spline_.sites = design.sitesOf(conditions);
  basis_ =
      NullBasis(design.kernel->nullSpace(), spline_.sites.view(), frame(design.focus), design.localRadius());

  const std::size_t pivots = basis_.size();
  free_ = count - pivots;
  order_.resize(count);
  std::iota(order_.begin(), order_.end(), 0);
  for (std::size_t a = 0; a < pivots; ++a) {
    const std::size_t at = std::find(order_.begin(), order_.end(), basis_.pivots()[a]) - order_.begin();
    std::swap(order_[at], order_[free_ + a]);
    spline_.sites.swap(at, free_ + a);
  }

  z_.resize(count);
  noise_.resize(count);
  border_ = Matrix(free_, pivots + std::max(2 * pivots, roundUp(pivots, kColumnStep)));
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = order_[k];
    const double toFrame =
        derivatives ? std::pow(frame.xx, -conditions.dx[i]) * std::pow(frame.yy, -conditions.dy[i]) : 1;
    z_[k] = conditions.z[i] * toFrame;
    noise_[k] = design.nugget * square(toFrame) * (conditions.noise.empty() ? 1 : conditions.noise[i]);
  }
  for (std::size_t a = 0; a < pivots; ++a) {
    for (std::size_t k = 0; k < free_; ++k) {
      border_(k, a) = border_(k, 2 * pivots + a) = basis_.atSites()(order_[k], a);
    }
  }
}

Matrix System::reduce(std::vector<double>& sizes, const Monitor& monitor) {
  const Kernel& kernel = *spline_.design.kernel;
  const std::size_t pivots = basis_.size();
  const Sites all = spline_.sites.view();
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
  sizes.assign(free_, 0);
  const auto fill = [&](std::size_t first, std::size_t last) {
    kernel.table(all.slice(first, free_), all.slice(first, last), true, reduced.from(first, first));
    for (std::size_t a = 0; a < pivots; ++a) {
      const double* l = lagrange().column(a);
      const double* g = coupling().column(a);
      for (std::size_t j = first; j < last; ++j)
        sizes[j] += std::abs(l[j] * g[j]) + 2 * cornerSize * square(l[j]);
    }
    for (std::size_t j = first; j < last; ++j) {
      sizes[j] += std::abs(reduced(j, j));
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

void System::addSolution(const std::vector<double>& z, std::vector<double>& atPivots) {
  const std::size_t pivots = basis_.size();
  std::vector<double> w;
  w.reserve(z.size() + kRowStep);
  w = z;
  for (std::size_t a = 0; a < pivots; ++a) {
    for (std::size_t i = 0; i < free_; ++i) w[i] -= lagrange()(i, a) * z[free_ + a];
  }
  factor_.solve(w);
  for (std::size_t i = 0; i < free_; ++i) spline_.weights[i] += w[i];
  // The pivots' weights are -L' w, and the polynomial there is z_p - G' w - A_pp w_p / 2.
  for (std::size_t a = 0; a < pivots; ++a) {
    const double weight = -std::transform_reduce(w.begin(), w.end(), lagrange().column(a), 0.0);
    spline_.weights[free_ + a] += weight;
    atPivots[a] += z[free_ + a] - std::transform_reduce(w.begin(), w.end(), coupling().column(a), 0.0);
    for (std::size_t b = 0; b < pivots; ++b) atPivots[b] -= halfCorner_(b, a) * weight;
  }
}

std::vector<double> System::residual(const std::vector<double>& atPivots, const Monitor& monitor) const {
  const Sites all = spline_.sites.view();
  std::vector<double> result(z_.size());
  parallelRanges(z_.size(), kStrip, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    const Matrix sums(last - first, 1);
    spline_.design.kernel->sum(all.slice(first, last), all, spline_.weights.data(), 1, sums);
    for (std::size_t k = first; k < last; ++k) {
      result[k] = z_[k] - noise_[k] * spline_.weights[k] - sums(k - first, 0);
      for (std::size_t a = 0; a < basis_.size(); ++a)
        result[k] -= basis_.atSites()(order_[k], a) * atPivots[a];
    }
  });
  return result;
}

void System::refine(std::vector<double>& atPivots, const Monitor& monitor) {
  constexpr int kMostSteps = 6;
  const double rounding = 64 * kEpsilon * largestSize(z_);
  std::vector<double> left = residual(atPivots, monitor);
  double largest = largestSize(left);
  for (int step = 0; step < kMostSteps && largest > rounding; ++step) {
    std::vector<double> weights = spline_.weights;
    std::vector<double> better = atPivots;
    addSolution(left, better);
    std::vector<double> next = residual(better, monitor);
    const double before = largest;
    if (!(largestSize(next) < before)) {
      spline_.weights = std::move(weights);
      break;
    }
    atPivots = std::move(better);
    left = std::move(next);
    largest = largestSize(left);
    if (largest > before / 2) break;
  }
  misfit_ = largest > rounding ? largest : 0;
}

System::LeftOut System::leaveOneOut(const Monitor& monitor) const {
  // The error is w_i / H_ii and its variance 1 / H_ii, where H = [I; -L'] (reduced matrix)^-1 [I, -L].
  std::vector<double> diagonal = factor_.inverseDiagonal(monitor);
  const Matrix rows(basis_.size(), free_);
  std::vector<bool> needed(basis_.size());
  for (std::size_t a = 0; a < basis_.size(); ++a) {
    for (std::size_t i = 0; i < free_; ++i) rows(a, i) = lagrange()(i, a);
    needed[a] = largestSize({lagrange().column(a), free_}) < 1e-9;
  }
  const std::vector<double> forms = factor_.quadraticForms(rows, basis_.size(), monitor);
  for (std::size_t a = 0; a < basis_.size(); ++a) diagonal.push_back(needed[a] ? kNaN : forms[a]);

  LeftOut result{std::vector<double>(z_.size()), std::vector<double>(z_.size())};
  for (std::size_t k = 0; k < z_.size(); ++k) {
    result.errors[order_[k]] = spline_.weights[k] / diagonal[k];
    result.variances[order_[k]] = 1 / diagonal[k];
  }
  return result;
}

std::vector<Point> System::slopes() const {
  const std::vector<Point> atSites = spline_.slopesAtSites();
  std::vector<Point> result(atSites.size());
  for (std::size_t k = 0; k < result.size(); ++k) result[order_[k]] = atSites[k];
  return result;
}

std::vector<double> System::smoothedAway() const {
  std::vector<double> result(z_.size());
  for (std::size_t k = 0; k < z_.size(); ++k) result[order_[k]] = noise_[k] * spline_.weights[k];
  return result;
}

std::vector<double> System::variances(const Places& places, const Monitor& monitor, double level) const {
  const Kernel& kernel = *spline_.design.kernel;
  const std::size_t pivots = basis_.size();
  const Sites all = spline_.sites.view();
  std::vector<double> result(places.size());
  parallelRanges(places.size(), 96, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    const std::size_t count = last - first;
    const SiteList list = spline_.localSites(places, first, last, level);
    const Sites here = list.view();
    // A place is reduced like a free site: k - l G' - g L', with g = k_p - l A_pp / 2.
    const Matrix l = basis_.at(here);
    const Matrix g(count, pivots);
    const Matrix k(count, free_);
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
      result[first + i] = std::max(variance, 0.0) + spline_.design.nugget;
    }
  });
  return result;
}

System::Whitening System::whitening(const Monitor& monitor) const {
  Matrix factor(z_.size(), free_);
  for (std::size_t i = 0; i < free_; ++i) {
    factor(order_[i], i) = 1;
    for (std::size_t a = 0; a < basis_.size(); ++a) factor(order_[free_ + a], i) = -lagrange()(i, a);
  }
  std::ignore = factor_.quadraticForms(factor, z_.size(), monitor);
  return {std::move(factor), free_, logDeterminant()};
}

double System::deviance() const {
  return real(free_) * std::log(scale_ + std::numeric_limits<double>::min()) + logDeterminant();
}

double System::logDeterminant() const {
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
