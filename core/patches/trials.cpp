#include "patches/trials.hpp"

#include <map>

#include "base/parallel.hpp"
#include "points/hull.hpp"

namespace loft {
namespace {

constexpr std::size_t kTrialsAtOnce = 16;

struct Target {
  std::size_t id;
  double hole;
};

/// The point nearest to each of some random places in the hull, with its distance.
std::vector<Target> nearestToPlaces(const Cloud& cloud, std::size_t count, const Monitor& monitor) {
  const Hull hull(cloud.index(), monitor);

  std::vector<Target> found;
  for (std::uint64_t i = 0; found.size() < count && i < 100 * count; ++i) {
    const Point place = scatteredIn(cloud.body(), i);
    if (!hull.contains(place)) continue;
    monitor.check();
    const PointIndex::Neighbour nearest = cloud.index().nearest(place, 1).front();
    found.push_back({nearest.id, nearest.distance});
  }
  return found;
}

/// Pairs the points, ranked by the distance to their own neighbour, with the ranked distances of random
/// places. Where points are spread evenly the two are alike, and only the point itself is left out.
std::vector<Target> targetsOf(const Cloud& cloud, const Trials::Options& options, const Monitor& monitor) {
  std::vector<Target> targets;
  for (const std::size_t id : evenSample(cloud.size(), options.count)) targets.push_back({id, 0});
  if (!options.likeGaps) return targets;
  std::vector<Target> places = nearestToPlaces(cloud, 2000, monitor);
  if (places.empty()) return targets;

  for (Target& target : targets) {
    target.hole = cloud.index().nearest(cloud.samples().position(target.id), 1, 0).front().distance;
  }
  for (auto* list : {&targets, &places}) {
    std::stable_sort(list->begin(), list->end(), [](Target a, Target b) { return a.hole < b.hole; });
  }
  const double widest = cloud.body().longerSide() / 20;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const double wanted = std::min(widest, places[i * places.size() / targets.size()].hole);
    targets[i].hole = wanted > 1.3 * targets[i].hole ? wanted : 0;
  }
  return targets;
}

/// Whether most points have the value of their two nearest neighbours, though no value is that of most.
bool followsContours(const Cloud& cloud, const std::vector<Target>& targets) {
  const std::vector<double>& z = cloud.samples().z;
  std::map<double, std::size_t> levels;
  std::size_t alike = 0;
  std::size_t commonest = 0;
  for (const Target& target : targets) {
    const auto near = cloud.index().nearest(cloud.samples().position(target.id), 2, 0);
    if (near.size() == 2 && z[near[0].id] == z[target.id] && z[near[1].id] == z[target.id]) ++alike;
    commonest = std::max(commonest, ++levels[z[target.id]]);
  }
  return 2 * alike > targets.size() && 3 * commonest < targets.size();
}

}  // namespace

Trials::Trials(const Cloud& cloud, const Options& options, const Monitor& monitor) {
  const std::vector<Target> targets = targetsOf(cloud, options, monitor);
  trials_.resize(targets.size());
  const NeighbourSearch search(cloud, options.octants);
  const bool contours = options.likeGaps && followsContours(cloud, targets);
  parallelRanges(targets.size(), kTrialsAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const std::size_t id = targets[i].id;
      const Point at = cloud.samples().position(id);
      const double z = cloud.samples().z[id];
      const PointIndex::Filter kept = [&](std::uint32_t other) {
        return !contours || cloud.samples().z[other] != z;
      };
      Neighbourhood near = search.around(at, options.inside, contours ? 0 : targets[i].hole, kept);
      const double gap = near.distanceFrom(at);
      trials_[i] = {id, at, z, gap, 2 / (1 + cloud.noise(id)), std::move(near)};
    }
  });
  std::erase_if(trials_, [](const Trial& trial) { return trial.near.ids.empty(); });
}

void Trials::balance(const Rule& rule, const Monitor& monitor) {
  const std::vector<double> expected = expectedErrors(rule, monitor);
  const double usual = quantile(expected, 0.5);
  if (!(usual > 0)) return;
  for (std::size_t i = 0; i < trials_.size(); ++i)
    trials_[i].weight /= std::sqrt(square(expected[i] / usual) + 0.25);
}

double Trials::gapQuantile(double share) const {
  std::vector<double> gaps;
  for (const Trial& trial : trials_) gaps.push_back(trial.gap);
  return quantile(std::move(gaps), share);
}

std::vector<double> Trials::errors(const Rule& rule, const Monitor& monitor, std::size_t step) const {
  std::vector<double> result(divideUp(trials_.size(), step));
  const Monitor quiet = monitor.quiet();
  parallelRanges(result.size(), kTrialsAtOnce, quiet, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      const Trial& trial = trials_[i * step];
      result[i] = trial.z - rule(trial.near, quiet).evaluate({{trial.at.x}, {trial.at.y}}, 1, quiet)[0];
    }
  });
  return result;
}

double Trials::score(const Rule& rule, const Monitor& monitor, std::size_t step) const {
  const std::vector<double> found = errors(rule, monitor, step);
  double sum = 0;
  double weight = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    sum += trials_[i * step].weight * square(found[i]);
    weight += trials_[i * step].weight;
  }
  return std::sqrt(sum / weight);
}

std::vector<double> Trials::expectedErrors(const Rule& rule, const Monitor& monitor) const {
  std::vector<double> result(trials_.size());
  const Monitor quiet = monitor.quiet();
  parallelFor(trials_.size(), quiet, [&](std::size_t i) {
    const Trial& trial = trials_[i];
    result[i] = std::sqrt(rule(trial.near, quiet).variances({{trial.at.x}, {trial.at.y}}, quiet)[0]);
  });
  return result;
}

double coverageFactor(std::span<const double> errors, std::span<const double> expected) {
  std::vector<double> ratios;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (const double ratio = std::abs(errors[i]) / expected[i]; std::isfinite(ratio)) ratios.push_back(ratio);
  }
  if (ratios.empty()) return 1;
  // Three quantiles, each over the normal distribution's, are steadier than one.
  return (quantile(ratios, 0.925) / 1.780 + quantile(ratios, 0.95) / 1.960 + quantile(ratios, 0.97) / 2.170) /
         3;
}

}  // namespace loft
