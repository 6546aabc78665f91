#include "automatic/compartments.hpp"

#include <numeric>

#include "automatic/trend.hpp"

namespace loft {
namespace {

/// In spacings. A breakline overrules a point so close to it, since no surface could meet both.
constexpr double kOnBreakline = 0.01;

/// What a patch takes beyond its usual points: of the measured ones, and of those nearest to a place across a
/// barrier.
constexpr std::size_t kMeasuredInner = 16;
constexpr OctantSearch kMeasuredOctants{.perOctant = 2, .thinning = 0.1};
constexpr std::size_t kTriedAcross = 24;
constexpr std::size_t kTakenAcross = 6;

void addOnce(std::vector<std::uint32_t>& ids, std::uint32_t id) {
  if (std::ranges::find(ids, id) == ids.end()) ids.push_back(id);
}

/// Between two cross-sections, a patch would see nothing but the samples along the banks.
void addMeasured(std::vector<std::uint32_t>& ids, const Neighbourhood& near,
                 const Compartments::Compartment& compartment, const Holdout& holdout) {
  const auto exact = static_cast<std::size_t>(std::ranges::count(near.points.noise, 0.0));
  if (!compartment.measured || compartment.measured == compartment.all || 2 * exact <= near.ids.size())
    return;
  const Conditions measured =
      neighbourhoodWithout(holdout, NeighbourSearch(*compartment.measured, kMeasuredOctants), kMeasuredInner)
          .points;
  for (std::size_t i = 0; i < measured.size(); ++i) {
    const PointIndex::Neighbour same =
        compartment.all->index().nearest({measured.x[i], measured.y[i]}, 1).front();
    if (same.distance == 0) addOnce(ids, same.id);
  }
}

/// A patch that reaches across a barrier must see points there, or it would carry its own side's values over.
void addAcrossBarriers(std::vector<std::uint32_t>& ids, const Box& footprint, const Cloud& cloud,
                       const SegmentIndex& barriers) {
  const Point centre = footprint.centre();
  std::vector<Point> places;
  for (const double x : {footprint.west, centre.x, footprint.east}) {
    for (const double y : {footprint.south, centre.y, footprint.north}) {
      if (barriers.separates(centre, {x, y})) places.push_back({x, y});
    }
  }
  if (!places.empty()) places.push_back(centre);
  for (const Point place : places) {
    std::size_t taken = 0;
    for (const PointIndex::Neighbour& neighbour : cloud.index().nearest(place, kTriedAcross)) {
      if (barriers.separates(place, cloud.samples().position(neighbour.id))) continue;
      addOnce(ids, neighbour.id);
      if (++taken == kTakenAcross) break;
    }
  }
}

void appendTo(Samples& samples, Point p, double z, std::optional<double> sigma) {
  append(samples, p, z);
  if (sigma) samples.sigma.push_back(*sigma);
}

}  // namespace

Compartments::Compartments(const CloudPtr& measured, const Samples& alongLines, const Linework& linework,
                           bool inSections, const Monitor& monitor)
    : linework_(linework), inSections_(inSections), compartments_(linework.compartments()) {
  const Samples& samples = measured->samples();
  const bool exactToo = alongLines.size() > 0;
  std::vector<Path> paths;
  for (const ValuedLine& line : linework.valued()) paths.push_back(line.path);
  const SegmentIndex valued(paths);
  std::vector<Samples> own(compartments_.size());
  std::vector<Samples> all(compartments_.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point p = samples.position(i);
    const std::size_t k = linework.compartmentOf(p);
    const double sigma = std::sqrt(measured->noise(i));
    appendTo(own[k], p, samples.z[i], samples.sigma.empty() ? std::nullopt : std::optional(sigma));
    if (exactToo &&
        std::isinf(valued.nearest(p, kOnBreakline * measured->spacing(), [](const Segment&) { return true; })
                       .distance))
      appendTo(all[k], p, samples.z[i], sigma);
  }
  for (std::size_t i = 0; i < alongLines.size(); ++i)
    appendTo(all[linework.compartmentOf(alongLines.position(i))], alongLines.position(i), alongLines.z[i], 0);

  for (std::size_t k = 0; k < compartments_.size(); ++k) {
    const std::vector<double>& z = own[k].size() > 0 ? own[k].z : all[k].z;
    if (z.empty()) continue;
    const double mean = std::accumulate(z.begin(), z.end(), 0.0) / real(z.size());
    for (const double value : own[k].z) variance_ += square(value - mean) / real(samples.size());
    Compartment& compartment = compartments_[k];
    compartment.mean = levelSurface(mean);
    if (own[k].size() > 0)
      compartment.measured = own[k].size() == samples.size()
                                 ? measured
                                 : std::make_shared<const Cloud>(std::move(own[k]), *measured, monitor);
    compartment.all = all[k].size() > 0 ? std::make_shared<const Cloud>(std::move(all[k]), Duplicates::Mean,
                                                                        monitor, linework.separation())
                                        : compartment.measured;
  }
}

Neighbourhood Compartments::around(const Holdout& holdout, const Patching& patching, bool withLines) const {
  const Compartment& compartment = at(holdout.at);
  const CloudPtr& cloud = withLines ? compartment.all : compartment.measured;
  if (!cloud) return {};
  Neighbourhood near =
      neighbourhoodWithout(holdout, NeighbourSearch(*cloud, patching.octants), patching.usualInner());
  if (!(near.radius() > 0)) return {};
  prepare(near, withLines ? compartment : Compartment{.mean = compartment.mean}, holdout);
  return near;
}

void Compartments::prepare(Neighbourhood& near, const Compartment& compartment,
                           const Holdout& holdout) const {
  if (compartment.all) {
    std::vector<std::uint32_t> ids = near.ids;
    if (inSections_) addMeasured(ids, near, compartment, holdout);
    if (holdout.radius < 0 && linework_.hasBarriers())
      addAcrossBarriers(ids, near.footprint, *compartment.all, linework_.barriers());
    if (ids.size() > near.ids.size())
      near = NeighbourSearch(*compartment.all, {}).of(std::move(ids), near.footprint);
  }
  linework_.cut(near);
  near.subtract(compartment.mean, {});
}

std::vector<double> Compartments::evaluate(const Places& places, std::size_t planes, const Ask& ask) const {
  std::map<std::size_t, std::vector<std::size_t>> members;
  for (std::size_t i = 0; i < places.size() && compartments_.size() > 1; ++i)
    members[linework_.compartmentOf(places[i])].push_back(i);
  const std::size_t first = members.empty() ? 0 : members.begin()->first;
  if (members.size() <= 1 && compartments_[first].all) return ask(first, places);

  std::vector<double> result(planes * places.size(), kNaN);
  for (const auto& [k, ids] : members) {
    if (!compartments_[k].all) continue;
    Places own;
    for (const std::size_t i : ids) own.add(places[i]);
    const std::vector<double> answer = ask(k, own);
    for (std::size_t j = 0; j < ids.size(); ++j)
      setJet(result, places.size(), ids[j], jetOf(answer, ids.size(), j));
  }
  return result;
}

}  // namespace loft
