#pragma once

#include "input/covariates.hpp"
#include "input/line_source.hpp"

namespace loft {

/// What loft:surface and loft:compare read beside the points: covariates, barriers, breaklines and a method
/// file.
class AutomaticInputs {
 public:
  static void define(const Form& form);

  /// On the main thread.
  explicit AutomaticInputs(const Run& run) : covariates_(run), lines_(run) {}

  /// Reads the points with them.
  Points read(Run& run, const PointSource& source, const Monitor& monitor);

  [[nodiscard]] const Covariates& covariates() const { return covariates_; }
  /// Whether fit() takes the distances of the sphere.
  [[nodiscard]] bool onSphere() const { return options_.sphere.has_value(); }
  [[nodiscard]] FitPtr fit(const Points& points, Smoothing smoothing, const Monitor& monitor) const;
  [[nodiscard]] SurfaceOptions options(Smoothing smoothing) const;
  /// The points that the map is to cover: with those along breaklines, and without lone ones that are left
  /// out.
  [[nodiscard]] CloudPtr mapped(const Run& run, const Points& points) const;

 private:
  Covariates covariates_;
  LineSource lines_;
  SurfaceOptions options_;
  DomainPtr domain_;
};

}  // namespace loft
