#pragma once

#include <ostream>

#include "support/samples.hpp"

namespace loft::test {

struct Method {
  const char* name;
  std::function<FitPtr(const CloudPtr&, Smoothing, const Monitor&)> fit;
};

inline std::ostream& operator<<(std::ostream& stream, const Method& method) { return stream << method.name; }

/// Every way to fit plain values in the plane.
inline std::vector<Method> allMethods() {
  const auto with = [](auto function, auto options) {
    return [=](const CloudPtr& cloud, Smoothing smoothing, const Monitor& monitor) {
      auto own = options;
      own.smoothing = smoothing;
      return function(cloud, own, monitor);
    };
  };
  return {{"surface", with(fitSurface, SurfaceOptions{})},
          {"puspline", with(fitPuSpline, PuSplineOptions{})},
          {"regular", with(fitPuSpline, PuSplineOptions{.regular = true})},
          {"bicubic", with(fitBicubicSpline, BicubicOptions{})},
          {"natural", with(fitNaturalSpline, NaturalOptions{})},
          {"lines", with(fitNaturalSpline, NaturalOptions{.anchor = Anchor::Lines})},
          {"kernel", with(fitKernelSpline, KernelOptions{})},
          {"thinPlate", with(fitThinPlateSpline, ThinPlateOptions{})},
          {"thinPlatePatches",
           with(fitThinPlateSpline, ThinPlateOptions{.solver = ThinPlateOptions::Partition})}};
}

}  // namespace loft::test
