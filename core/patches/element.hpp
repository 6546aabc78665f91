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

  /// The systems' mean, with shares in proportion to exp(-penalty).
  static Element average(std::vector<System> systems, std::vector<double> penalties);

  /// All parts must have the same points, and those that share a kernel object must share their frame.
  void add(double share, System system) { parts_.push_back({share, std::move(system)}); }
  /// Adds all parts of another, scaled by `share`.
  void add(double share, Element other) {
    for (Part& part : other.parts_) add(share * part.share, std::move(part.system));
  }

  /// Makes evaluate() answer this, not the mean of the parts, which then only tell the errors.
  /// splines() knows nothing of it, so it is not for a root of the layout that has no children.
  using Drawing = std::function<std::vector<double>(const Places&, std::size_t planes, const Monitor&)>;
  void drawWith(Drawing drawing) { drawing_ = std::move(drawing); }

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes,
                                             const Monitor& monitor) const;

  /// Splines whose sum is the element. Consecutive parts that differ only in their nugget share one.
  [[nodiscard]] std::vector<Spline> splines() const;

  /// The expected squared error, if the points here are as rough as they look.
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const;

  /// Its variances are squared values too.
  [[nodiscard]] System::LeftOut leaveOneOut(const Monitor& monitor) const;

 private:
  std::vector<Part> parts_;
  Drawing drawing_;
};

std::vector<double> sumOf(std::span<const Spline> splines, const Places& places, std::size_t planes,
                          const Monitor& monitor);

/// A method, as far as one patch is concerned.
using Rule = std::function<Element(const Neighbourhood&, const Monitor&)>;

}  // namespace loft
