#include "automatic/recipe.hpp"

#include "base/text.hpp"
#include "methods/bicubic.hpp"
#include "methods/method_fit.hpp"

namespace loft {
namespace {

Design designOf(const Shape& shape, const Neighbourhood& near, double unit) {
  if (shape.kind == Shape::Radial) return radialDesign(near.footprint, shape.radial, shape.degree, unit);
  Design design = bicubicElement(near, std::nullopt, 0.25);
  if (shape.kind == Shape::Bicubic) return design;
  const AxisKernel axis = shape.kind == Shape::Natural ? linesAxis(2, 1) : coshAxis(1);
  const int order = shape.kind == Shape::Natural ? 2 : 1;
  design.kernel = std::make_shared<TensorKernel>(std::vector{axis, axis}, NullSpace{order, order});
  return design;
}

/// The pilot's frame, stretched along the direction in which its slope varies least over the footprint.
Frame steered(const Spline& pilot, double steering, const Monitor& monitor) {
  const Point centre = pilot.design.focus;
  const double radius = pilot.design.radius;
  constexpr std::array kSteps{-0.8, -0.4, 0.0, 0.4, 0.8};
  Places places{{}, {}, true};
  for (const double step : kSteps) places.add({centre.x + step * radius, centre.y - step * radius});
  const std::size_t count = places.size();
  std::vector<double> jets(kPlanes * count);
  pilot.addTo(jets, places, kPlanes, monitor);

  double total = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double w = 1 / square(1 + square(kSteps[i % kSteps.size()]) + square(kSteps[i / kSteps.size()]));
    const Point slope{jets[kDx * count + i], jets[kDy * count + i]};
    total += w, x += w * slope.x, y += w * slope.y;
    xx += w * slope.x * slope.x, xy += w * slope.x * slope.y, yy += w * slope.y * slope.y;
  }
  // On a plane the variances are rounding, and must not steer.
  const double floor = 1e-9 * (xx + yy);
  if (steering > 0) xx -= x * x / total, xy -= x * y / total, yy -= y * y / total;
  const double mean = 1.1 * (xx + yy) / 2 + floor;
  const double spread = std::hypot((xx - yy) / 2, xy);
  if (!(mean > spread)) return pilot.design.frame;
  const double stretch = std::pow((mean + spread) / (mean - spread), steering / 2);
  const double across = std::atan2(2 * xy, xx - yy) / 2;
  const Point axis{std::cos(across) / radius, std::sin(across) / radius};
  return {centre, axis.x * stretch, axis.y * stretch, -axis.y / stretch, axis.x / stretch};
}

/// Averages fits of less and more smoothing. Their likelihoods are tempered, as the model is never exact.
Element withLocalNoise(const Design& design, const Recipe& recipe, const Conditions& points,
                       const Monitor& monitor) {
  constexpr std::array kFactors{0.08, 1.0, 8.0};
  constexpr double kTemper = 0.25;
  std::vector<System> systems;
  std::vector<double> penalties;
  for (const double factor : kFactors) {
    systems.emplace_back(design.smoothed(factor * recipe.weight, recipe.spacing), points, monitor);
    penalties.push_back(kTemper * systems.back().deviance());
  }
  return Element::average(std::move(systems), std::move(penalties));
}

Element chosenElement(const Recipe& recipe, const Neighbourhood& near, const Monitor& monitor) {
  Design design = designOf(recipe.shape, near, recipe.unit).smoothed(recipe.weight, recipe.spacing);
  if (recipe.steering != 0) {
    // A gap shows no grain, and patches that guess different ones would show as blocks.
    const double share = std::clamp(2 - 2 * near.distanceFrom(design.focus) / recipe.gaps.trusted, 0.0, 1.0);
    if (share > 0)
      design.frame = steered(System(design, near.points, monitor).spline(), share * recipe.steering, monitor);
  }
  if (recipe.localNoise) return withLocalNoise(design, recipe, near.points, monitor);
  return {std::move(design), near.points, monitor};
}

}  // namespace

Element Recipe::operator()(const Neighbourhood& near, const Monitor& monitor) const {
  return gaps.around([&] { return chosenElement(*this, near, monitor); }, near, weight, spacing, monitor);
}

std::string Recipe::describe() const {
  std::string words = shape.name;
  if (shape.radial.core > 0) words += text<4>(", rounded within ", shape.radial.core * unit, " map units");
  if (shape.radial.range > 0)
    words += text<4>(", slackening beyond ", shape.radial.range * unit, " map units");
  words += " on a partition of unity";
  if (steering != 0) {
    words += text(", stretched ", steering > 0 ? "along the local grain" : "down the local slope",
                  " (strength ", std::abs(steering), ")");
  }
  return words + describeSmoothing(weight) + (localNoise ? ", more or less so from place to place" : "");
}

}  // namespace loft
