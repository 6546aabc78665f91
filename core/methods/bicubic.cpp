#include "methods/bicubic.hpp"

#include "base/text.hpp"
#include "methods/global_fit.hpp"

namespace loft {

simd::Bicubic blendFor(const Box& footprint, const Box& points) {
  const Point centre = footprint.centre();
  const auto share = [](double at, double low, double high) {
    return std::clamp((high - at) / (high - low), 0.0, 1.0);
  };
  return {share(centre.x, points.west, points.east), share(centre.y, points.south, points.north)};
}

Design bicubicElement(const Neighbourhood& near, std::optional<BoundaryType> type, double margin) {
  const Box& bounds = near.bounds;
  return {std::make_shared<BicubicKernel>(type ? shapeOf(*type) : blendFor(near.footprint, bounds)),
          Frame::onto(bounds.grown(margin * bounds.width(), margin * bounds.height())),
          near.footprint.centre(), near.radius()};
}

FitPtr fitBicubicSpline(const CloudPtr& cloud, const BicubicOptions& options, const Monitor& monitor) {
  requirePlainValues(*cloud);
  cloud->requireArea(4);
  const Box domain = domainOf(*cloud, options.domain);
  const auto typeOf = [&](const Setting& setting) {
    return options.boundary.value_or(static_cast<BoundaryType>(setting[0]));
  };
  Family family{{options.boundary ? 1 : kTypeNames.size()}, {0}};
  family.design = [&](const Setting& setting) {
    return Design{std::make_shared<BicubicKernel>(shapeOf(typeOf(setting))), Frame::onto(domain)};
  };
  family.describe = [&](const Setting& setting) {
    return text("bicubic natural spline of type ", kTypeNames[static_cast<std::size_t>(typeOf(setting))]);
  };
  family.smoothing = options.smoothing;
  // The types differ at the edges of the data, which a sample would miss; and four trials are few.
  if (options.smoothing.mode != Smoothing::CrossValidated) family.searchSize = 3000;
  return fitGlobal(cloud, family, monitor).front();
}

}  // namespace loft
