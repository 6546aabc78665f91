#include "selection/trials.hpp"

#include <bit>
#include "base/parallel.hpp"
#include "model/patch_spline.hpp"
#include "triangles/interpolation.hpp"

namespace loft {
namespace {

/// A neighbourhood for the likelihood has 32 inner points, and 16 outer ones.
constexpr Patching kLikelihoodPatching{.capacity = 46, .octants = {.perOctant = 2}};
/// 128 of them predict 2,000 points, which tell errors apart to 2%. On a small survey there is one to so many
/// points, so that each point is predicted about twice.
constexpr std::size_t kMostNeighbourhoods = 128;
constexpr std::size_t kPointsPerNeighbourhood = 8;
/// So many neighbourhoods on the lines tell their weights to a factor of about two.
constexpr std::size_t kNeighbourhoodsOnLines = 48;
/// So many hold-outs give the weight of natural neighbours to about 0.1.
constexpr std::size_t kHoldoutsForShare = 1000;
/// Of the way from a line to a point: just on the point's side, which is in its compartment.
constexpr double kBesideTheLine = 1e-3;

}  // namespace

Trials::Trials(const Observations& observations, const Validator& validator, double blockSide,
               const Monitor& monitor)
    : observations_(observations),
      validator_(validator),
      lengths_(validator.lengths()),
      searches_(observations.subsets().size()) {
  lengths_ = {std::max(lengths_.spacing, blockSide), std::max(lengths_.gap, blockSide)};
  for (std::size_t k = 0; k < searches_.size(); ++k) {
    const Subset& subset = observations.subsets()[k];
    if (subset.takesSpline())
      searches_[k].emplace(subset, blockSide, lengths_, observations.budget(), monitor);
  }
}

std::size_t Trials::size() const {
  std::size_t count = 0;
  for (const std::optional<PatchSearch>& search : searches_) count += search ? search->measuredCount() : 0;
  return count / observations_.columns().size();
}

double Trials::noiseOfMeans() const {
  double sum = 0;
  for (const std::optional<PatchSearch>& search : searches_)
    sum += search ? real(search->measuredCount()) * search->noiseOfMeans() : 0;
  return sum / real(size() * observations_.columns().size());
}

LocalLikelihood Trials::around(std::span<const std::pair<std::size_t, Holdout>> places, bool cutOnly,
                               const Monitor& monitor) const {
  std::vector<Neighbourhood> neighbourhoods(places.size());
  parallelFor(places.size(), monitor.quiet(), [&](std::size_t i) {
    const auto& [k, place] = places[i];
    if (!searches_[k]) return;
    Neighbourhood near = searches_[k]->around(place, kLikelihoodPatching, monitor);
    for (double& z : near.points.z) z -= observations_.subsets()[k].mean;
    if (!cutOnly || near.cut) neighbourhoods[i] = std::move(near);
  });
  return LocalLikelihood(std::move(neighbourhoods));
}

LocalLikelihood Trials::amongPoints(const Monitor& monitor) const {
  const Cloud& points = observations_.trusted();
  const std::size_t count = std::min(kMostNeighbourhoods, divideUp(size(), kPointsPerNeighbourhood));
  std::vector<std::pair<std::size_t, Holdout>> places;
  for (const std::size_t i : evenSample(points.size(), count)) {
    for (std::size_t column = 0; column < observations_.columns().size(); ++column)
      places.push_back(observations_.locate(column, {.at = points.samples().position(i), .radius = -1}));
  }
  return around(places, false, monitor);
}

LocalLikelihood Trials::onLines(const Monitor& monitor) const {
  std::vector<std::pair<std::size_t, Holdout>> feet;
  const double within = 2 * lengths_.gap;
  for (const auto kind : {&LineNetwork::barriers, &LineNetwork::breaklines}) {
    for (const Holdout& holdout : validator_.holdouts()) {
      const auto [k, own] = observations_.locate(holdout.id % observations_.columns().size(), holdout);
      const LineNetwork* lines = observations_.subsets()[k].part->lines;
      if (lines == nullptr) continue;
      if (const SegmentIndex::Nearest foot = (lines->*kind)().nearest(own.at, within); foot.distance < within)
        feet.emplace_back(k, Holdout{.at = between(foot.at, own.at, kBesideTheLine), .radius = -1});
    }
  }
  std::vector<std::pair<std::size_t, Holdout>> places;
  for (const std::size_t i : evenSample(feet.size(), kNeighbourhoodsOnLines)) places.push_back(feet[i]);
  return around(places, true, monitor);
}

void Trials::prepare(const Patching& patching, const SplineModel& isotropic) {
  patching_ = patching;
  isotropic_ = isotropic;
  folds_.resize(validator_.holdouts().size());
  for (std::vector<Fold>& columns : folds_) {
    for (Fold& fold : columns) fold.anisotropy.reset();
  }
}

Trials::Fold Trials::foldOf(std::size_t column, const Holdout& holdout, const Monitor& monitor) const {
  auto [k, own] = observations_.locate(column, holdout);
  if (!searches_[k]) return {};
  const Cloud& fitted = *observations_.subsets()[k].fitted;
  const auto [distance, id] = fitted.index().nearest(own.at, 1).front();
  // A breakline may have overruled the point.
  if (distance > 0) return {};
  own.z = fitted.samples().z[id];
  return {searches_[k]->around(own, patching_, monitor), own};
}

std::vector<Trials::Fold>& Trials::foldsOf(std::size_t i, const Monitor& monitor) {
  while (folds_[i].size() < observations_.columns().size())
    folds_[i].push_back(foldOf(folds_[i].size(), validator_.holdouts()[i], monitor));
  return folds_[i];
}

double Trials::errorIn(Fold& fold, const SplineModel& spline, const Monitor& monitor) const {
  auto& [near, holdout, anisotropy] = fold;
  if (near.ids.empty()) return kNaN;
  if (spline.localAnisotropy != 0 && !anisotropy) anisotropy = localAnisotropyIn(near, isotropic_, monitor);
  return holdout.z - fitPatch(spline, near, monitor, anisotropy).valueAt(holdout.at, monitor);
}

std::array<std::vector<double>, 2> Trials::besideNaturalNeighbours(const SplineModel& spline,
                                                                   const Monitor& monitor) {
  const std::size_t columns = observations_.columns().size();
  // These are the hold-outs that the last choice tried first, so most have their neighbourhoods already.
  const std::size_t step = std::bit_ceil(divideUp(folds_.size(), kHoldoutsForShare));
  const std::size_t count = divideUp(folds_.size(), step);
  std::array<std::vector<double>, 2> errors;
  errors.fill(std::vector(count * columns, kNaN));
  const Monitor quiet = monitor.quiet();
  parallelRanges(count, kHoldoutsAtOnce, quiet, [&](std::size_t first, std::size_t last) {
    for (std::size_t k = first * columns; k < last * columns; ++k) {
      Fold& fold = foldsOf(k / columns * step, quiet)[k % columns];
      if (fold.near.ids.empty() || fold.near.cut) continue;
      const Conditions& points = fold.near.points;
      const double natural = TriangleInterpolation(points.x, points.y, points.z, {}, quiet)
                                 .valueAt(fold.holdout.at, {.natural = 1});
      const double weight = std::sqrt(fold.holdout.weight);
      errors[0][k] = weight * errorIn(fold, spline, quiet);
      errors[1][k] = weight * (fold.holdout.z - natural);
    }
  });
  return errors;
}

std::size_t Trials::choose(std::span<const SplineModel> splines, const Monitor& monitor, double leastGain) {
  const Monitor quiet = monitor.quiet();
  const Validator::ErrorOf errorOf = [&](std::size_t candidate, std::size_t i) {
    double squares = 0;
    for (Fold& fold : foldsOf(i, quiet)) squares += square(errorIn(fold, splines[candidate], quiet));
    return std::sqrt(squares);
  };
  return validator_.choose(splines.size(), errorOf, monitor, leastGain);
}

}  // namespace loft
