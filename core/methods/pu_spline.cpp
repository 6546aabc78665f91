#include "base/text.hpp"
#include "methods/bicubic.hpp"
#include "methods/patch_fit.hpp"
#include "model/patch_spline.hpp"
#include "patches/best_setting.hpp"

namespace loft {
namespace {

/// Up to this many points, every patch of a regular layout of few patches is fitted to all of them.
constexpr std::size_t kAllPointsLimit = 1000;
constexpr int kFewPatches = 16;
constexpr std::size_t kLargestPatch = 4000;

/// How far an element's rectangle reaches beyond its points, as a share of their box. The farther its
/// anchors, the more the element is a curve in x plus a curve in y, which suits smooth surfaces only.
constexpr std::array kMargins{0.02, 0.25, 1.5};
constexpr std::size_t kPapersMargin = 1;

/// As a share of the range of a patch's values. An element that is farther off a linear spline runs wild.
constexpr double kWildSwing = 0.5;
/// As such a share too. An element whose leave-one-out errors are smaller has no noise to carry.
constexpr double kExact = 1e-6;
/// In spacings from the points: where such an element starts to fade into the linear spline, and where it
/// has.
constexpr double kFadeStart = 0.7;
constexpr double kFadeEnd = 2;

/// Cubics carry the noise at a gap's rim far into it. An element that does so fades into a spline that
/// cannot.
Element calmInGaps(Element element, const Neighbourhood& near, double spacing, const Monitor& monitor) {
  const Box& box = near.footprint;
  const Places places{{box.west, box.centre().x, box.east}, {box.north, box.centre().y, box.south}, true};
  Places remote;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!near.hasPointWithin(kFadeEnd * spacing, places[i])) remote.add(places[i]);
  }
  if (remote.size() == 0) return element;
  const Element linear = fitPatch({.kernel = KernelChoice::Linear}, near, monitor);
  std::vector<double> swings = element.evaluate(remote, 1, monitor);
  std::ranges::transform(swings, linear.evaluate(remote, 1, monitor), swings.begin(),
                         [](double own, double calm) { return std::abs(own - calm); });
  const auto [low, high] = std::ranges::minmax(near.points.z);
  if (std::ranges::max(swings) > kWildSwing * (high - low) &&
      !(rootMeanSquare(element.leaveOneOut(monitor).errors) < kExact * (high - low))) {
    element.setBase({.surface = linear.surface(),
                     .taper = Taper(near.points, near.frame(), kFadeStart * spacing, kFadeEnd * spacing),
                     .splinesAreDetail = false,
                     .onlyInGaps = true});
  }
  return element;
}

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

/// The paper's element: a spline on the whole domain through all points. Without a given type, the four are
/// averaged, each by the inverse fourth power of its leave-one-out error at the patch's points.
Element wholeElement(const Neighbourhood& near, std::optional<BoundaryType> only, const Box& domain,
                     double weight, double spacing, const Monitor& monitor) {
  const auto systemOf = [&](BoundaryType type) {
    const Design design{std::make_shared<BicubicKernel>(shapeOf(type)), Frame::onto(domain), domain.centre(),
                        domain.longerSide()};
    return System(design.smoothed(weight, spacing), near.points, monitor);
  };
  Element element;
  if (only) {
    element.add(1, systemOf(*only));
    return element;
  }
  std::vector<System> systems;
  std::vector<double> losses;
  for (std::size_t type = 0; type < kTypeNames.size(); ++type) {
    systems.push_back(systemOf(static_cast<BoundaryType>(type)));
    const std::vector<double> errors = systems.back().leaveOneOut(monitor).errors;
    double loss = std::numeric_limits<double>::min();
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const Point p{near.points.x[i], near.points.y[i]};
      if (near.footprint.contains(p) && !std::isnan(errors[i])) loss += std::abs(errors[i]);
    }
    losses.push_back(4 * std::log(loss));
  }
  return Element::average(std::move(systems), std::move(losses));
}

}  // namespace

FitPtr fitPuSpline(const CloudPtr& cloud, const PuSplineOptions& options, const Monitor& monitor) {
  validate(options);
  requirePlainValues(*cloud);
  cloud->requireArea(4);
  const Box domain = domainOf(*cloud, options.domain);
  Patching patching{static_cast<std::size_t>(options.patchPoints), options.overlap};
  Layout layout = options.regular ? regularLayout(*cloud, domain, options) : patching.layout(*cloud);
  const std::optional<BoundaryType> type = options.element;
  const double spacing = cloud->spacing();

  Rule rule;
  double weight = 0;
  if (options.regular && cloud->size() <= kAllPointsLimit &&
      options.patchesX * options.patchesY <= kFewPatches) {
    patching.octants.everything = true;
    weight = options.smoothing.mode == Smoothing::CrossValidated
                 ? fitBicubicSpline(cloud, {options.smoothing, type, domain}, monitor.part(0, 0.5))
                       ->summary()
                       .smoothingWeight
                 : smoothingWeights(options.smoothing)[0];
    rule = [=](const Neighbourhood& near, const Monitor& inner) {
      return wholeElement(near, type, domain, weight, spacing, inner);
    };
  } else {
    const std::vector<double> weights = smoothingWeights(options.smoothing);
    const auto ruleOf = [&](const Setting& setting) -> Rule {
      return [type, spacing, margin = kMargins[type ? kPapersMargin : setting[0]], own = weights[setting[1]]](
                 const Neighbourhood& near, const Monitor& inner) {
        return Element(bicubicElement(near, type, margin).smoothed(own, spacing), near.points, inner);
      };
    };
    const Setting best =
        bestSetting(*cloud, patching, {type ? 1 : kMargins.size(), weights.size()}, {0, 0}, ruleOf, monitor);
    rule = ruleOf(best);
    if (!options.regular) {
      rule = [papers = rule, spacing](const Neighbourhood& near, const Monitor& inner) {
        return calmInGaps(papers(near, inner), near, spacing, inner);
      };
    }
    weight = weights[best[1]];
  }

  const std::string method =
      text("partition of unity of bicubic elements of ",
           type ? text("type ", kTypeNames.at(static_cast<std::size_t>(*type))) : "adaptive type", " on ",
           options.regular ? text(options.patchesX, " x ", options.patchesY) : "adaptive", " patches",
           describeSmoothing(weight));
  return std::make_shared<PatchFit>(cloud, std::move(layout), patching, rule, Summary{method, 0, weight},
                                    monitor);
}

}  // namespace loft
