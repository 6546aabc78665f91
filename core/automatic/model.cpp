#include "automatic/model.hpp"

#include <numeric>

#include "analysis/globe.hpp"
#include "base/text.hpp"
#include "kernels/radial.hpp"
#include "methods/method_fit.hpp"

namespace loft {
namespace {

/// Limits on a kernel's lengths, in radii of the patch. A wider core makes the system singular, and a range
/// outside these cancels the kernel's digits.
constexpr double kWidestCore = 2;
constexpr double kShortestRange = 1e-3;
constexpr double kLongestRange = 30;

/// In radii. A kernel can be cut off across a barrier only if it dies out; so far away, that changes little
/// else.
constexpr double kReachAtBarriers = 6;

/// Over its start. A shorter taper shows as a step around the points.
constexpr double kTaperEnd = 3.5;

/// The factor by which a patch's nugget may differ from the usual one. A wider one lets single hot spots
/// through.
constexpr double kMostNuggetChange = 5;

/// In the order of KernelChoice::Kernel, from its first kernel on.
constexpr std::array kKernelNames{"linear spline (r)",     "rough spline (r^1.5)", "thin plate spline",
                                  "smooth spline (r^2.5)", "cubic spline (r^3)",   "multiquadric spline"};

/// Inner points surround a patch's middle if they are so many, and spread so many radii every way. Those of
/// one survey line do not, and an even disc of them spreads half a radius.
constexpr std::size_t kFewestToSurround = 16;
constexpr double kSurroundingSpread = 0.3;
/// In radii. From there on a slope counts less than a thirtieth, and the points between screen it off.
constexpr double kScreenedBeyond = 1.5;

/// Without the outer points that would tell a pilot fit nothing more; empty if it needs all.
std::optional<Neighbourhood> withoutScreened(const Neighbourhood& near) {
  if (near.cut || near.inner < kFewestToSurround) return std::nullopt;
  std::vector<std::size_t> inner(near.inner);
  std::iota(inner.begin(), inner.end(), 0);
  if (narrowestSpread(near.points, inner) < kSurroundingSpread * near.radius()) return std::nullopt;
  return near.within(kScreenedBeyond);
}

}  // namespace

Design Model::withLines(Design radial, const Neighbourhood& near) const {
  if (near.cut)
    radial.kernel = std::make_shared<LineKernel>(radial, near.cut, lines, near.bounds.longerSide());
  return radial;
}

Design Model::design(const Neighbourhood& near) const { return withLines(radialDesign(near), near); }

Design Model::radialDesign(const Neighbourhood& near) const {
  const auto local = [&](double length) {
    return length > 0 ? std::clamp(length / near.radius(), kShortestRange, kLongestRange) : 0;
  };
  simd::Radial shape{kernel.power, std::min(kernel.core / near.radius(), kWidestCore), local(kernel.range),
                     near.offset ? local(kernel.reach) : 0};
  if (lines.shared < 1 && near.cut && near.cut->barriers > 0) shape.reach = kReachAtBarriers;
  // Residuals have a mean of zero; values have an unknown one.
  const int least = std::max({degree, near.offset ? -1 : 0, RadialKernel::leastDegree(shape)});
  return near.design(std::make_shared<RadialKernel>(shape, least)).smoothed(smoothing, spacing);
}

double Model::scaleInMapUnits(const System& system, const Neighbourhood& near) const {
  return system.scale() / std::pow(near.radius(), kernel.power);
}

Design Model::adaptedDesign(const Neighbourhood& near, std::optional<Pilot>& pilot,
                            const Monitor& monitor) const {
  Design chosen = radialDesign(near);
  if (stretch.ratio > 1) {
    const double turned = north ? north(chosen.focus) * kDegree : 0;
    chosen.frame = SlopeSpread{stretch.ratio, stretch.angle - turned}.frameFor(near, 1);
  }
  const double share = std::clamp(2 - 2 * near.distanceFrom(chosen.focus) / isotropicBeyond, 0.0, 1.0);
  if (share > 0 && (anisotropy != 0 || usualScale > 0)) {
    if (!pilot) {
      const std::optional<Neighbourhood> fewer = withoutScreened(near);
      const Neighbourhood& close = fewer ? *fewer : near;
      const System system(withLines(chosen, near), close.points, monitor);
      pilot = {anisotropy != 0 ? slopeSpreadOf(system, close, probeWeight, monitor) : SlopeSpread{},
               scaleInMapUnits(system, near)};
    }
    if (anisotropy != 0) chosen.frame = pilot->slopes.frameFor(near, share * anisotropy);
    if (usualScale > 0) {
      const double calmness = usualScale / pilot->scale;
      chosen.nugget *= std::pow(std::clamp(calmness, 1 / kMostNuggetChange, kMostNuggetChange), share);
    }
  }
  return withLines(std::move(chosen), near);
}

Element Model::fit(const Neighbourhood& near, std::optional<Pilot>& pilot, const Monitor& monitor) const {
  const std::optional restored = near.offset && fitsValues ? std::optional(near.restored()) : std::nullopt;
  const Neighbourhood& fitted = restored ? *restored : near;
  Design chosen = adaptedDesign(fitted, pilot, monitor);
  Base base{.surface = near.offset, .splinesAreDetail = !restored};
  if (near.offset && taper > 0) {
    // The taper starts as far out as ever along the anisotropy, and sooner across it.
    const double start = taper * chosen.localRadius();
    base.taper.emplace(near.points, chosen.frame, start, kTaperEnd * start);
  }
  Element element(std::move(chosen), fitted.points, monitor);
  element.setBase(std::move(base));
  return element;
}

KernelChoice Model::choice() const {
  KernelChoice result{KernelChoice::Multiquadric, kernel.core};
  if (kernel.core == 0)
    result = {static_cast<KernelChoice::Kernel>(std::lround(2 * kernel.power) - 1), kernel.range};
  if (stretch.ratio > 1) {
    result.azimuth = 0 - stretch.angle / kDegree;
    result.ratio = stretch.ratio;
  } else {
    result.localAnisotropy = anisotropy;
  }
  return result;
}

std::string Model::describe() const {
  std::string words = kKernelNames.at(choice().kernel - KernelChoice::Linear);
  if (kernel.core > 0) words += " of width " + roundedText(kernel.core);
  if (kernel.range > 0) words += " with range " + roundedText(kernel.range);
  if (anisotropy != 0) words += text(" and local anisotropy of strength ", anisotropy);
  if (const KernelChoice own = choice(); own.ratio && own.azimuth)
    words += text<3>(" and anisotropy of ratio ", *own.ratio, " along azimuth ", *own.azimuth);
  return words + describeSmoothing(smoothing) + (usualScale > 0 ? ", less where the ground is rough" : "");
}

}  // namespace loft
