#include "automatic/trend.hpp"

#include "base/numbers.hpp"
#include "points/plane.hpp"

namespace loft {
namespace {

/// A plane that leaves more than this share of the variance, 3% of the spread, is not to be extrapolated.
constexpr double kPlanarShare = 1e-3;
/// That share is then known to about 5%.
constexpr std::size_t kPointsTested = 1000;

/// Through the samples outside a box; through all, if there are none.
LeastSquaresPlane planeThrough(const Samples& samples, const Box& withheld, bool tilted) {
  Samples kept;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (withheld.contains(samples.position(i))) continue;
    for (const auto column : {&Samples::x, &Samples::y, &Samples::z})
      (kept.*column).push_back((samples.*column)[i]);
  }
  const Samples& used = kept.size() > 0 ? kept : samples;
  LeastSquaresPlane plane(used.x, used.y, used.z);
  if (!tilted) plane.slope = {};
  return plane;
}

class PlaneSurface final : public Surface {
 public:
  explicit PlaneSurface(const LeastSquaresPlane& plane) : plane_(plane) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& /*monitor*/) const override {
    const std::size_t count = places.size();
    std::vector<double> result(planeCount(want) * count);
    for (std::size_t i = 0; i < count; ++i) {
      result[i] = plane_.at(places[i]);
      if (want != Want::Derivatives) continue;
      result[kDx * count + i] = plane_.slope.x;
      result[kDy * count + i] = plane_.slope.y;
    }
    return result;
  }
  [[nodiscard]] double spacing() const override { return kInfinity; }

 private:
  LeastSquaresPlane plane_;
};

}  // namespace

SurfacePtr levelSurface(double value) {
  constexpr std::array kOrigin{0.0};
  return std::make_shared<PlaneSurface>(LeastSquaresPlane(kOrigin, kOrigin, {&value, 1}));
}

Trend::Trend(const Cloud& cloud, Blocks blocks) : blocks_(std::move(blocks)) {
  const auto squaredMiss = [&](const LeastSquaresPlane& plane) {
    double sum = 0;
    for (const std::size_t i : evenSample(cloud.size(), kPointsTested))
      sum += square(cloud.samples().z[i] - plane.at(cloud.samples().position(i)));
    return sum;
  };
  const Samples& means = blocks_.means()->samples();
  tilted_ =
      squaredMiss(planeThrough(means, {}, true)) < kPlanarShare * squaredMiss(planeThrough(means, {}, false));
  whole_ = std::make_shared<PlaneSurface>(planeThrough(means, {}, tilted_));
}

SurfacePtr Trend::without(const Box& withheld, const Monitor& /*monitor*/) const {
  return std::make_shared<PlaneSurface>(
      planeThrough(blocks_.means()->samples(), blocks_.covering(withheld), tilted_));
}

}  // namespace loft
