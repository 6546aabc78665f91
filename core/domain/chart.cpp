#include "domain/chart.hpp"

#include <numeric>

#include "base/numbers.hpp"

namespace loft {
namespace {

/// One plus the cosine of the angle from the centre is at least this, which keeps the antipode finite.
constexpr double kNearAntipode = 1e-9;

double dot(const UnitVector& a, const UnitVector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

UnitVector directionAt(const Globe& globe, Point plane) {
  const double longitude = plane.x / globe.shrink * kDegree;
  const double across = std::cos(plane.y * kDegree);
  return {across * std::cos(longitude), across * std::sin(longitude), std::sin(plane.y * kDegree)};
}

double angleBetween(const UnitVector& a, const UnitVector& b) {
  return std::acos(std::clamp(dot(a, b) / std::sqrt(dot(a, a) * dot(b, b)), -1.0, 1.0)) / kDegree;
}

Chart::Chart(const Globe& globe, const UnitVector& centre) : globe_(globe), axes_{} {
  const double longitude = std::atan2(centre[1], centre[0]) / kDegree;
  const double latitude = std::atan2(centre[2], std::hypot(centre[0], centre[1])) / kDegree;
  axes_ = {directionAt({}, {longitude + 90, 0}), directionAt({}, {longitude, latitude + 90}),
           directionAt({}, {longitude, latitude})};
}

double Chart::radiusAt(double angle) { return 2 * std::tan(angle * kDegree / 2) / kDegree; }

Point Chart::project(Point plane) const {
  const UnitVector d = directionAt(globe_, plane);
  const double scale = 2 / std::max(1 + dot(d, axes_[2]), kNearAntipode) / kDegree;
  return {scale * dot(d, axes_[0]), scale * dot(d, axes_[1])};
}

Point Chart::unproject(Point chart) const {
  const Point p{chart.x * kDegree, chart.y * kDegree};
  const double towardsCentre = 1 - (square(p.x) + square(p.y)) / 4;
  UnitVector d{};
  for (std::size_t k = 0; k < d.size(); ++k)
    d[k] = p.x * axes_[0][k] + p.y * axes_[1][k] + towardsCentre * axes_[2][k];
  return {globe_.unwrap(std::atan2(d[1], d[0]) / kDegree) * globe_.shrink,
          std::atan2(d[2], std::hypot(d[0], d[1])) / kDegree};
}

double Chart::northAt(Point chart) const {
  // In degrees: small beside the curvature of a meridian, and large beside rounding.
  constexpr double kStep = 1e-4;
  const Point plane = unproject(chart);
  const Point ahead = project({plane.x, plane.y + kStep});
  return std::atan2(ahead.x - chart.x, ahead.y - chart.y) / kDegree;
}

Mapping Chart::projection() const {
  return mappingOf([chart = *this](Point p) { return chart.project(p); });
}
Mapping Chart::inverse() const {
  return mappingOf([chart = *this](Point p) { return chart.unproject(p); });
}

}  // namespace loft
