#include "surface/ruled_ground.hpp"

#include <algorithm>

#include "base/evaluation.hpp"
#include "base/function_surface.hpp"

namespace loft {
namespace {

/// The ground between breaklines is ruled among more than kMostShots too, up to this number of points and
/// vertices.
constexpr std::size_t kMostWithBreaklines = 100000;
/// The bulge in the middle of a flank, as a share of its height. It matches the error of a TIN's volume on
/// piles.
constexpr double kBulge = 0.06;

/// The lines that the points were read from, with the values that those have now.
std::vector<Breakline> withValuesOf(const Cloud& points, const std::vector<Path>& lines) {
  std::vector<Breakline> strings;
  for (const Path& line : lines) {
    Breakline& string = strings.emplace_back();
    for (const Point vertex : line) {
      const auto [distance, id] = points.index().nearest(vertex, 1).front();
      if (distance > kOnBreakline * points.spacing()) continue;
      string.path.push_back(vertex);
      string.values.push_back(points.samples().z[id]);
    }
  }
  return strings;
}

std::vector<Role> rolesOn(const Tin& tin, const Observations& observations, const Cloud& points) {
  const Domain& domain = observations.domain();
  std::vector<Role> roles(tin.size(), Role::Shot);
  for (Tin::Index vertex = 0; vertex < tin.size(); ++vertex) {
    const auto [onString, index] = tin.origin(vertex);
    if (onString && index < domain.strings().size()) roles[vertex] = Role::Breakline;
    if (!onString && observations.trusted().size() < points.size() &&
        observations.trusted().index().nearest(tin.position(vertex), 1).front().distance > 0)
      roles[vertex] = Role::Outlier;
    if (domain.hasChannels() && domain.isInChannel(tin.position(vertex))) roles[vertex] = Role::Excused;
  }
  for (const Triangulation::Triangle& triangle : tin.mesh().triangles()) {
    for (std::size_t side = 0; side < 3; ++side) {
      const auto [from, to] = std::pair{triangle.corners[side], triangle.after(side)};
      if (tin.mesh().isPoint(std::max(from, to)) &&
          domain.linesWithoutValues().separates(tin.position(from), tin.position(to)))
        roles[from] = roles[to] = Role::Excused;
    }
  }
  return roles;
}

/// NaN for the triangles outside the hull, and for those at an outlier.
std::vector<double> swingsOf(const Surface& spline, const Tin& tin, std::span<const Role> roles,
                             const Monitor& monitor) {
  const std::vector<Triangulation::Triangle>& triangles = tin.mesh().triangles();
  std::vector<std::size_t> inside;
  for (std::size_t t = 0; t < triangles.size(); ++t) {
    const auto isOutlier = [&](Tin::Index corner) { return roles[corner] == Role::Outlier; };
    if (tin.mesh().isInside(triangles[t]) && std::ranges::none_of(triangles[t].corners, isOutlier))
      inside.push_back(t);
  }
  // The vertices are in an order that keeps neighbours together, and neighbours share their patches.
  std::ranges::sort(inside, {}, [&](std::size_t t) {
    return std::pair{std::ranges::min(triangles[t].corners), t};
  });
  Samples middles;
  for (const std::size_t t : inside) {
    const auto [a, b, c] = triangles[t].corners;
    append(middles, between(between(tin.position(a), tin.position(b), 0.5), tin.position(c), 1.0 / 3),
           (tin.value(a) + tin.value(b) + tin.value(c)) / 3);
  }
  const std::vector<double> values = evaluateInParallel(spline, {middles.x, middles.y}, Want::Value, monitor);
  std::vector<double> swings(triangles.size(), kNaN);
  for (std::size_t k = 0; k < inside.size(); ++k) swings[inside[k]] = std::abs(values[k] - middles.z[k]);
  return swings;
}

Jet weightedSum(const std::array<double, 3>& values, const std::array<Jet, 3>& weights) {
  Jet sum{};
  for (std::size_t k = 0; k < 3; ++k) {
    for (std::size_t p = 0; p < kPlanes; ++p) sum[p] += values[k] * weights[k][p];
  }
  return sum;
}

}  // namespace

std::unique_ptr<const RuledGround> RuledGround::where(const Observations& observations,
                                                      const SurfaceModel& model,
                                                      std::span<const std::size_t> leftOut,
                                                      const Surface& spline, const Monitor& monitor) {
  const Domain& domain = observations.domain();
  const bool isTin = model.triangles.linear == 1;
  std::size_t count = observations.points()->size();
  for (const Breakline& string : domain.strings()) count += string.path.size();
  const bool needed =
      isTin ? !domain.strings().empty() || !domain.sampledLines().empty()
            : model.cautious && count <= (domain.strings().empty() ? kMostShots : kMostWithBreaklines);
  // A TIN of the map knows nothing of covariates, of the sphere, or that 359 degrees is next to 0.
  if (!needed || usesCovariates(model.responses) || domain.isSphere() ||
      model.transform == Transform::Direction)
    return nullptr;

  const CloudPtr points = withoutPoints(observations.columns().front(), leftOut, monitor);
  std::vector<Breakline> strings = domain.strings();
  for (Breakline& string : strings) {
    for (double& value : string.values) value = transformed(model.transform, 0, value);
  }
  std::ranges::move(withValuesOf(*points, domain.sampledLines()), std::back_inserter(strings));
  Tin tin(points->samples(), strings, kOnBreakline * points->spacing(), monitor);
  const std::vector<Role> roles = rolesOn(tin, observations, *points);

  CornerValues doubts(tin.mesh().triangles().size());
  if (isTin) {
    for (std::size_t t = 0; t < doubts.size(); ++t) {
      std::ranges::transform(tin.mesh().triangles()[t].corners, doubts[t].begin(), [&](Tin::Index corner) {
        return tin.mesh().isPoint(corner) && roles[corner] != Role::Excused ? 1 : 0;
      });
    }
  } else {
    doubts = doubtsOn(tin, roles, swingsOf(spline, tin, roles, monitor), points->spacing(), monitor);
  }
  if (std::ranges::all_of(doubts, [](const auto& corners) { return std::ranges::max(corners) == 0; }))
    return nullptr;
  return std::make_unique<const RuledGround>(std::move(tin), std::move(doubts));
}

void RuledGround::forEachPlace(const Places& places, Want want,
                               const std::function<void(std::size_t, const Blend&)>& visit) const {
  const Triangulation& mesh = tin_.mesh();
  Tin::Index triangle = 0;
  for (std::size_t i = 0, count = places.size(); i < count; ++i) {
    const Triangulation::Node node = mesh.rounded(places[i]);
    triangle = mesh.locate(node, triangle);
    if (std::ranges::max(doubts_[triangle]) == 0) continue;
    Blend blend{.weights = mesh.linearWeights(node, triangle, want, mesh.remainder(places[i]))};
    std::ranges::transform(mesh.triangles()[triangle].corners, blend.values.begin(),
                           [&](Tin::Index corner) { return mesh.isPoint(corner) ? tin_.value(corner) : 0; });
    const Jet doubt = weightedSum(doubts_[triangle], blend.weights);
    blend.share = chained(rise(doubt[kValue], 1), doubt);
    visit(i, blend);
  }
}

void RuledGround::blendInto(std::span<double> planes, const Places& places, Want want) const {
  const std::size_t count = places.size();
  forEachPlace(places, want, [&](std::size_t i, const Blend& blend) {
    blendJet(planes, count, i, weightedSum(blend.values, blend.weights), blend.share);
  });
}

std::vector<double> RuledGround::shares(const Places& places) const {
  std::vector<double> result(places.size());
  forEachPlace(places, Want::Value,
               [&](std::size_t i, const Blend& blend) { result[i] = blend.share[kValue]; });
  return result;
}

// Along a side it is a parabola, and at the corners 0.
std::vector<double> RuledGround::bulges(const Places& places) const {
  std::vector<double> result(places.size());
  forEachPlace(places, Want::Value, [&](std::size_t i, const Blend& blend) {
    for (std::size_t k = 0, before = 2; k < 3; before = k++) {
      result[i] += 4 * kBulge * blend.share[kValue] * blend.weights[k][kValue] *
                   blend.weights[before][kValue] * std::abs(blend.values[k] - blend.values[before]);
    }
  });
  return result;
}

}  // namespace loft
