#include "analysis/globe.hpp"

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "kernels/planes.hpp"
#include "points/point_index.hpp"

namespace loft {
namespace {

constexpr double kTurn = Graticule::kTurn;

class GlobeSurface final : public Surface {
 public:
  GlobeSurface(Globe globe, SurfacePtr plane) : globe_(globe), plane_(std::move(plane)) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    std::vector<double> result =
        globe_.inPlane(places, [&](const Places& flat) { return plane_->evaluate(flat, want, monitor); });
    if (want != Want::Derivatives) return result;
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Point metres = globe_.metresPerPlaneUnit(places[i].y * globe_.graticule.degreesPerUnit);
      for (std::size_t p = kDx; p < kPlanes; ++p) {
        result[p * places.size() + i] /=
            powerDerivative(metres.x, kPlaneOrders[p].x, 0) * powerDerivative(metres.y, kPlaneOrders[p].y, 0);
      }
    }
    return result;
  }

  [[nodiscard]] double spacing() const override {
    return plane_->spacing() / globe_.graticule.degreesPerUnit;
  }

  [[nodiscard]] std::optional<double> knotBetween(bool alongX, double low, double high) const override {
    const double unit = globe_.graticule.degreesPerUnit;
    const double middle = (low + high) / 2 * unit;
    const double shift = alongX ? globe_.unwrap(middle) - middle : 0;
    const double shrink = alongX ? globe_.shrink : 1;
    const auto knot =
        plane_->knotBetween(alongX, (low * unit + shift) * shrink, (high * unit + shift) * shrink);
    return knot ? std::optional((*knot / shrink - shift) / unit) : std::nullopt;
  }

 private:
  Globe globe_;
  SurfacePtr plane_;
};

}  // namespace

Point metresPerDegree(double latitude) {
  constexpr double kRadius = 6378137;
  constexpr double kEccentricitySquared = 6.69437999014e-3;
  const double w = 1 - kEccentricitySquared * square(std::sin(latitude * kDegree));
  const double primeVertical = kRadius / std::sqrt(w);
  return {kDegree * primeVertical * std::cos(latitude * kDegree),
          kDegree * primeVertical * (1 - kEccentricitySquared) / w};
}

Point Graticule::metresPerUnit(double latitude) const {
  const Point metres = metresPerDegree(latitude * degreesPerUnit);
  return {metres.x * degreesPerUnit * bodyScale, metres.y * degreesPerUnit * bodyScale};
}

std::vector<double> Globe::inPlane(Places places,
                                   const std::function<std::vector<double>(const Places&)>& ask) const {
  for (double& x : places.xs) x = toPlane(Point{x, 0}).x;
  for (double& y : places.ys) y *= graticule.degreesPerUnit;
  places.pixel *= graticule.degreesPerUnit;
  if (!places.grid || std::ranges::is_sorted(places.xs)) return ask(places);
  // A grid's columns must ascend, so it is cut where the longitude wraps.
  std::vector<double> result;
  Places run = places;
  for (auto first = places.xs.begin(), last = first; first != places.xs.end(); first = last) {
    last = std::is_sorted_until(first, places.xs.end());
    run.xs.assign(first, last);
    const std::vector<double> part = ask(run);
    const std::size_t rows = part.size() / run.xs.size();
    result.resize(rows * places.xs.size());
    for (std::size_t row = 0; row < rows; ++row)
      std::copy_n(&part[row * run.xs.size()], run.xs.size(),
                  &result[row * places.xs.size() + (first - places.xs.begin())]);
  }
  return result;
}

bool Globe::distorts(const Box& plane) const {
  // A tenth is about the least anisotropy that cross-validation can notice. Half a turn meets itself round
  // the back.
  constexpr double kMostStretch = 0.1;
  const auto stretched = [&](double y) {
    const Point metres = metresPerPlaneUnit(y);
    return std::abs(metres.x / metres.y - 1) > kMostStretch;
  };
  return stretched(plane.south) || stretched(plane.north) || plane.width() / shrink > kTurn / 2;
}

// The haversine formula, with each of its terms at the least that a box allows.
bool Globe::hasPointWithin(const PointIndex& index, Point plane, double degrees) const {
  const auto haversine = [](double angle) { return square(std::sin(angle * kDegree / 2)); };
  const double limit = haversine(std::min(degrees, kTurn / 2));
  const double cosine = std::cos(plane.y * kDegree);
  return index.holdsAny([&](const Box& box) {
    const double northwards = std::max({box.south - plane.y, plane.y - box.north, 0.0});
    if (northwards > degrees) return false;
    const double fromMiddle = std::abs(std::remainder((box.centre().x - plane.x) / shrink, kTurn));
    const double eastwards = std::max(fromMiddle - box.width() / 2 / shrink, 0.0);
    const double leastCosine = std::cos(std::max(-box.south, box.north) * kDegree);
    return haversine(northwards) + cosine * leastCosine * haversine(eastwards) <= limit;
  });
}

Point Globe::metresPerPlaneUnit(double y) const {
  const Point metres = metresPerDegree(y);
  return {metres.x * graticule.bodyScale / shrink, metres.y * graticule.bodyScale};
}

Globe Globe::around(const Samples& samples, Graticule graticule) {
  Box box;
  std::array<bool, 360> occupied{};
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point p{samples.x[i] * graticule.degreesPerUnit, samples.y[i] * graticule.degreesPerUnit};
    require(std::abs(p.x) <= 1.5 * kTurn && std::abs(p.y) <= 90, "The point at ", samples.position(i),
            " cannot be a longitude and a latitude, but its CRS is in degrees. Correct the point, the order "
            "of x and "
            "y, or the CRS.");
    box.add(p);
    occupied[static_cast<std::size_t>(std::floor(p.x) + 2 * kTurn) % occupied.size()] = true;
  }
  if (samples.size() == 0) return {};
  const Point metres = metresPerDegree(std::clamp(box.centre().y, -89.0, 89.0));
  Globe globe{box.centre().x, metres.x / metres.y, graticule};

  // The cut goes through the widest empty band of longitudes, if that is clearly wider than the given one.
  double widest = std::max(1.5 * (kTurn - box.width()), 20.0);
  double run = 0;
  for (std::size_t i = 0; i < 2 * occupied.size(); ++i) {
    run = occupied[i % occupied.size()] ? 0 : run + 1;
    if (run <= widest) continue;
    widest = run;
    globe.middle = std::fmod(real(i + 1) - run / 2 + kTurn / 2 + 90, kTurn) - 90;
  }
  return globe;
}

double Globe::unwrap(double longitude) const {
  return std::abs(longitude - middle) <= kTurn / 2
             ? longitude
             : longitude - kTurn * std::round((longitude - middle) / kTurn);
}

Box Globe::toPlane(const Box& map) const {
  const double unit = graticule.degreesPerUnit;
  const double shift = unwrap(map.centre().x * unit) - map.centre().x * unit;
  return {(map.west * unit + shift) * shrink, map.south * unit, (map.east * unit + shift) * shrink,
          map.north * unit};
}

Box Globe::toMap(const Box& plane) const {
  const Point low = toMap(Point{plane.west, plane.south});
  const Point high = toMap(Point{plane.east, plane.north});
  return {low.x, low.y, high.x, high.y};
}

void Globe::toPlane(Samples& samples) const {
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point p = toPlane(samples.position(i));
    samples.x[i] = p.x;
    samples.y[i] = p.y;
    if (samples.dx.empty() && samples.dy.empty() && samples.dxy.empty()) continue;
    const Point metres = metresPerPlaneUnit(p.y);
    if (!samples.dx.empty()) samples.dx[i] *= metres.x;
    if (!samples.dy.empty()) samples.dy[i] *= metres.y;
    if (!samples.dxy.empty()) samples.dxy[i] *= metres.x * metres.y;
  }
}

SurfacePtr Globe::toMap(SurfacePtr plane) const {
  return std::make_shared<GlobeSurface>(*this, std::move(plane));
}

}  // namespace loft
