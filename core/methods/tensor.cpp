// The global methods whose kernels are tensor products: Li and Guan's, Arthur's and Cui's.
#include <array>

#include "base/text.hpp"
#include "kernels/product.hpp"
#include "methods/global_fit.hpp"

namespace loft {
namespace {

/// The given length scale, or candidates from 2^low to 2^high times the span, with the span in the middle.
struct Scales {
  std::vector<double> values;
  std::size_t start = 0;

  Scales(std::optional<double> given, const char* key, double span, int low, int high) {
    if (given) {
      require(*given > 0 && std::isfinite(*given), "The length scale (", key, ") is ", *given,
              ". It must be above 0, or empty to have it cross-validated.");
      values = {*given};
      return;
    }
    for (int octave = low; octave <= high; ++octave) values.push_back(std::ldexp(span, octave));
    start = -low - 1;
  }
};

void requireOrder(int order, const char* key) {
  require(order >= 1 && order <= 3, "The order (", key, ") is ", order, ". It must be 1, 2 or 3.");
}

void requireOrdersFor(const Samples& samples, const NaturalOptions& options) {
  const auto measured = [](const std::vector<double>& column) {
    return std::any_of(column.begin(), column.end(), [](double v) { return !std::isnan(v); });
  };
  requireOrder(options.orderX, "ORDER_X");
  requireOrder(options.orderY, "ORDER_Y");
  require(options.orderX > 1 || !(measured(samples.dx) || measured(samples.dxy)),
          "Derivatives along x need an order of 2 or more along x. Raise ORDER_X, or leave out DX_FIELD and "
          "DXY_FIELD.");
  require(options.orderY > 1 || !(measured(samples.dy) || measured(samples.dxy)),
          "Derivatives along y need an order of 2 or more along y. Raise ORDER_Y, or leave out DY_FIELD and "
          "DXY_FIELD.");
}

/// Beyond these ratios to the span a scale changes nothing that rounding leaves, and powers would overflow.
double usable(double scale, double span) { return std::clamp(scale, 1e-9 * span, 1e9 * span); }

AxisKernel axisOf(Anchor anchor, int order, double span) {
  return anchor == Anchor::Lines ? linesAxis(order, span) : cornerAxis(order);
}

Frame frameOf(Anchor anchor, const Box& domain, double scale) {
  return anchor == Anchor::UpperRight ? Frame::scaled({domain.east, domain.north}, -scale, -scale)
                                      : Frame::scaled({domain.west, domain.south}, scale, scale);
}

std::string describe(Anchor anchor, double scale) {
  constexpr std::array kNames{"at the lower left corner", "at the upper right corner",
                              "on lines across the domain"};
  return text(", anchored ", kNames.at(static_cast<std::size_t>(anchor)), ", length scale ", scale);
}

}  // namespace

FitPtr fitNaturalSpline(const CloudPtr& cloud, const NaturalOptions& options, const Monitor& monitor) {
  requireTwoCoordinates(*cloud);
  requireOrdersFor(cloud->samples(), options);
  const Box domain = domainOf(*cloud, options.domain);
  const Scales scales(options.lengthScale, "LENGTH_SCALE", domain.longerSide(), -7, 2);
  Family family{{scales.values.size()}, {scales.start}};
  family.design = [&](const Setting& setting) {
    const double scale = usable(scales.values[setting[0]], domain.longerSide());
    const std::vector axes{axisOf(options.anchor, options.orderX, domain.width() / scale),
                           axisOf(options.anchor, options.orderY, domain.height() / scale)};
    return Design{std::make_shared<TensorKernel>(axes, NullSpace{options.orderX, options.orderY}),
                  frameOf(options.anchor, domain, scale)};
  };
  family.describe = [&](const Setting& setting) {
    return text("natural spline of order (", options.orderX, ", ", options.orderY, ")",
                describe(options.anchor, scales.values[setting[0]]));
  };
  family.smoothing = options.smoothing;
  return fitGlobal(cloud, family, monitor).front();
}

std::vector<FitPtr> fitLayeredSpline(const CloudPtr& cloud, const LayeredOptions& options,
                                     const Monitor& monitor) {
  const NaturalOptions& plane = options.plane;
  const std::vector<double>& levels = cloud->samples().level;
  require(!levels.empty(), "The layered spline needs a depth or time for each point (LEVEL_FIELD).");
  require(!options.levels.empty(), "The layered spline needs at least one level to cut at (LEVELS).");
  requireOrdersFor(cloud->samples(), plane);
  requireOrder(options.orderLevel, "ORDER_LEVEL");
  const Box domain = domainOf(*cloud, plane.domain);
  const auto [lowest, highest] = std::minmax_element(levels.begin(), levels.end());
  const double margin = *highest > *lowest ? (*highest - *lowest) / 4 : 1;
  const double low = *lowest - margin;
  const double high = *highest + margin;
  const Scales scales(plane.lengthScale, "LENGTH_SCALE", domain.longerSide(), -6, 2);
  const Scales levelScales(options.levelScale, "LEVEL_SCALE", high - low, -6, 2);

  Family family{{scales.values.size(), levelScales.values.size()}, {scales.start, levelScales.start}};
  family.design = [&](const Setting& setting) {
    const double scale = usable(scales.values[setting[0]], domain.longerSide());
    const double levelScale = usable(levelScales.values[setting[1]], high - low);
    const std::vector axes{axisOf(plane.anchor, plane.orderX, domain.width() / scale),
                           axisOf(plane.anchor, plane.orderY, domain.height() / scale),
                           axisOf(plane.anchor, options.orderLevel, (high - low) / levelScale)};
    Frame frame = frameOf(plane.anchor, domain, scale);
    frame.levelOrigin = plane.anchor == Anchor::UpperRight ? high : low;
    frame.levelScale = (plane.anchor == Anchor::UpperRight ? -1 : 1) / levelScale;
    return Design{
        std::make_shared<TensorKernel>(axes, NullSpace{plane.orderX, plane.orderY, options.orderLevel}),
        frame};
  };
  family.describe = [&](const Setting& setting) {
    return text("natural spline of order (", plane.orderX, ", ", plane.orderY, ", ", options.orderLevel, ")",
                describe(plane.anchor, scales.values[setting[0]]), ", level scale ",
                levelScales.values[setting[1]]);
  };
  family.smoothing = plane.smoothing;
  family.alternative = "Choose the radial spline (METHOD=1), which takes any number.";
  return fitGlobal(cloud, family, monitor, options.levels);
}

FitPtr fitKernelSpline(const CloudPtr& cloud, const KernelOptions& options, const Monitor& monitor) {
  requirePlainValues(*cloud);
  const Box domain = domainOf(*cloud, options.domain);
  const Scales scales(options.lengthScale, "LENGTH_SCALE", domain.longerSide(), -8, 3);
  Family family{{scales.values.size()}, {scales.start}};
  family.design = [&](const Setting& setting) {
    const double scale = usable(scales.values[setting[0]], domain.longerSide());
    const std::vector axes{coshAxis(domain.width() / scale), coshAxis(domain.height() / scale)};
    const int order = options.constantTrend ? 1 : 0;
    return Design{std::make_shared<TensorKernel>(axes, NullSpace{order, order}),
                  frameOf(Anchor::LowerLeft, domain, scale)};
  };
  family.describe = [&](const Setting& setting) {
    return text("cosh reproducing kernel", options.constantTrend ? " about a constant" : "",
                ", length scale ", scales.values[setting[0]]);
  };
  family.smoothing = options.smoothing;
  return fitGlobal(cloud, family, monitor).front();
}

}  // namespace loft
