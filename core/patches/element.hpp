#pragma once

#include <functional>

#include "patches/neighbourhood.hpp"
#include "spline/system.hpp"

namespace loft {

/// The surface of one patch: a weighted mean of splines through its points.
class Element {
 public:
  struct Part {
    double share;
    System system;
  };

  Element() = default;
  Element(Design design, const Conditions& points, const Monitor& monitor) {
    add(1, System(std::move(design), points, monitor));
  }

  /// All parts must have the same points, and those that share a kernel object must share their frame.
  void add(double share, System system) { parts_.push_back({share, std::move(system)}); }
  /// Adds all parts of another, scaled by `share`.
  void add(double share, Element other) {
    for (Part& part : other.parts_) add(share * part.share, std::move(part.system));
  }

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

  /// The weighted mean of what `ask` gives for each part's system.
  template <class Ask>
  [[nodiscard]] std::vector<double> mean(const Ask& ask) const {
    std::vector<double> result;
    for (const Part& part : parts_) {
      const std::vector<double> own = ask(part.system);
      result.resize(own.size());
      for (std::size_t i = 0; i < own.size(); ++i) result[i] += part.share * own[i];
    }
    return result;
  }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes,
                                             const Monitor& monitor) const {
    std::vector<double> result(planes * places.size());
    if (parts_.size() == 1) {
      parts_[0].system.spline().addTo(result, places, planes, monitor);
    } else {
      for (const Spline& spline : splines()) spline.addTo(result, places, planes, monitor);
    }
    return result;
  }

  /// Splines whose sum is the element. Consecutive parts that differ only in their nugget share one.
  [[nodiscard]] std::vector<Spline> splines() const {
    std::vector<Spline> result;
    for (const auto& [share, system] : parts_) {
      const Spline& spline = system.spline();
      if (result.empty() || result.back().design.kernel != spline.design.kernel) {
        result.push_back({spline.design, spline.sites, std::vector<double>(spline.weights.size())});
      }
      result.back().add(share, spline);
    }
    return result;
  }

  /// The expected squared error, if the points here are as rough as they look.
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const {
    return mean([&](const System& system) {
      std::vector<double> result = system.variances(places, monitor);
      for (double& variance : result) variance *= system.scale();
      return result;
    });
  }

 private:
  std::vector<Part> parts_;
};

/// A method, as far as one patch is concerned.
using Rule = std::function<Element(const Neighbourhood&, const Monitor&)>;

}  // namespace loft
