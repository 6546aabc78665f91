#include "domain/sphere.hpp"

#include <Eigen/Core>

#include "base/text.hpp"
#include "lines/segments.hpp"
#include "points/cloud.hpp"

namespace loft {
namespace {

using Eigen::Vector3d;

constexpr double kRightAngle = 90;
/// In degrees from a chart's centre. Within the first, its scale varies by a third, which its patches follow.
/// The corners of a cube's faces are 54.7 degrees out, so the weights fall from the second to the first. A
/// chart is fitted to the points within the third.
constexpr double kWidestCap = 60;
constexpr double kFullWeightWithin = 35;
constexpr double kPointsWithin = 78;
/// The antipode lies at infinity, so a place beyond this is drawn in to it.
constexpr double kFarthestInChart = 179.9;
/// In degrees. A chord of a parallel then strays from it by 15 m at the most.
constexpr double kLongestChord = 0.25;
/// So many halvings of a chord leave far less than the distance that is kept from the antipode.
constexpr int kMostHalvings = 8;
/// A tenth of a millimetre. Positions are rounded to it, so that those that meet at the antimeridian or at a
/// pole still do.
constexpr double kChartGrid = 0x1p-30;

Vector3d unitVector(double longitude, double latitude) {
  const double across = std::cos(latitude * kDegree);
  return {across * std::cos(longitude * kDegree), across * std::sin(longitude * kDegree),
          std::sin(latitude * kDegree)};
}

/// In degrees.
Point longitudeAndLatitude(const Vector3d& v) {
  return {std::atan2(v.y(), v.x()) / kDegree, std::atan2(v.z(), std::hypot(v.x(), v.y())) / kDegree};
}

/// In a chart, of the circle at an angle from its centre.
double radiusAt(double degrees) { return 2 * std::tan(degrees * kDegree / 2) / kDegree; }

void requireLatitudes(const Box& bounds, const char* what) {
  // In degrees: more than files round 90 by.
  constexpr double kRounding = 1e-5;
  require(std::max(-bounds.south, bounds.north) < kRightAngle + kRounding, what,
          " reaches from y = ", bounds.south, " to ", bounds.north,
          ", which cannot be latitudes. Give its layer the right CRS.");
}

class StereographicChart final : public Chart {
 public:
  StereographicChart(const Sphere& sphere, const Vector3d& centre) : xPerDegree_(sphere.xPerDegree) {
    const auto [longitude, latitude] = longitudeAndLatitude(centre);
    axes_ << unitVector(longitude + kRightAngle, 0), unitVector(longitude, latitude + kRightAngle),
        unitVector(longitude, latitude);
  }

  [[nodiscard]] Point project(Point map) const override {
    static const double farthest = radiusAt(kFarthestInChart);
    const Vector3d v = axes_.transpose() * unitVector(map.x / xPerDegree_, map.y);
    const double sine = std::sqrt(square(v.x()) + square(v.y()));
    if (sine == 0) return {v.z() > 0 ? 0 : farthest, 0};
    const double scale = std::min(2 / std::max(1 + v.z(), 0.0) / kDegree, farthest / sine) / kChartGrid;
    return {kChartGrid * std::round(scale * v.x()), kChartGrid * std::round(scale * v.y())};
  }

  [[nodiscard]] Point unproject(Point chart) const override {
    const Point p{chart.x * kDegree, chart.y * kDegree};
    const auto [longitude, latitude] =
        longitudeAndLatitude(axes_ * Vector3d(p.x, p.y, 1 - (square(p.x) + square(p.y)) / 4));
    return {longitude * xPerDegree_, latitude};
  }

  [[nodiscard]] std::vector<Path> project(const Path& map) const override {
    requireLatitudes(boundsOf(map), "A line of BARRIERS or BREAKLINES");
    Path path{project(map.front())};
    for (std::size_t i = 1; i < map.size(); ++i) {
      const Point from = map[i - 1];
      const Point to = map[i];
      const double steps =
          std::ceil(std::hypot((to.x - from.x) / xPerDegree_, to.y - from.y) / kLongestChord);
      for (int k = 1; k <= steps; ++k)
        addChord(path, between(from, to, (k - 1) / steps), k == steps ? to : between(from, to, k / steps), 0);
    }
    return {path};
  }

  [[nodiscard]] double remoteness(Point chart) const override {
    static const double limit = radiusAt(kPointsWithin);
    return distanceBetween(chart, {}) / limit;
  }

  [[nodiscard]] Jet weight(Point chart) const override {
    static const double outer = square(radiusAt(kWidestCap));
    static const double width = outer - square(radiusAt(kFullWeightWithin));
    const Jet inside{outer - square(chart.x) - square(chart.y), -2 * chart.x, -2 * chart.y, -2, 0, -2};
    return chained(rise(inside[kValue], width), inside);
  }

  [[nodiscard]] double north(Point chart) const override {
    // In degrees: small beside the curvature of a meridian, and large beside kChartGrid.
    constexpr double kStep = 1e-3;
    const Point map = unproject(chart);
    const Point ahead = project(Point{map.x, map.y + kStep});
    return std::atan2(ahead.x - chart.x, ahead.y - chart.y) / kDegree;
  }

 private:
  /// Near the antipode a short chord swings round the whole chart, and drawn straight would cross its middle.
  void addChord(Path& path, Point from, Point to, int halvings) const {
    const Point a = path.back();
    const Point b = project(to);
    if (distanceBetween(a, b) > std::max(radiusAt(kRightAngle), distanceBetween(a, {}) / 2)) {
      if (halvings < kMostHalvings) {
        addChord(path, from, between(from, to, 0.5), halvings + 1);
        return addChord(path, between(from, to, 0.5), to, halvings + 1);
      }
      if (a.x * b.x + a.y * b.y < 0) path.push_back({-a.y, a.x});
    }
    path.push_back(b);
  }

  double xPerDegree_;
  /// Its columns are the chart's x and y, and its centre.
  Eigen::Matrix3d axes_;
};

}  // namespace

std::vector<ChartPtr> chartsOfSphere(const Sphere& sphere, const Cloud& points) {
  require(std::isnormal(sphere.xPerDegree), "Sphere::xPerDegree is ", sphere.xPerDegree,
          ". It must be above 0.");
  requireLatitudes(points.bounds(), "The survey");
  Eigen::Matrix3Xd units(3, points.size());
  for (Eigen::Index i = 0; i < units.cols(); ++i)
    units.col(i) = unitVector(points.samples().x[i] / sphere.xPerDegree, points.samples().y[i]);
  const Vector3d middle = units.rowwise().sum().normalized();
  if ((middle.transpose() * units).minCoeff() >= std::cos(kWidestCap * kDegree))
    return {std::make_shared<StereographicChart>(sphere, middle)};
  std::vector<ChartPtr> charts;
  for (const double sign : {1, -1}) {
    for (const int axis : {0, 1, 2})
      charts.push_back(std::make_shared<StereographicChart>(sphere, sign * Vector3d::Unit(axis)));
  }
  return charts;
}

}  // namespace loft
