#include "boreholes/boreholes.hpp"

#include <map>

#include "lines/segments.hpp"

namespace loft {
namespace {

/// The next sample of an inclined hole is looked for among so many positions nearby.
constexpr std::size_t kPositionsSearched = 16;
/// The tangent of 27 degrees. Few holes are drilled flatter.
constexpr double kFlattestHole = 0.5;
/// A level keeps the holes that end within so many spacings of it, and at least so many holes.
constexpr double kFarthestEnd = 1.5;
constexpr std::size_t kFewestCrossing = 48;
/// The lengths of the composites on each side of a level, from the nearest on.
constexpr std::array kCompositeLengths{1.0, 2.0, 4.0};

}  // namespace

Boreholes::Boreholes(CloudPtr cloud, const Monitor& monitor) : cloud_(std::move(cloud)) {
  std::map<std::pair<double, double>, std::vector<std::uint32_t>> byPosition;
  for (std::uint32_t i = 0; i < cloud_->size(); ++i)
    byPosition[{samples().x[i], samples().y[i]}].push_back(i);
  for (auto& [position, own] : byPosition) {
    std::ranges::sort(own, {}, [&](std::uint32_t i) { return samples().level[i]; });
    holes_.push_back(std::move(own));
  }
  const auto findCollars = [&] {
    Samples middles;
    for (const std::vector<std::uint32_t>& hole : holes_) {
      middles.id.push_back(real(middles.size()));
      append(middles, samples().position(hole[hole.size() / 2]), 0);
    }
    collars_ = cloudOfPositions(std::move(middles), monitor);
  };
  findCollars();
  joinInclined(monitor);
  findCollars();
}

// Two pieces are joined if each is the other's nearest in that direction.
void Boreholes::joinInclined(const Monitor& monitor) {
  struct Link {
    double distance = kInfinity;
    std::size_t to = 0;
  };
  std::vector<Link> next(size());
  std::vector<Link> previous(size());
  for (std::size_t from = 0; from < size(); ++from) {
    monitor.check();
    const std::uint32_t end = holes_[from].back();
    for (const auto [across, id] :
         collars_->index().nearest(samples().position(end), kPositionsSearched, 0)) {
      const auto to = static_cast<std::size_t>(collars_->samples().id[id]);
      const double down = samples().level[holes_[to].front()] - samples().level[end];
      const double distance = std::hypot(across, down);
      if (down < kFlattestHole * across) continue;
      if (distance < next[from].distance) next[from] = {distance, to};
      if (distance < previous[to].distance) previous[to] = {distance, from};
    }
  }
  const auto leadsOn = [&](std::size_t k) {
    return next[k].distance < kInfinity && previous[next[k].to].to == k;
  };
  std::vector<std::vector<std::uint32_t>> joined;
  for (std::size_t first = 0; first < size(); ++first) {
    if (previous[first].distance < kInfinity && next[previous[first].to].to == first) continue;
    joined.push_back(holes_[first]);
    for (std::size_t k = first; leadsOn(k); k = next[k].to)
      std::ranges::copy(holes_[next[k].to], std::back_inserter(joined.back()));
  }
  holes_ = std::move(joined);
}

std::size_t Boreholes::firstFrom(std::size_t hole, double level) const {
  return std::ranges::lower_bound(holes_[hole], level, {},
                                  [&](std::uint32_t i) { return samples().level[i]; }) -
         holes_[hole].begin();
}

std::size_t Boreholes::nearestTo(std::size_t hole, double level) const {
  const std::size_t k = firstFrom(hole, level);
  const std::uint32_t before = holes_[hole][k > 0 ? k - 1 : 0];
  const std::uint32_t after = holes_[hole][std::min(k, holes_[hole].size() - 1)];
  return level - samples().level[before] < samples().level[after] - level ? before : after;
}

CloudPtr Boreholes::crossing(double level, double stretch, const Monitor& monitor) const {
  std::vector<std::pair<double, std::size_t>> byDistance;
  for (std::size_t hole = 0; hole < size(); ++hole) {
    const double beyond = std::max(
        {0.0, samples().level[holes_[hole].front()] - level, level - samples().level[holes_[hole].back()]});
    byDistance.emplace_back(stretch * beyond, hole);
  }
  std::ranges::sort(byDistance);
  Samples kept;
  for (const auto& [distance, hole] : byDistance) {
    const double spacing = collars_->spacing() * std::sqrt(real(size()) / real(kept.size() + 1));
    if (kept.size() >= kFewestCrossing &&
        distance - byDistance[kFewestCrossing - 1].first > kFarthestEnd * spacing)
      break;
    append(kept, samples().position(nearestTo(hole, level)), 0);
    kept.id.push_back(real(hole));
  }
  return cloudOfPositions(std::move(kept), monitor);
}

void Boreholes::addComposites(std::size_t hole, double level, double length, double origin,
                              Conditions& conditions) const {
  const std::vector<std::uint32_t>& own = holes_[hole];
  const Samples& all = samples();
  const std::size_t start = firstFrom(hole, level);
  for (const int step : {-1, 1}) {
    // Below 0, the index wraps round, and so ends the walk too.
    std::size_t k = step < 0 ? start - 1 : start;
    for (const double share : kCompositeLengths) {
      if (k >= own.size()) break;
      const double from = all.level[own[k]];
      double weights = 0, x = 0, y = 0, t = 0, z = 0;
      for (; k < own.size() && std::abs(all.level[own[k]] - from) <= share * length; k += step) {
        const std::uint32_t i = own[k];
        const double weight = cloud_->weight(i);
        weights += weight, x += weight * all.x[i], y += weight * all.y[i], z += weight * all.z[i];
        t += weight * (all.level[i] - origin);
      }
      conditions.x.push_back(x / weights);
      conditions.y.push_back(y / weights);
      conditions.level.push_back(t / weights);
      conditions.z.push_back(z / weights);
      conditions.noise.push_back(1 / weights);
    }
  }
}

}  // namespace loft
