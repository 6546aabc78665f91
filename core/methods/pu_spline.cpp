#include "base/text.hpp"
#include "methods/bicubic.hpp"
#include "methods/patch_fit.hpp"

namespace loft {
namespace {

/// Up to this many points, every patch of a regular layout of few patches is fitted to all of them.
constexpr std::size_t kAllPointsLimit = 1500;
constexpr int kFewPatches = 16;
constexpr std::size_t kLargestPatch = 4000;

/// How far an element's rectangle reaches beyond its points, as a share of their box. The farther its
/// anchors, the more the element is a curve in x plus a curve in y, which suits smooth surfaces only.
constexpr std::array kMargins{0.02, 0.25, 1.5};
constexpr std::size_t kPapersMargin = 1;

void validate(const PuSplineOptions& options) {
  require(options.patchPoints >= 4 && options.patchPoints <= 1000, "The points per patch (PATCH_POINTS) are ",
          options.patchPoints, ". They must be between 4 and 1000.");
  require(options.overlap >= 0.01 && options.overlap <= 1, "The overlap (OVERLAP) is ", options.overlap,
          ". It must be between 0.01 and 1.");
  require(options.patchesX >= 1 && options.patchesY >= 1 && real(options.patchesX) * options.patchesY <= 1e4,
          "A regular layout of ", options.patchesX, " x ", options.patchesY,
          " patches is not possible: it takes 1 to 10000. The adaptive layout makes as many as it needs.");
}

Layout regularLayout(const Cloud& cloud, const Box& domain, const PuSplineOptions& options) {
  Layout layout = Layout::regular(domain, options.patchesX, options.patchesY, options.overlap);
  for (const Patch& patch : layout.roots()) {
    require(!cloud.index().holdsMoreThan(patch.support, kLargestPatch),
            "A patch of the regular layout holds more than ", kLargestPatch,
            " points. Use more patches (PATCHES_X, PATCHES_Y), or the adaptive layout.");
  }
  return layout;
}

/// The type anchored at the domain's corner opposite the patch; a blend for a patch on a middle line.
simd::Bicubic oppositeOf(const Box& footprint, const Box& domain) {
  const simd::Bicubic blend = blendFor(footprint, domain);
  const auto decided = [](double share) { return std::abs(share - 0.5) < 1e-6 ? 0.5 : std::round(share); };
  return {decided(blend.highX), decided(blend.highY)};
}

}  // namespace

FitPtr fitPuSpline(const CloudPtr& cloud, const PuSplineOptions& options, const Monitor& monitor) {
  validate(options);
  requirePlainValues(*cloud);
  cloud->requireArea(4);
  const Box domain = domainOf(*cloud, options.domain);
  Patching patching{static_cast<std::size_t>(options.patchPoints), options.overlap};
  Layout layout = options.regular ? regularLayout(*cloud, domain, options) : patching.layout(*cloud);
  const bool everything = options.regular && cloud->size() <= kAllPointsLimit &&
                          options.patchesX * options.patchesY <= kFewPatches;
  patching.context.everything = everything;

  const std::vector<double> weights = smoothingWeights(options.smoothing);
  const bool adapts = !options.element && !everything;
  const auto ruleOf = [&](const Setting& setting) -> Rule {
    return [=, element = options.element, weight = weights[setting[1]],
            margin = kMargins[adapts ? setting[0] : kPapersMargin],
            spacing = cloud->spacing()](const Neighbourhood& near, const Monitor& inner) {
      Design design = bicubicElement(near, element, margin);
      if (everything) design.frame = Frame::onto(domain);
      if (everything && !element)
        design.kernel = std::make_shared<BicubicKernel>(oppositeOf(near.footprint, domain));
      return Element(design.smoothed(weight, spacing), near.points, inner);
    };
  };
  const Setting best =
      bestSetting(*cloud, patching, {adapts ? kMargins.size() : 1, weights.size()}, {0, 0}, ruleOf, monitor);

  const std::string method =
      text("partition of unity of bicubic elements of ",
           options.element ? text("type ", kTypeNames.at(static_cast<std::size_t>(*options.element)))
                           : "adaptive type",
           " on ", options.regular ? text(options.patchesX, " x ", options.patchesY) : "adaptive", " patches",
           describeSmoothing(weights[best[1]]));
  return std::make_shared<PatchFit>(cloud, std::move(layout), patching, ruleOf(best),
                                    Summary{method, 0, weights[best[1]]}, monitor);
}

}  // namespace loft
