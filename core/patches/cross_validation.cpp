#include "patches/cross_validation.hpp"

#include "base/parallel.hpp"

namespace loft {
namespace {

/// Enough work to be worth a thread's turn.
constexpr std::size_t kFoldsAtOnce = 16;

/// Shares around 95%, each with the normal distribution's quantile of absolute values. Three are steadier
/// than one.
constexpr std::array<std::pair<double, double>, 3> kCoverageQuantiles{
    {{0.925, 1.780}, {0.95, 1.960}, {0.97, 2.170}}};

}  // namespace

Neighbourhood neighbourhoodWithout(const Holdout& holdout, const NeighbourSearch& search, std::size_t inner) {
  PointIndex::Filter kept;
  const std::vector<double>& groups = search.cloud().samples().group;
  if (!std::isnan(holdout.group) && !groups.empty())
    kept = [&](std::uint32_t id) { return groups[id] != holdout.group; };
  return search.around(holdout.at, inner, holdout.radius, kept);
}

CrossValidation::CrossValidation(std::span<const Holdout> holdouts, const Gather& gather,
                                 const Monitor& monitor)
    : folds_(holdouts.size()) {
  parallelRanges(folds_.size(), kFoldsAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) folds_[i] = {holdouts[i], gather(holdouts[i])};
  });
  std::erase_if(folds_, [](const Fold& fold) { return fold.near.ids.empty(); });
}

std::vector<std::size_t> CrossValidation::every(std::size_t step) const {
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < folds_.size(); i += step) indices.push_back(i);
  return indices;
}

std::vector<double> CrossValidation::each(const Rule& rule, const Measure& measure,
                                          std::span<const std::size_t> indices,
                                          const Monitor& monitor) const {
  std::vector<double> result(indices.size());
  const Monitor quiet = monitor.quiet();
  parallelRanges(result.size(), kFoldsAtOnce, quiet, [&](std::size_t from, std::size_t to) {
    for (std::size_t i = from; i < to; ++i) {
      const auto& [holdout, near] = folds_[indices[i]];
      result[i] = measure(rule(near, quiet), holdout, quiet);
    }
  });
  return result;
}

std::vector<double> CrossValidation::errors(const Rule& rule, const Monitor& monitor,
                                            std::size_t step) const {
  return errorsIn(every(step), rule, monitor);
}

std::vector<double> CrossValidation::errorsIn(std::span<const std::size_t> indices, const Rule& rule,
                                              const Monitor& monitor) const {
  const Measure error = [](const Element& element, const Holdout& holdout, const Monitor& inner) {
    return holdout.z - element.valueAt(holdout.at, inner);
  };
  return each(rule, error, indices, monitor);
}

double CrossValidation::score(const Rule& rule, const Monitor& monitor) const {
  return scoreOf(errors(rule, monitor));
}

double CrossValidation::scoreOf(std::span<const double> errors) const {
  std::vector<Holdout> holdouts;
  for (const Fold& fold : folds_) holdouts.push_back(fold.holdout);
  return weightedRms(holdouts, errors);
}

std::vector<double> CrossValidation::expectedErrors(const Rule& rule, const Monitor& monitor) const {
  const Measure expected = [](const Element& element, const Holdout& holdout, const Monitor& inner) {
    return std::sqrt(element.variances({{holdout.at.x}, {holdout.at.y}}, inner)[0]);
  };
  return each(rule, expected, every(1), monitor);
}

double coverageFactor(std::span<const double> errors, std::span<const double> expected) {
  std::vector<double> ratios;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (const double ratio = std::abs(errors[i]) / expected[i]; std::isfinite(ratio)) ratios.push_back(ratio);
  }
  if (ratios.empty()) return 1;
  double sum = 0;
  for (const auto& [share, normal] : kCoverageQuantiles) sum += quantile(ratios, share) / normal;
  return sum / real(kCoverageQuantiles.size());
}

}  // namespace loft
