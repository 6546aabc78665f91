#include "kernels/radial.hpp"
#include "methods/global_fit.hpp"
#include "methods/patch_fit.hpp"
#include "patches/best_setting.hpp"

namespace loft {

FitPtr fitThinPlateSpline(const CloudPtr& cloud, const ThinPlateOptions& options, const Monitor& monitor) {
  requirePlainValues(*cloud);
  cloud->requireArea(3);
  const auto kernel = std::make_shared<RadialKernel>(simd::Radial{2}, 1);

  // Each pixel of a global spline costs a logarithm for every point.
  constexpr std::size_t kGlobalBySize = 2000;
  if (options.solver == ThinPlateOptions::Global ||
      (options.solver == ThinPlateOptions::BySize && cloud->size() <= kGlobalBySize)) {
    const Box& bounds = cloud->bounds();
    Family family;
    family.design = [&](const Setting& /*setting*/) {
      return Design{kernel, Frame::scaled(bounds.centre(), bounds.longerSide(), bounds.longerSide())};
    };
    family.describe = [](const Setting& /*setting*/) { return "global thin plate spline"; };
    family.smoothing = options.smoothing;
    family.alternative =
        "Set the solver (SOLVER) to the partition of unity, or use loft:surface: they take any number.";
    return fitGlobal(cloud, family, monitor).front();
  }

  const Patching patching{.capacity = 48, .overlap = 0.5, .octants = {.perOctant = 5, .radii = 128}};
  const auto ruleOf = [&](double weight) -> Rule {
    return [kernel, weight, spacing = cloud->spacing()](const Neighbourhood& near, const Monitor& inner) {
      return Element(near.design(kernel).smoothed(weight, spacing), near.points, inner);
    };
  };
  const std::vector<double> weights = smoothingWeights(options.smoothing);
  const double weight = weights[bestSetting(
      *cloud, patching, {weights.size()}, {0}, [&](const Setting& s) { return ruleOf(weights[s[0]]); },
      monitor)[0]];
  return std::make_shared<PatchFit>(
      cloud, patching.layout(*cloud), patching, ruleOf(weight),
      Summary{"thin plate splines on a partition of unity" + describeSmoothing(weight), 0, weight}, monitor);
}

}  // namespace loft
