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

void Taper::apply(std::vector<double>& values, const Places& places, std::size_t planes,
                  const Monitor& monitor) const {
  const std::size_t count = places.size();
  std::vector<double> sums(values.size());
  nearness_.addTo(sums, places, planes, monitor);
  for (std::size_t i = 0; i < count; ++i) {
    const double sum = sums[i];
    if (sum >= 1) continue;
    const double logDistance = -std::log(sum) / kSharpness;
    Jet tapered{};
    if (logDistance < logWidth_) {
      const Jet left =
          chained({logWidth_ - logDistance, 1 / (kSharpness * sum), -1 / (kSharpness * sum * sum)},
                  jetOf(sums, count, i));
      tapered = product(chained(rise(left[kValue], logWidth_), left), jetOf(values, count, i));
    }
    for (std::size_t p = 0; p < planes; ++p) values[p * count + i] = tapered[p];
  }
}

}  // namespace loft
