#include "surface/triangle_surface.hpp"

#include <algorithm>
#include <cmath>

#include "base/evaluation.hpp"
#include "base/function_surface.hpp"
#include "points/hull.hpp"
#include "points/lines.hpp"

namespace loft {
namespace {

/// In spacings: how far from a barrier the vertices on each side of it lie, and the longest and shortest
/// steps between vertices along a line.
constexpr double kBesideBarrier = 1e-3;
constexpr double kLongestVertexStep = 0.5;
constexpr double kShortestVertexStep = 1.0 / 64;
/// Lines get up to so many vertices, or four for each point.
constexpr std::size_t kRoomForVertices = 200000;
constexpr std::size_t kVerticesPerPoint = 4;
/// A hold-out's natural neighbours are among these: more change its error by less than 1%.
constexpr std::size_t kInnerVertices = 24;
constexpr OctantSearch kOuterVertices{.perOctant = 3, .thinning = 0.2, .radii = 128};

/// Places along the segments near the points, so close together that no triangle of the points crosses them.
/// With an `offset`, each is replaced by two, that far to either side.
Places verticesAlong(const SegmentIndex& lines, const Cloud& points, double offset, const Monitor& monitor) {
  if (lines.empty()) return {};
  // The columns dx and dy carry each segment's direction to the vertices along it.
  const Samples& measured = points.samples();
  Samples all{.x = measured.x, .y = measured.y, .dx = measured.x, .dy = measured.y};
  std::vector<bool> joined(all.size());
  const Box near = surroundingsOf(points);
  for (const Segment& segment : lines.segments()) {
    if (!segment.meets(near)) continue;
    const double length = distanceBetween(segment.from, segment.to);
    for (const Point end : {segment.from, segment.to}) {
      all.x.push_back(end.x);
      all.y.push_back(end.y);
      all.dx.push_back((segment.to.x - segment.from.x) / length);
      all.dy.push_back((segment.to.y - segment.from.y) / length);
    }
    joined.insert(joined.end(), {false, true});
  }
  densifyLines(all, joined,
               {.most = std::max(kRoomForVertices, kVerticesPerPoint * all.size()),
                .longest = kLongestVertexStep * points.spacing(),
                .shortest = kShortestVertexStep * points.spacing()},
               monitor);
  Places places;
  for (std::size_t i = points.size(); i < all.size(); ++i) {
    if (!near.contains(all.position(i))) continue;
    places.add({all.x[i] - offset * all.dy[i], all.y[i] + offset * all.dx[i]});
    if (offset > 0) places.add({all.x[i] + offset * all.dy[i], all.y[i] - offset * all.dx[i]});
  }
  return places;
}

/// Those along the barriers, and along the breaklines that have no samples, in the subset's compartment.
Places verticesOnLines(const Subset& subset, const Monitor& monitor) {
  const LineNetwork* lines = subset.part->lines;
  if (lines == nullptr) return {};
  const Cloud& points = *subset.fitted;
  const std::size_t compartment = lines->compartmentOf(points.samples().position(0));
  Places places;
  for (const bool barriers : {true, false}) {
    const Places along = verticesAlong(barriers ? lines->barriers() : lines->breaklines(), points,
                                       barriers ? kBesideBarrier * points.spacing() : 0, monitor);
    for (std::size_t i = 0; i < along.size(); ++i) {
      const auto [distance, id] = points.index().nearest(along[i], 1).front();
      const bool sampled =
          !barriers && subset.isLineSample(id) && distance < kLongestVertexStep * points.spacing();
      if (!sampled && lines->compartmentOf(along[i]) == compartment) places.add(along[i]);
    }
  }
  return places;
}

Subset withAllVertices(Subset subset, std::span<const std::size_t> kept, const SubsetSurface& spline,
                       const Monitor& monitor) {
  const Places onLines = verticesOnLines(subset, monitor);
  if (kept.empty() && onLines.size() == 0) return subset;
  const Samples& fitted = subset.fitted->samples();
  // As in a subset, a standard deviation of 0 marks the vertices that no hold-out withholds.
  Samples all{.x = fitted.x, .y = fitted.y, .z = fitted.z, .group = fitted.group};
  for (std::size_t i = 0; i < fitted.size(); ++i) all.sigma.push_back(subset.isLineSample(i) ? 0 : 1);
  const auto add = [&](Point at, double value, double sigma) {
    append(all, at, value - subset.planeAt(at));
    all.sigma.push_back(sigma);
  };
  for (const std::size_t id : kept)
    add(subset.measured->samples().position(id), subset.measured->samples().z[id], 1);
  const FunctionSurface levels(
      [&](const Places& at, Want want) { return spline.evaluate(at, want, monitor); });
  const std::vector<double> values = evaluateInParallel(levels, onLines, Want::Value, monitor);
  for (std::size_t i = 0; i < values.size(); ++i) add(onLines[i], values[i], 0);
  all.group.resize(all.size(), kNaN);
  subset.hasLineSamples = subset.hasLineSamples || !values.empty();
  subset.fitted = std::make_shared<const Cloud>(std::move(all), Duplicates::Mean, monitor,
                                                [](Point a, Point b) { return distanceBetween(a, b) > 0; });
  return subset;
}

}  // namespace

template <class Points, class Ids>
TriangleInterpolation TriangleSurface::interpolationOf(const Points& points, const Ids& ids,
                                                       const Monitor& monitor) const {
  TriangleInterpolation::IsOnLine isOnLine;
  if (vertices_.hasLineSamples) {
    isOnLine = [&](std::uint32_t a, std::uint32_t b) {
      return vertices_.isLineSample(ids(a)) && vertices_.isLineSample(ids(b)) &&
             vertices_.part->lines->distanceFrom(
                 between({points.x[a], points.y[a]}, {points.x[b], points.y[b]}, 0.5)) < onLine_;
    };
  }
  return {points.x, points.y, points.z, isOnLine, monitor};
}

TriangleSurface::TriangleSurface(const Subset& subset, std::span<const std::size_t> kept,
                                 const SubsetSurface& spline, const SurfaceModel& model,
                                 const Monitor& monitor)
    : vertices_(withAllVertices(subset, kept, spline, monitor)),
      share_(model.triangles.total()),
      shares_{model.triangles.linear / share_, model.triangles.natural / share_},
      hull_(share_ < 1 ? Hull(vertices_.fitted->index(), monitor).corners() : Path()),
      fadeWidth_(subset.fitted->spacing()),
      onLine_(2 * kBesideBarrier * subset.fitted->spacing()) {
  whole_.emplace(interpolationOf(vertices_.fitted->samples(), std::identity(), monitor));
}

std::vector<double> TriangleSurface::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  std::vector<double> planes = whole_->evaluate(places, want, shares_, monitor);
  vertices_.addPlane(planes, places);
  return planes;
}

// The fades from all sides of the hull are multiplied, since the distance to the nearest would crease too.
Jet TriangleSurface::shareAt(Point place) const {
  Jet share{share_};
  for (std::size_t k = 0, before = hull_.size() - 1; k < hull_.size(); before = k++) {
    const Point side{hull_[k].x - hull_[before].x, hull_[k].y - hull_[before].y};
    const double area = side.x * (place.y - hull_[k].y) - side.y * (place.x - hull_[k].x);
    const double squaredLength = square(side.x) + square(side.y);
    if (area <= 0) return {};
    if (square(area) > square(fadeWidth_) * squaredLength) continue;
    const double length = std::sqrt(squaredLength);
    share = product(
        share, chained(rise(area / length, fadeWidth_), {area / length, -side.y / length, side.x / length}));
  }
  return share;
}

void TriangleSurface::blendInto(std::span<double> planes, const Places& places, Want want,
                                const Monitor& monitor) const {
  const std::size_t count = places.size();
  const std::vector<double> own = evaluate(places, want, monitor);
  // The part where the share is whole is convex, so it holds all of a grid whose corners it holds.
  const std::size_t width = places.xs.size();
  const bool whole = places.grid && count > 0 &&
                     std::ranges::all_of(std::array{std::size_t{0}, width - 1, count - width, count - 1},
                                         [&](std::size_t i) { return shareAt(places[i])[kValue] == share_; });
  for (std::size_t i = 0; i < count; ++i)
    blendJet(planes, count, i, jetOf(own, count, i), whole ? Jet{share_} : shareAt(places[i]));
}

double TriangleSurface::predict(const Holdout& holdout, const Monitor& monitor) const {
  const Neighbourhood near = vertices_.nearest(holdout, {*vertices_.fitted, kOuterVertices}, kInnerVertices);
  if (near.ids.empty()) return kNaN;
  return vertices_.planeAt(holdout.at) +
         interpolationOf(
             near.points, [&](std::uint32_t k) { return near.ids[k]; }, monitor)
             .valueAt(holdout.at, shares_);
}

}  // namespace loft
