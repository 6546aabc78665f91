#include "automatic/gap_filler.hpp"

#include <map>

#include "base/jet.hpp"
#include "base/parallel.hpp"
#include "grids/grid_spline.hpp"
#include "kernels/radial.hpp"

namespace loft {
namespace {

/// The point nearest to each of many places in and around the cloud. Points at the rim of a gap come often,
/// so the coarse level meets the data where it takes over from them.
std::vector<std::size_t> pointsByArea(const Cloud& cloud, const Monitor& monitor) {
  const Box box = cloud.body().grown(cloud.body().longerSide() / 10, cloud.body().longerSide() / 10);
  std::vector<std::size_t> ids(6000);
  parallelRanges(ids.size(), 256, monitor.quiet(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i)
      ids[i] = cloud.index().nearest(scatteredIn(box, i), 1).front().id;
  });
  return ids;
}

/// The means of the points in each square of this side.
Conditions blockMeans(const Cloud& cloud, const std::vector<std::size_t>& sample, double side) {
  struct Sum {
    double weight = 0, x = 0, y = 0, z = 0;
  };
  const Point origin{cloud.bounds().west - 0.318 * side, cloud.bounds().south - 0.368 * side};
  std::map<std::pair<double, double>, Sum> blocks;
  for (const std::size_t i : sample) {
    const Point p{cloud.samples().x[i] - origin.x, cloud.samples().y[i] - origin.y};
    const double weight = 1 / (1 + cloud.noise(i));
    Sum& sum = blocks[{std::floor(p.x / side), std::floor(p.y / side)}];
    sum = {sum.weight + weight, sum.x + weight * p.x, sum.y + weight * p.y,
           sum.z + weight * cloud.samples().z[i]};
  }
  Conditions means;
  for (const auto& [block, sum] : blocks) {
    means.x.push_back(origin.x + sum.x / sum.weight);
    means.y.push_back(origin.y + sum.y / sum.weight);
    means.z.push_back(sum.z / sum.weight);
  }
  return means;
}

/// About a constant, which levels out; about a plane only if the points all but lie on one.
System levelOrTilted(const std::function<System(int degree)>& systemOf) {
  System level = systemOf(0);
  System tilted = systemOf(1);
  return std::move(tilted.scale() < 1e-4 * level.scale() ? tilted : level);
}

/// Knots half a block apart across the points, and ever wider apart far beyond them.
std::vector<double> knotsAcross(double low, double high, double step, double reach) {
  const int count = static_cast<int>(std::ceil((high - low) / step));
  std::vector<double> knots;
  for (int i = 0; i <= count; ++i) knots.push_back(low + i * step);
  for (int k = 0; step * std::pow(1.4, k) < reach; ++k) {
    const double beyond = step * std::pow(1.4, k);
    knots.insert(knots.begin(), knots.front() - beyond);
    knots.push_back(knots.back() + beyond);
  }
  return knots;
}

/// The fade starts and ends at these multiples of the trusted distance.
constexpr double kFadeStart = 1.2;
constexpr double kFadeEnd = 7;

/// The filler's share at a place. The distance it goes by is the smooth (sum of r^-8)^(-1/8).
Jet fadeAt(const Conditions& points, Point at, double trusted, bool derivatives) {
  Jet sum{};
  const double unit = 1 / (kFadeStart * trusted);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point d{(at.x - points.x[i]) * unit, (at.y - points.y[i]) * unit};
    const double s = square(d.x) + square(d.y);
    if (s <= 1) return {};
    const double term = square(square(1 / s));
    sum[kValue] += term;
    if (!derivatives) continue;
    const Jet jet = chained({term, -4 * term / s, 20 * term / square(s)},
                            {s, 2 * d.x * unit, 2 * d.y * unit, 2 * square(unit), 0, 2 * square(unit)});
    for (std::size_t p = kDx; p < kPlanes; ++p) sum[p] += jet[p];
  }
  const double q = sum[kValue];
  if (q < 1e-100) return {1};
  const Jet logDistance = chained({-std::log(q) / 8, -1 / (8 * q), 1 / (8 * q * q)}, sum);
  return chained(rise(logDistance[kValue], std::log(kFadeEnd / kFadeStart)), logDistance);
}

/// `filled` where the fade is 1, and `chosen` where it is 0. Both hold planes.
void fade(std::vector<double>& filled, const std::vector<double>& chosen, const Conditions& points,
          const Places& places, double trusted) {
  const std::size_t count = places.size();
  for (std::size_t i = 0; i < count; ++i) {
    Jet difference{};
    for (std::size_t at = i, p = 0; at < filled.size(); at += count)
      difference[p++] = filled[at] - chosen[at];
    const Jet change = product(fadeAt(points, places[i], trusted, filled.size() > count), difference);
    for (std::size_t at = i, p = 0; at < filled.size(); at += count) filled[at] = chosen[at] + change[p++];
  }
}

}  // namespace

Design radialDesign(const Box& footprint, simd::Radial shape, int degree, double unit) {
  const Point centre = footprint.centre();
  const double radius = footprint.longerSide() / 2;
  // Far from the patch's size, a core makes the system singular and a range cancels the kernel.
  shape.core = std::min(shape.core * unit / radius, 2.0);
  if (shape.range > 0) shape.range = std::clamp(shape.range * unit / radius, 0.02, 30.0);
  return {std::make_shared<RadialKernel>(shape, std::max(degree, RadialKernel::leastDegree(shape))),
          Frame::scaled(centre, radius, radius), centre, radius};
}

void GapFiller::addCoarseLevel(const Cloud& cloud, const Monitor& monitor) {
  const Box& body = cloud.body();
  const std::vector<std::size_t> sample = pointsByArea(cloud, monitor);
  const std::size_t most = std::clamp<std::size_t>(cloud.size() / 2, 12, 500);
  block = body.longerSide() / 48;
  Conditions means = blockMeans(cloud, sample, block);
  while (means.size() > most) means = blockMeans(cloud, sample, block *= 1.2);
  // A thin plate in tension is a membrane beyond its range, and a membrane stays between its data.
  const System membrane = levelOrTilted([&](int degree) {
    return System(radialDesign(body, {2, 0, 1}, degree, block).smoothed(0.1, block), means, monitor.quiet());
  });

  // On a lattice it costs next to nothing to evaluate.
  const std::vector<double> ys = knotsAcross(body.south, body.north, block / 2, 30 * body.longerSide());
  Places nodes;
  for (const double x : knotsAcross(body.west, body.east, block / 2, 30 * body.longerSide())) {
    for (const double y : ys) nodes.add({x, y});
  }
  std::vector<double> values(nodes.size());
  membrane.spline().addTo(values, nodes, 1, monitor);
  coarse = fitGridSpline({nodes.xs, nodes.ys, values}, {}, monitor);
}

Element GapFiller::around(const std::function<Element()>& chosen, const Neighbourhood& near, double weight,
                          double spacing, const Monitor& monitor) const {
  const Point centre = near.footprint.centre();
  double farthest = 0;
  for (const double dx : {-0.55, 0.0, 0.55}) {
    for (const double dy : {-0.55, 0.0, 0.55}) {
      // A trial is asked at its centre alone.
      if (coarse || (dx == 0 && dy == 0))
        farthest = std::max(
            farthest, near.distanceFrom({centre.x + dx * near.radius(), centre.y + dy * near.radius()}));
    }
  }
  if (farthest < 2 * trusted) return chosen();

  // A weight that suits a smoother kernel would flatten the rough one.
  const auto roughSystem = [&](simd::Radial shape, int degree, const Conditions& points) {
    return System(
        radialDesign(near.footprint, shape, degree, block).smoothed(std::min(weight, 30.0), spacing), points,
        monitor);
  };
  System alone = levelOrTilted([&](int degree) { return roughSystem({1}, degree, near.points); });
  Spline own = alone.spline();
  if (coarse) {
    Conditions residuals = near.points;
    const std::vector<double> below = coarse->evaluate({residuals.x, residuals.y}, Want::Value, monitor);
    for (std::size_t i = 0; i < below.size(); ++i) residuals.z[i] -= below[i];
    own = roughSystem({1, 0, 1}, -1, residuals).spline();
  }

  // Errors are told by the patch alone, in the share that the filler has at the centre.
  const bool remote = near.distanceFrom(centre) > 2 * kFadeEnd * trusted;
  const double share = remote ? 1 : fadeAt(near.points, centre, trusted, false)[kValue];
  Element element;
  Element first = remote ? Element() : chosen();
  element.drawWith([*this, own = std::move(own), splines = first.splines(), points = near.points](
                       const Places& places, std::size_t planes, const Monitor& inner) {
    std::vector<double> filled =
        coarse ? coarse->evaluate(places, planes > 1 ? Want::Derivatives : Want::Value, inner)
               : std::vector<double>(planes * places.size());
    own.addTo(filled, places, planes, inner);
    if (!splines.empty()) fade(filled, sumOf(splines, places, planes, inner), points, places, trusted);
    return filled;
  });
  element.add(1 - share, std::move(first));
  element.add(share, std::move(alone));
  return element;
}

}  // namespace loft
