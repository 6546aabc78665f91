#include "automatic/calm_lines.hpp"

namespace loft {
namespace {

/// In radii from the patch's centre, along each axis.
constexpr std::array kSwingProbes{-0.8, -0.4, 0.0, 0.4, 0.8};
/// A patch may leave the range of its values by this share of it, and by this multiple of what slight lines
/// give.
constexpr double kHarmlessSwing = 0.25;
constexpr double kSwingOverCalm = 1.5;
/// A jump or crease that is lost in the detail, and the steps down to it.
constexpr double kSlightWeight = 1e-3;
constexpr double kWeightStep = 30;

Model withWeightsUpTo(Model model, double most) {
  model.lines.jump = std::min(model.lines.jump, most);
  model.lines.crease = std::min(model.lines.crease, most);
  return model;
}

}  // namespace

Element fitWithCalmLines(const Model& model, const Neighbourhood& near, const Monitor& monitor) {
  Element element = model(near, monitor);
  if (!near.cut) return element;
  Places probes;
  // A swing counts less towards the edge, where other patches take over.
  std::vector<double> shares;
  const Point centre = near.footprint.centre();
  for (const double dx : kSwingProbes) {
    for (const double dy : kSwingProbes) {
      const Point probe{centre.x + dx * near.radius(), centre.y + dy * near.radius()};
      if (near.distanceFrom(probe) <= model.spacing) continue;
      probes.add(probe);
      shares.push_back((1 - square(dx)) * (1 - square(dy)));
    }
  }
  if (probes.size() == 0) return element;

  const auto range = std::ranges::minmax(near.offset ? near.values : near.points.z);
  const auto swingOf = [&](const Element& fitted) {
    double swing = 0;
    const std::vector<double> values = fitted.evaluate(probes, 1, monitor);
    for (std::size_t i = 0; i < values.size(); ++i)
      swing = std::max(swing, shares[i] * std::max(values[i] - range.max, range.min - values[i]));
    return swing;
  };
  double allowed = kHarmlessSwing * (range.max - range.min);
  if (swingOf(element) <= allowed) return element;
  allowed += kSwingOverCalm * swingOf(withWeightsUpTo(model, kSlightWeight)(near, monitor));
  for (double most = std::max(model.lines.jump, model.lines.crease);
       most > kSlightWeight && swingOf(element) > allowed;) {
    most = std::max(most / kWeightStep, kSlightWeight);
    element = withWeightsUpTo(model, most)(near, monitor);
  }
  return element;
}

}  // namespace loft
