#include "surface/group_offsets.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>
#include <deque>

#include "base/parallel.hpp"
#include "model/patch_spline.hpp"
#include "model/surface_model.hpp"
#include "points/contours.hpp"
#include "selection/candidates.hpp"
#include "selection/local_likelihood.hpp"
#include "selection/validator.hpp"
#include "surface/censored_values.hpp"

namespace loft {
namespace {

/// The likelihood is that of overlapping neighbourhoods, of 32 block means. There is one to so
/// many means, and each counts by that share of its means.
constexpr std::size_t kMeansPerNeighbourhood = 12;
constexpr std::size_t kInnerMeans = 32;
/// Each neighbourhood has a quadratic of its own. Otherwise all those along a valley would count its curve as
/// evidence for offsets.
constexpr int kGroundDegree = 2;
/// More means than this take several seconds, so the blocks are then wider.
constexpr double kMostMeans = 50000;
/// The smoothing is tuned on so many neighbourhoods, from this weight on.
constexpr std::size_t kNeighbourhoodsToTune = 128;
constexpr double kFirstSmoothing = 0.1;
/// The offsets and the neighbourhoods' scales are estimated in turn so often. More changes them by under 1%.
constexpr int kLevellingRounds = 3;
/// The standard deviations that are tried for the offsets: that of the values, halved up to so many times.
constexpr int kMostStepHalvings = 10;
/// Twice the logarithm of a Bayes factor that is very strong evidence: Kass and Raftery, Bayes factors.
constexpr double kVeryStrong = 10;

/// The mean of each group's points in each square block. That leaves the survey about as dense along its
/// lines as across them, so that a neighbourhood has several. Its groups become indices into `labels`.
CloudPtr meansOfGroups(const Subset& subset, double side, const std::vector<double>& labels,
                       const Monitor& monitor) {
  const Cloud& cloud = *subset.fitted;
  const Samples& samples = cloud.samples();
  std::map<std::array<double, 3>, std::array<double, 4>> sums;
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    if (subset.isLineSample(i)) continue;
    const auto label =
        std::isnan(samples.group[i]) ? labels.end() : std::ranges::lower_bound(labels, samples.group[i]);
    auto& [weight, x, y, z] = sums[{std::floor(samples.x[i] / side), std::floor(samples.y[i] / side),
                                    real(label - labels.begin())}];
    weight += cloud.weight(i);
    x += cloud.weight(i) * samples.x[i];
    y += cloud.weight(i) * samples.y[i];
    z += cloud.weight(i) * (samples.z[i] - subset.mean);
  }
  Samples means;
  for (const auto& [key, sum] : sums) {
    append(means, {sum[1] / sum[0], sum[2] / sum[0]}, sum[3] / sum[0]);
    means.group.push_back(key[2]);
  }
  if (means.size() == 0) return nullptr;
  return std::make_shared<const Cloud>(std::move(means), Duplicates::Mean, monitor,
                                       [](Point, Point) { return true; });
}

class Levelling {
 public:
  Levelling(const Observations& observations, const std::vector<double>& labels, const Monitor& monitor)
      : groups_(static_cast<Eigen::Index>(labels.size())),
        spread_(std::sqrt(observations.variance())),
        offsets_(Eigen::VectorXd::Zero(groups_ + 1)) {
    const Cloud& points = observations.trusted();
    const double side = std::max(Validator(observations, monitor).lengths().gap,
                                 points.spacing() * std::sqrt(real(points.size()) / kMostMeans));
    spline_ = {.kernel = KernelChoice::Cubic, .smoothing = kFirstSmoothing, .lengths = {side, side}};
    for (const Subset& subset : observations.subsets()) {
      if (const CloudPtr means =
              subset.takesSpline() ? meansOfGroups(subset, side, labels, monitor) : nullptr)
        addNeighbourhoods(*means, subset.part->lines);
    }
  }

  /// Returns the evidence for the offsets.
  double solve(const Monitor& monitor) {
    if (locals_.empty() || !(spread_ > 0)) return 0;
    double evidence = 0;
    for (int round = 0; round < kLevellingRounds; ++round) {
      if (round > 0) tuneSmoothing(monitor);
      parallelFor(locals_.size(), monitor, [&](std::size_t k) { whiten(locals_[k], monitor); });
      evidence = estimate(monitor);
    }
    return evidence;
  }

  [[nodiscard]] double offset(std::size_t group) const { return offsets_(static_cast<Eigen::Index>(group)); }

 private:
  struct Local {
    Neighbourhood near{};
    /// For each mean. The last index is that of the points without a group, whose offset is 0.
    std::vector<Eigen::Index> groups{};
    /// The inverse covariance of its values, in the kernel's units, and their variance in those units.
    Eigen::MatrixXd precision{};
    double scale = 0;
  };

  void addNeighbourhoods(const Cloud& means, const LineNetwork* lines) {
    const NeighbourSearch search(means, {.perOctant = 0});
    for (const std::size_t centre :
         evenSample(means.size(), divideUp(means.size(), kMeansPerNeighbourhood))) {
      Local local{search.around(means.samples().position(centre), kInnerMeans, -1)};
      if (local.near.ids.size() < kMeansPerNeighbourhood || !(local.near.radius() > 0)) continue;
      if (lines != nullptr) lines->cut(local.near);
      for (const std::uint32_t id : local.near.ids)
        local.groups.push_back(static_cast<Eigen::Index>(means.samples().group[id]));
      locals_.push_back(std::move(local));
    }
  }

  [[nodiscard]] static Eigen::Map<const Eigen::VectorXd> valuesOf(const Local& local) {
    return {local.near.points.z.data(), static_cast<Eigen::Index>(local.groups.size())};
  }

  void tuneSmoothing(const Monitor& monitor) {
    std::vector<Neighbourhood> levelled;
    for (const std::size_t k : evenSample(locals_.size(), kNeighbourhoodsToTune)) {
      std::vector<double>& z = levelled.emplace_back(locals_[k].near).points.z;
      for (std::size_t i = 0; i < z.size(); ++i) z[i] -= offsets_(locals_[k].groups[i]);
    }
    // Means of two lines may coincide, so there must be some smoothing.
    const std::vector<double> weights = smoothingCandidates({Smoothing::CrossValidated});
    LocalLikelihood(std::move(levelled)).tuneSmoothing(spline_, std::span(weights).subspan(1), monitor);
  }

  void whiten(Local& local, const Monitor& monitor) const {
    const Factorisation factorisation(designOf(spline_, local.near, {}, kGroundDegree), local.near.points,
                                      monitor);
    const Matrix whitening = factorisation.whitening(monitor);
    const Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>> contrasts(
        whitening.data, valuesOf(local).size(), static_cast<Eigen::Index>(factorisation.contrasts()),
        Eigen::OuterStride<>(static_cast<Eigen::Index>(whitening.stride)));
    local.precision = contrasts.lazyProduct(contrasts.transpose());
    const Eigen::VectorXd levelled = valuesOf(local) - offsets_(local.groups);
    local.scale = levelled.dot(local.precision.lazyProduct(levelled)) / real(factorisation.contrasts());
  }

  /// Sets the offsets, with the standard deviation for which the marginal likelihood is greatest. Returns
  /// twice the logarithm of its ratio to the likelihood without offsets.
  double estimate(const Monitor& monitor) {
    std::vector<double> scales;
    for (const Local& local : locals_) scales.push_back(local.scale);
    // A neighbourhood that happens to be flat must not decide alone.
    const double usualScale =
        quantile(std::move(scales), 0.5) + std::numeric_limits<float>::epsilon() * square(spread_);
    std::map<std::pair<Eigen::Index, Eigen::Index>, double> sums;
    Eigen::VectorXd right = Eigen::VectorXd::Zero(groups_ + 1);
    for (const Local& local : locals_) {
      const double weight =
          kMeansPerNeighbourhood / real(local.groups.size()) / std::max(local.scale, usualScale);
      const Eigen::VectorXd pulls = local.precision.lazyProduct(valuesOf(local));
      for (Eigen::Index i = 0; i < pulls.size(); ++i) {
        right(local.groups[i]) += weight * pulls(i);
        for (Eigen::Index j = 0; j < pulls.size() && local.groups[i] < groups_; ++j) {
          if (local.groups[j] <= local.groups[i])
            sums[{local.groups[i], local.groups[j]}] += weight * local.precision(i, j);
        }
      }
    }
    std::vector<Eigen::Triplet<double>> entries;
    for (Eigen::Index g = 0; g < groups_; ++g) entries.emplace_back(g, g, 0);
    for (const auto& [at, sum] : sums) entries.emplace_back(at.first, at.second, sum);
    Eigen::SparseMatrix<double> normal(groups_, groups_);
    normal.setFromTriplets(entries.begin(), entries.end());

    double best = 0;
    offsets_.setZero();
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
    for (int halvings = 0; halvings <= kMostStepHalvings; ++halvings) {
      monitor.check();
      const double variance = square(std::ldexp(spread_, -halvings));
      solver.setShift(1 / variance).compute(normal);
      const Eigen::VectorXd offsets = solver.solve(right.head(groups_));
      const double evidence =
          offsets.dot(right.head(groups_)) - (variance * solver.vectorD()).array().log().sum();
      if (!(evidence > best)) continue;
      best = evidence;
      offsets_.head(groups_) = offsets;
    }
    return best;
  }

  Eigen::Index groups_;
  double spread_;
  Eigen::VectorXd offsets_;
  SplineModel spline_;
  std::deque<Local> locals_;
};

}  // namespace

GroupOffsets groupOffsets(const CloudPtr& cloud, const DomainPtr& domain, const SurfaceOptions& options,
                          const Monitor& monitor) {
  const Transform transform = options.model ? options.model->transform : options.transform;
  std::vector<double> labels = cloud->samples().group;
  std::erase_if(labels, [](double label) { return std::isnan(label); });
  if (labels.empty() || transform == Transform::Direction ||
      (options.model && !options.model->offsetsGroups) || !cloud->spansArea() ||
      !contourGroups(*cloud).empty())
    return {};
  std::ranges::sort(labels);
  const std::size_t grouped = labels.size();
  labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
  // The offset of a single point is its noise.
  if (labels.size() < 2 || 2 * labels.size() > grouped) return {};

  const Observations observations(CensoredValues(cloud, monitor).exact(), domain, transform, {}, {}, monitor);
  Levelling levelling(observations, labels, monitor);
  if (levelling.solve(monitor) <= (options.model ? 0 : kVeryStrong)) return {};
  GroupOffsets offsets;
  for (std::size_t k = 0; k < labels.size(); ++k) offsets.emplace(labels[k], levelling.offset(k));
  return offsets;
}

CloudPtr lessOffsets(const CloudPtr& cloud, const GroupOffsets& offsets, Transform transform,
                     const Monitor& monitor) {
  if (offsets.empty()) return cloud;
  Samples samples = cloud->samples();
  for (std::vector<double>* column : {&samples.z, &samples.lower, &samples.upper}) {
    for (std::size_t i = 0; i < column->size(); ++i) {
      double& value = (*column)[i];
      if (std::isnan(samples.group[i]) || std::isinf(value)) continue;
      value = backTransformed(
          transform, Columns<double>{transformed(transform, 0, value) - offsets.at(samples.group[i])});
    }
  }
  return std::make_shared<const Cloud>(std::move(samples), *cloud, monitor);
}

}  // namespace loft
