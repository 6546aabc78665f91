#pragma once

#include "surface/coarse_levels.hpp"
#include "surface/patch_search.hpp"

namespace loft {

/// The model's trend and levels through one subset, in its plane, and the same with points withheld. It is
/// NaN if the subset has no points. A prediction is NaN if its hold-out leaves none.
class SubsetSurface {
 public:
  /// The subset and the model must outlive this.
  SubsetSurface(const Subset& subset, const SurfaceModel& model, const Budget& budget,
                const Monitor& monitor);
  SubsetSurface(const SubsetSurface&) = delete;
  SubsetSurface& operator=(const SubsetSurface&) = delete;

  /// `want` is Value or Derivatives.
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want, const Monitor& monitor) const;
  /// The value at a hold-out, with every level fitted again without what that withholds.
  [[nodiscard]] double predict(const Holdout& holdout, const Monitor& monitor) const;
  /// The same for each fitted point alone, in a tenth of the time, as far as the patches' closed form holds.
  /// It is NaN elsewhere, and empty for a model that adapts to the points.
  [[nodiscard]] std::vector<double> predictInClosedForm(const Monitor& monitor) const;
  /// What a rough spline through all other points makes of a hold-out, whatever the model is.
  [[nodiscard]] double interpolate(const Holdout& holdout, const Monitor& monitor) const;

  /// The kriging variances of the model's spline for errors. Empty unless the subset takes a spline.
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const;
  [[nodiscard]] double variance(const Holdout& holdout, const Monitor& monitor) const;

  /// The patches of that spline; null unless the subset takes one.
  [[nodiscard]] const Partition* errorPatches() const { return errors_.get(); }

  /// See Fit::misfit(), but in the column's units.
  [[nodiscard]] double misfit() const { return fine_ ? fine_->misfit() : 0; }

 private:
  /// The fine level's spline through a patch that stands on a sum of coarse levels.
  [[nodiscard]] Element fitOn(SurfacePtr base, Neighbourhood near, const Monitor& monitor) const;

  const Subset& subset_;
  const SurfaceModel& model_;
  Patching patching_, errorPatching_;
  /// All that follow are empty unless the subset takes a spline, and the last three without levels too.
  std::optional<PatchSearch> errorSearch_;
  std::unique_ptr<const Partition> errors_;
  std::optional<CoarseLevels> coarse_;
  std::optional<PatchSearch> search_;
  std::unique_ptr<const Partition> fine_;
};

/// The patches of a fine level through so many points or means.
Patching patchingOf(const LevelModel& fine, const Budget& budget, std::size_t count);

}  // namespace loft
