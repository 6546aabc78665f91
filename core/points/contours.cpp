#include "points/contours.hpp"

namespace loft {
namespace {

/// A sample of this size has several vertices of each of 200 contour values.
constexpr std::size_t kContourSample = 1000;
/// Of the median step in value between neighbours. Normal jitter exceeds it once in a few hundred steps.
constexpr double kToleranceOverStep = 4;
/// Continuous values form clusters of two or three by chance, but seldom of more.
constexpr std::size_t kFewestOnContour = 4;
/// A value that a third of the points share is a sea or a dry day, not a contour. Likewise the values of
/// contours fill less than a third of their range.
constexpr double kMostShareOfOne = 1.0 / 3;
/// So many points of one contour spread across it by less than this share of their reach. Those of a level
/// terrace spread by about a third.
constexpr std::size_t kRunOfVertices = 6;
constexpr double kWidestRun = 0.2;

struct ValueCluster {
  double low, high;
  std::size_t count;
};

/// Single-linkage clusters of the values, with the tolerance as their margin; none if they are not like
/// contours'.
std::vector<ValueCluster> contourValues(std::vector<double> values, double tolerance) {
  std::ranges::sort(values);
  std::vector<ValueCluster> clusters;
  for (const double value : values) {
    if (clusters.empty() || value > clusters.back().high) clusters.push_back({value - tolerance, value, 0});
    clusters.back().high = value + tolerance;
    ++clusters.back().count;
  }
  double filled = 0;
  for (const auto& [low, high, count] : clusters) {
    filled += high - low - tolerance;
    if (real(count) >= kMostShareOfOne * real(values.size()) ||
        filled > kMostShareOfOne * (values.back() - values.front()))
      return {};
  }
  std::erase_if(clusters, [](const ValueCluster& cluster) { return cluster.count < kFewestOnContour; });
  return clusters;
}

}  // namespace

std::vector<double> contourGroups(const Cloud& cloud) {
  const Samples& samples = cloud.samples();
  const std::vector<std::size_t> ids = evenSample(cloud.size(), kContourSample);
  // The two nearest neighbours of a vertex lie on its own contour, so their values show the jitter.
  std::vector<double> steps(ids.size());
  for (std::size_t k = 0; k < ids.size(); ++k) {
    for (const auto& neighbour : cloud.index().nearest(samples.position(ids[k]), 2, 0))
      steps[k] =
          std::max(steps[k], std::fmin(std::abs(samples.z[neighbour.id] - samples.z[ids[k]]), kInfinity));
  }
  const double tolerance = kToleranceOverStep * quantile(steps, 0.5);
  std::vector<double> values;
  for (std::size_t k = 0; k < ids.size(); ++k) {
    if (steps[k] <= tolerance && !std::isnan(samples.z[ids[k]])) values.push_back(samples.z[ids[k]]);
  }
  const std::vector<ValueCluster> clusters = contourValues(std::move(values), tolerance);
  if (clusters.empty()) return {};

  std::vector<double> groups(cloud.size(), kNaN);
  for (std::size_t id = 0; id < groups.size(); ++id) {
    const auto found = std::ranges::lower_bound(clusters, samples.z[id], {}, &ValueCluster::high);
    if (found != clusters.end() && samples.z[id] >= found->low) groups[id] = (found->low + found->high) / 2;
  }
  const auto onRuns = std::ranges::count_if(ids, [&](std::size_t id) {
    if (std::isnan(groups[id])) return false;
    const auto run = cloud.index().nearest(samples.position(id), kRunOfVertices, -1,
                                           [&](std::uint32_t other) { return groups[other] == groups[id]; });
    return narrowestSpread(samples, idsOf(run)) < kWidestRun * run.back().distance;
  });
  return 2 * static_cast<std::size_t>(onRuns) > ids.size() ? groups : std::vector<double>();
}

}  // namespace loft
