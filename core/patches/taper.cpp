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

// Places within the start of any point have the weight 1. One look at all points settles that for a whole
// disc.
std::vector<std::size_t> Taper::beyondStart(const Places& places) const {
  const Sites sites = nearness_.sites.view();
  const SiteList local = nearness_.design.sitesOf(places, 0, places.size(), 0);
  const Sites at = local.view();
  std::vector<std::size_t> beyond;
  Point looked;
  double distance = 1;
  for (std::size_t i = 0; i < at.size(); ++i) {
    const Point p{at.x.at[i], at.y.at[i]};
    if (!(square(p.x - looked.x) + square(p.y - looked.y) < square(distance - 1))) {
      looked = p;
      double least = kInfinity;
      for (std::size_t j = 0; j < sites.size(); ++j)
        least = std::min(least, square(sites.x.at[j] - p.x) + square(sites.y.at[j] - p.y));
      distance = std::sqrt(least);
    }
    if (!(distance < 1)) beyond.push_back(i);
  }
  return beyond;
}

std::vector<double> Taper::evaluate(const Places& places, std::size_t planes, const Monitor& monitor) const {
  std::vector<double> result(planes * places.size());
  if (result.empty()) return result;
  std::fill_n(result.begin(), places.size(), 1);
  const std::vector<std::size_t> beyond = beyondStart(places);
  Places far;
  for (const std::size_t i : beyond) far.add(places[i]);
  const std::size_t count = far.size();
  std::vector<double> sums(planes * count);
  nearness_.addTo(sums, far, planes, monitor);
  const double faintest = std::exp(-kSharpness * logWidth_);
  for (std::size_t i = 0; i < count; ++i) {
    const double sum = sums[i];
    Jet weight{sum >= 1 ? 1.0 : 0.0};
    if (sum > faintest && sum < 1) {
      const Jet left = chained(
          {logWidth_ + std::log(sum) / kSharpness, 1 / (kSharpness * sum), -1 / (kSharpness * sum * sum)},
          jetOf(sums, count, i));
      weight = chained(rise(left[kValue], logWidth_), left);
    }
    setJet(result, places.size(), beyond[i], weight);
  }
  return result;
}

}  // namespace loft
