#pragma once

#include <functional>

#include "patches/neighbourhood.hpp"
#include "patches/taper.hpp"
#include "spline/system.hpp"

namespace loft {

/// The coarser levels that a patch's surface stands on. That is `surface` plus the taper times the patch's
/// detail.
struct Base {
  /// Null if the patch stands alone.
  SurfacePtr surface{};
  std::optional<Taper> taper{};
  /// Whether the patch's splines are the detail itself, and not its sum with `surface`.
  bool splinesAreDetail = true;
  /// Whether it plays no part in predicting a point from its neighbours.
  bool onlyInGaps = false;
};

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
  void setBase(Base base) { base_ = std::move(base); }

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes,
                                             const Monitor& monitor) const;

  [[nodiscard]] double valueAt(Point at, const Monitor& monitor) const {
    return evaluate({{at.x}, {at.y}}, 1, monitor)[0];
  }

  /// The same surface without the matrices, for keeping.
  [[nodiscard]] SurfacePtr surface() const;

  /// The kriging variances, with the variogram's scale estimated from the patch's own points.
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const;

  /// The leave-one-out errors and their variances. The errors are NaN on a base, which has seen every point.
  [[nodiscard]] System::LeftOut leaveOneOut(const Monitor& monitor) const;

 private:
  /// The parts' splines. Consecutive parts that differ only in their nugget are summed into one.
  [[nodiscard]] std::vector<Spline> splines() const;

  std::vector<Part> parts_;
  Base base_;
};

/// A patch's fitting rule: neighbourhood in, local spline out.
using Rule = std::function<Element(const Neighbourhood&, const Monitor&)>;

}  // namespace loft
