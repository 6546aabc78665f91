#include "selection/response_choice.hpp"

#include <mutex>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "base/search.hpp"
#include "covariates/regression.hpp"
#include "grids/cells.hpp"

namespace loft {
namespace {

using Term = ResponseBasis::Term;
using Parts = std::vector<Response::Part>;

/// The regression takes up to this many points in one system, which is solved in a few milliseconds.
constexpr std::size_t kMostInOneGroup = 400;
/// A larger survey is sampled in groups of neighbours that count as independent: a composite likelihood.
/// 3,072 points give a slope to 2% of the residuals' spread.
constexpr std::size_t kMostLearntFrom = 3072;
constexpr std::size_t kGroupSize = 48;
/// The mean, the slope and the residuals' variogram use up three points, and three more must test them.
constexpr std::size_t kFewestToLearnFrom = 6;

/// The variogram models that are tried for the residuals: kernels with ranges in spacings, and nuggets.
constexpr std::array<std::pair<KernelChoice::Kernel, double>, 8> kResidualKernels{
    {{KernelChoice::Linear, 2},
     {KernelChoice::Linear, 6},
     {KernelChoice::Linear, 0},
     {KernelChoice::Rough, 12},
     {KernelChoice::ThinPlate, 12},
     {KernelChoice::Cubic, 12},
     {KernelChoice::Multiquadric, 2},
     {KernelChoice::Multiquadric, 6}}};
constexpr std::array kResidualSmoothings{1e-3, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 300.0, 1e5};

/// The deviance that a covariate must save, as in Akaike's criterion. A raster of noise saves more in about
/// one draw of a hundred. With several covariates, a Bonferroni term keeps that rate for all together.
constexpr double kCovariatePenalty = 5;
/// The extra penalty for a covariate that helps only with a curve or a varying slope. Many functions together
/// fit noise far more often than one.
constexpr double kPenaltyWithoutSlope = 10;
/// The penalty for a further term of a covariate. It is small, since a useless term is also shrunk to zero.
constexpr double kTermPenalty = 2;
/// The least weight of a trial in the average, where the best has 1. A lighter one hardly changes the map.
constexpr double kLeastWeight = 0.05;
/// Akaike weights are exp(-cost / 2). Their square roots are taken, since the costs are noisy.
constexpr double kCostPerLogWeight = 4;

class ResponseTrials {
 public:
  ResponseTrials(const Cloud& cloud, const CovariateTable& table, std::span<const std::uint32_t> usable,
                 const Domain& domain, const Monitor& monitor)
      : cloud_(cloud), table_(table), monitor_(monitor.quiet()) {
    const std::size_t groups =
        usable.size() <= kMostInOneGroup ? 1 : std::min(usable.size(), kMostLearntFrom) / kGroupSize;
    const std::vector<std::size_t> sample = clusteredSample(usable.size(), kMostLearntFrom, groups);
    for (std::size_t k = 0; k < groups; ++k) {
      std::map<std::size_t, std::vector<std::uint32_t>> byPart;
      for (std::size_t i = k * sample.size() / groups; i < (k + 1) * sample.size() / groups; ++i) {
        const std::uint32_t id = usable[sample[i]];
        byPart[domain.locate(cloud.samples().position(id)).part].push_back(id);
      }
      for (auto& [part, own] : byPart) addGroup(std::move(own), domain.parts()[part]);
    }
    // Where the map's sides meet, a slope that varied with x would jump there.
    Box body = cloud.body();
    if (domain.wraps()) body.east = body.west;
    Places positions;
    for (const std::uint32_t id : ids_) positions.add(cloud.samples().position(id));
    std::vector<double> column(usable.size());
    for (std::size_t k = 0; k < table.width; ++k) {
      for (std::size_t i = 0; i < usable.size(); ++i) column[i] = table.row(usable[i])[k];
      bases_.push_back(ResponseBasis::of(column, positions, body));
    }
  }

  struct Trial {
    Parts parts{};
    /// The residuals' kernel and smoothing.
    Setting residuals{1, kResidualSmoothings.size() / 2};
    Regression::Solution solution{};
    double cost = kInfinity;
  };

  [[nodiscard]] const std::vector<std::uint32_t>& ids() const { return ids_; }
  [[nodiscard]] const std::vector<ResponseBasis>& bases() const { return bases_; }

  [[nodiscard]] std::optional<SplineModel> residualsOf(const Trial& trial) const {
    return groups_.size() == 1 && !trial.parts.empty() ? std::optional(modelOf(trial.residuals))
                                                       : std::nullopt;
  }

  /// A trial of these parts, with the residual variogram of another trial.
  [[nodiscard]] Trial changed(const Trial& from, const Parts& parts) const {
    return run(parts, columnsOf(parts), from.residuals);
  }

  /// The trial, with the residual variogram that suits its parts best.
  [[nodiscard]] Trial tuned(const Trial& trial) const {
    const Eigen::MatrixXd columns = columnsOf(trial.parts);
    const Setting best = cheapestSetting(
        {kResidualKernels.size(), kResidualSmoothings.size()}, trial.residuals,
        [&](const Setting& setting) { return run(trial.parts, columns, setting).cost; }, &monitor_);
    return run(trial.parts, columns, best);
  }

 private:
  void addGroup(std::vector<std::uint32_t> ids, const Domain::Part& part) {
    if (ids.size() < 2) return;
    Neighbourhood group = NeighbourSearch(cloud_, {}).of(std::move(ids), {});
    for (std::size_t i = 0; i < group.points.size(); ++i) {
      Point at{group.points.x[i], group.points.y[i]};
      if (part.chart != nullptr) at = part.chart->project(at);
      group.points.x[i] = at.x;
      group.points.y[i] = at.y;
      group.footprint.add(at);
    }
    group.bounds = group.footprint;
    if (!(group.radius() > 0)) return;
    if (part.lines != nullptr) part.lines->cut(group);
    ids_.insert(ids_.end(), group.ids.begin(), group.ids.end());
    groups_.push_back(std::move(group));
  }

  [[nodiscard]] SplineModel modelOf(const Setting& residuals) const {
    const auto [kernel, range] = kResidualKernels.at(residuals[0]);
    return {kernel, range * cloud_.spacing(), kResidualSmoothings.at(residuals[1]), {cloud_.spacing()}};
  }

  [[nodiscard]] Eigen::MatrixXd columnsOf(const Parts& parts) const {
    const Response response{bases_, parts};
    Eigen::MatrixXd columns;
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      const Eigen::VectorXd row =
          response.functionsAt(table_.row(ids_[i]), cloud_.samples().position(ids_[i]));
      columns.resize(indexOf(ids_.size()), row.size());
      columns.row(indexOf(i)) = row;
    }
    return columns;
  }

  /// Null if it cannot be solved.
  [[nodiscard]] const Regression* regressionFor(const Setting& residuals) const {
    Cached& cached = regressions_.at(residuals[0]).at(residuals[1]);
    const std::scoped_lock lock(cached.mutex);
    if (!std::exchange(cached.tried, true)) {
      try {
        cached.regression.emplace(groups_, modelOf(residuals), monitor_);
      } catch (const Error&) {
        // The search goes on with the other variograms.
      }
    }
    return cached.regression ? &*cached.regression : nullptr;
  }

  [[nodiscard]] Trial run(const Parts& parts, const Eigen::MatrixXd& columns,
                          const Setting& residuals) const {
    monitor_.check();
    Trial trial{parts, residuals};
    const Regression* regression = regressionFor(residuals);
    if (regression == nullptr) return trial;
    std::vector<std::size_t> runs;
    double penalty = 0;
    for (const Response::Part& part : parts) {
      runs.push_back(ResponseBasis::size(part.term));
      penalty +=
          part.term == Term::Slope ? kCovariatePenalty + 2 * std::log(real(bases_.size())) : kTermPenalty;
    }
    trial.solution = regression->solve(columns, runs);
    // The cost is the mean of two deviances. That of the likelihood is steadier, and that of the
    // leave-one-out
    // errors relies less on the variogram model.
    double squares = std::numeric_limits<double>::min();
    for (std::size_t i = 0; i < ids_.size(); ++i)
      squares += cloud_.weight(ids_[i]) * square(trial.solution.errors(indexOf(i)));
    trial.cost =
        std::fmin(penalty + (trial.solution.deviance + real(ids_.size()) * std::log(squares)) / 2, kInfinity);
    return trial;
  }

  struct Cached {
    std::mutex mutex;
    bool tried = false;
    std::optional<Regression> regression;
  };

  const Cloud& cloud_;
  const CovariateTable& table_;
  Monitor monitor_;
  std::vector<Neighbourhood> groups_;
  std::vector<std::uint32_t> ids_;
  std::vector<ResponseBasis> bases_;
  mutable std::array<std::array<Cached, kResidualSmoothings.size()>, kResidualKernels.size()> regressions_;
};

/// Every way to add a term. A covariate may also enter with a second term, since a peak has no slope on
/// average.
std::vector<Parts> extensionsOf(const Response& response) {
  std::vector<Parts> extensions;
  for (std::size_t k = 0; k < response.bases.size(); ++k) {
    if (!response.bases[k].varies()) continue;
    Parts sloped = response.parts;
    if (!response.uses(k)) {
      sloped.push_back({k, Term::Slope});
      extensions.push_back(sloped);
    }
    for (const Term term : {Term::Curve, Term::WideSlopes, Term::NarrowSlopes}) {
      if (response.has(k, term)) continue;
      extensions.push_back(sloped);
      extensions.back().push_back({k, term});
    }
  }
  return extensions;
}

/// The weighted average of the trials that use no other covariates than the best one does (Buckland, Burnham
/// and Augustin, Model selection: an integral part of inference).
ChosenResponse averageOf(std::vector<ResponseTrials::Trial> pool, const ResponseTrials::Trial& best,
                         const ResponseTrials& trials) {
  ChosenResponse chosen{{trials.bases(), best.parts}, best.parts, trials.ids()};
  Response& response = chosen.response;
  const auto weightOf = [&](const ResponseTrials::Trial& trial) {
    return std::exp((best.cost - trial.cost) / kCostPerLogWeight);
  };
  std::ranges::stable_sort(pool, {}, &ResponseTrials::Trial::cost);
  std::vector<ResponseTrials::Trial> members;
  double total = 0;
  for (ResponseTrials::Trial& trial : pool) {
    const auto same = [&](const ResponseTrials::Trial& other) {
      return std::ranges::is_permutation(other.parts, trial.parts);
    };
    if (weightOf(trial) < kLeastWeight || std::ranges::any_of(members, same) ||
        !std::ranges::all_of(trial.parts,
                             [&](const Response::Part& part) { return response.uses(part.covariate); }))
      continue;
    total += weightOf(trial);
    std::ranges::copy_if(trial.parts, std::back_inserter(response.parts), [&](const Response::Part& part) {
      return !response.has(part.covariate, part.term);
    });
    members.push_back(std::move(trial));
  }

  const Eigen::Index width = response.startOf(std::nullopt);
  response.coefficients.setZero(width);
  response.covariance.setZero(width, width);
  chosen.errors = Eigen::VectorXd::Zero(indexOf(chosen.ids.size()));
  Eigen::VectorXd withinKriging = chosen.errors;
  for (const ResponseTrials::Trial& member : members) {
    std::vector<Eigen::Index> at;
    for (const Response::Part& part : member.parts) {
      for (std::size_t k = 0; k < ResponseBasis::size(part.term); ++k)
        at.push_back(response.startOf(part) + indexOf(k));
    }
    const double share = weightOf(member) / total;
    const Regression::Solution& own = member.solution;
    response.coefficients(at) += share * own.coefficients;
    response.covariance(at, at) += share * (own.covariance + own.coefficients * own.coefficients.transpose());
    chosen.errors += share * own.errors;
    withinKriging += share * own.errors.cwiseQuotient(own.optimism);
  }
  if (const double factor = chosen.errors.norm() / withinKriging.norm(); std::isfinite(factor))
    response.leverageFactor = std::max(1.0, factor);
  response.covariance -= response.coefficients * response.coefficients.transpose();
  return chosen;
}

}  // namespace

ChosenResponse chooseResponse(const Cloud& cloud, const CovariateTable& table,
                              std::span<const std::size_t> excluded, const Domain& domain,
                              const Monitor& monitor) {
  std::vector<std::uint32_t> usable(cloud.size());
  std::iota(usable.begin(), usable.end(), 0);
  std::erase_if(usable, [&](std::uint32_t id) { return std::ranges::binary_search(excluded, id); });
  const ResponseTrials trials(cloud, table, usable, domain, monitor);
  ChosenResponse chosen{{trials.bases()}};
  if (trials.ids().size() < kFewestToLearnFrom) return chosen;

  ResponseTrials::Trial best = trials.tuned({});
  std::vector<ResponseTrials::Trial> pool{best};
  for (bool better = std::isfinite(best.cost); better;) {
    const std::vector<Parts> extensions = extensionsOf({trials.bases(), best.parts});
    if (extensions.empty()) break;
    std::vector<ResponseTrials::Trial> tried(extensions.size());
    parallelFor(tried.size(), monitor.quiet(),
                [&](std::size_t i) { tried[i] = trials.changed(best, extensions[i]); });
    const auto costToEnter = [&](const ResponseTrials::Trial& trial) {
      return trial.cost + (trial.parts.size() > best.parts.size() + 1 ? kPenaltyWithoutSlope : 0);
    };
    ResponseTrials::Trial next = trials.tuned(*std::ranges::min_element(tried, {}, costToEnter));
    // The model without the new term gets the better variogram too, so that the comparison is fair.
    if (next.residuals != best.residuals) {
      pool.push_back(trials.tuned(trials.changed(next, best.parts)));
      if (pool.back().cost < best.cost) best = pool.back();
    }
    pool.push_back(next);
    std::ranges::move(tried, std::back_inserter(pool));
    better = costToEnter(next) < best.cost;
    if (better) best = std::move(next);
  }
  if (!std::isfinite(best.cost)) return chosen;

  chosen = averageOf(std::move(pool), best, trials);
  chosen.residuals = trials.residualsOf(best);
  chosen.otherErrors.assign(table.width, chosen.errors);
  parallelFor(table.width, monitor, [&](std::size_t k) {
    if (!trials.bases()[k].varies()) return;
    ResponseTrials::Trial other = best;
    const bool used =
        std::erase_if(other.parts, [&](const Response::Part& part) { return part.covariate == k; }) > 0;
    if (!used) other.parts.push_back({k, Term::Slope});
    chosen.otherErrors[k] = (used ? trials.tuned(other) : trials.changed(best, other.parts)).solution.errors;
  });
  return chosen;
}

}  // namespace loft
