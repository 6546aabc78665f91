#pragma once

#include "input/covariates.hpp"
#include "input/line_source.hpp"
#include "output/grid_outputs.hpp"

namespace loft {

/// What the tools of the automatic surface read beside the points: covariates, barriers, breaklines and a
/// method file.
class AutomaticInputs {
 public:
  static void define(const Form& form);
  /// All keys of loft:surface that say how the points are read and fitted, but for BREAKLINES.
  static void defineAdvanced(const Form& form);

  /// On the main thread.
  explicit AutomaticInputs(const Run& run) : covariates_(run), lines_(run) {}

  /// Reads the points with them. See Merging for `reshape`.
  Points read(Run& run, const PointSource& source, const Monitor& monitor,
              std::function<void(RawSamples&)> reshape = {});

  [[nodiscard]] const Covariates& covariates() const { return covariates_; }
  /// Whether fit() takes the distances of the sphere.
  [[nodiscard]] bool onSphere() const { return options_.sphere.has_value(); }
  [[nodiscard]] const SurfaceOptions& options() const { return options_; }
  [[nodiscard]] FitPtr fit(const Run& run, const Points& points, const Monitor& monitor) const;
  /// Logs what the fit has found, and sets MAP_RMSE and OUTLIERS_FOUND. `outputs` is null if there is no
  /// grid.
  void tell(Run& run, const Points& points, const Fit& fit, const GridOutputs* outputs) const;
  /// For a grid over the mapped points.
  [[nodiscard]] Setup setupFor(const Run& run, const Points& points) const;
  /// The points that the map is to cover: with those along breaklines, and without lone ones that are left
  /// out.
  [[nodiscard]] CloudPtr mapped(const Run& run, const Points& points) const;
  /// The points, and the vertices that the breaklines with values were given.
  [[nodiscard]] CloudPtr shots(const Run& run, const Points& points) const;

 private:
  Covariates covariates_;
  LineSource lines_;
  SurfaceOptions options_;
  DomainPtr domain_;
};

}  // namespace loft
