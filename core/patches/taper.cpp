#include "patches/taper.hpp"

#include "base/jet.hpp"
#include "kernels/radial.hpp"

namespace loft {
namespace {

/// High enough that twenty points at one distance seem only a third nearer than one.
constexpr double kSharpness = 8;

}  // namespace

Taper::Taper(const Conditions& points, const Frame& frame, double start, double end)
    : logWidth_(std::log(end / start)) {
  static const auto kernel = std::make_shared<RadialKernel>(simd::Radial{-kSharpness}, -1);
  const double scale = 1 / (start * frame.scale());
  nearness_.design = {kernel,
                      {frame.origin, scale * frame.xx, scale * frame.xy, scale * frame.yx, scale * frame.yy},
                      frame.origin};
  nearness_.sites = nearness_.design.sitesOf(points);
  nearness_.weights.assign(points.size(), 1);
}

std::vector<double> Taper::evaluate(const Places& places, std::size_t planes, const Monitor& monitor) const {
  const std::size_t count = places.size();
  std::vector<double> result(planes * count);
  nearness_.addTo(result, places, planes, monitor);
  const double faintest = std::exp(-kSharpness * logWidth_);
  for (std::size_t i = 0; i < count; ++i) {
    const double sum = result[i];
    Jet weight{sum >= 1 ? 1.0 : 0.0};
    if (sum > faintest && sum < 1) {
      const Jet left = chained(
          {logWidth_ + std::log(sum) / kSharpness, 1 / (kSharpness * sum), -1 / (kSharpness * sum * sum)},
          jetOf(result, count, i));
      weight = chained(rise(left[kValue], logWidth_), left);
    }
    setJet(result, count, i, weight);
  }
  return result;
}

}  // namespace loft
