#include "surface/subset_surface.hpp"

#include "base/function_surface.hpp"
#include "model/patch_spline.hpp"

namespace loft {

namespace {

/// Half the side of the square in a disc of radius 1.
constexpr double kSquareInDisc = 1 / std::numbers::sqrt2;

}  // namespace

Patching patchingOf(const LevelModel& fine, const Budget& budget, std::size_t count) {
  if (fine.widePatches) return kWidePatching;
  return fine.blockSide > 0 ? Budget(count).patching : budget.patching;
}

SubsetSurface::SubsetSurface(const Subset& subset, const SurfaceModel& model, const Budget& budget,
                             const Monitor& monitor)
    : subset_(subset), model_(model), errorPatching_(budget.errorPatching) {
  if (!subset.takesSpline()) return;
  errorSearch_.emplace(subset, 0, model.errors.lengths, budget, monitor);
  errors_ = errorSearch_->partition(errorPatching_, [this](const Neighbourhood& near, const Monitor& inner) {
    return fitPatch(model_.errors, near, inner);
  });
  if (model.levels.empty()) return;

  const LevelModel& fine = model.levels.back();
  coarse_.emplace(*subset.fitted, subset.mean, std::span(model.levels).first(model.levels.size() - 1),
                  monitor);
  search_.emplace(subset, fine.blockSide, fine.spline.lengths, budget, monitor);
  patching_ = patchingOf(fine, budget, search_->cloud().size());
  // Where points lie all around, a patch's own constant does all that the coarse levels could, and faster.
  fine_ = search_->partition(patching_, [this](const Neighbourhood& near, const Monitor& inner) {
    return search_->reachesIntoGap(near, patching_.halfCell(near))
               ? fitOn(coarse_->surface(), near, inner)
               : fitPatch(model_.levels.back().spline, near, inner);
  });
}

Element SubsetSurface::fitOn(SurfacePtr base, Neighbourhood near, const Monitor& monitor) const {
  const SplineModel& spline = model_.levels.back().spline;
  near.base = std::move(base);
  // The coarse levels know nothing of lines, and are rougher than a wide multiquadric. Such a patch would
  // swing to undo them, so it is fitted to the values, and only fades into them.
  const bool smoother = spline.family().rounded && spline.range > spline.lengths.spacing;
  if (!coarse_->empty() && !near.cut && !smoother) near.subtractBase(monitor);
  return fitPatch(spline, near, monitor);
}

std::vector<double> SubsetSurface::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  std::vector<double> planes = fine_ ? fine_->evaluate(places, planeCount(want), monitor)
                                     : constantSurface(subset_.mean)->evaluate(places, want, monitor);
  subset_.addPlane(planes, places);
  return planes;
}

double SubsetSurface::predict(const Holdout& holdout, const Monitor& monitor) const {
  if (!fine_) return subset_.planeAt(holdout.at) + subset_.mean;
  const Neighbourhood near = search_->around(holdout, patching_, monitor);
  if (near.ids.empty()) return kNaN;
  const auto base = [&] {
    // The blocks have no groups, so all are withheld as far as the nearest point of another group.
    const double radius =
        std::isnan(holdout.group) ? holdout.radius : kSquareInDisc * near.distanceFrom(holdout.at);
    const Box withheld = Box{holdout.at.x, holdout.at.y, holdout.at.x, holdout.at.y}.grown(
        radius / subset_.part->stretch(), radius);
    return holdout.radius < 0 ? coarse_->surface() : coarse_->without(withheld, monitor);
  };
  const Element element = search_->reachesIntoGap(near, 0)
                              ? fitOn(base(), near, monitor)
                              : fitPatch(model_.levels.back().spline, near, monitor);
  return subset_.planeAt(holdout.at) + element.valueAt(holdout.at, monitor);
}

std::vector<double> SubsetSurface::predictInClosedForm(const Monitor& monitor) const {
  if (!fine_ || subset_.part->lines != nullptr) return {};
  if (const LevelModel& fine = model_.levels.back(); fine.blockSide > 0 || fine.spline.localAnisotropy != 0)
    return {};
  const Samples& samples = subset_.fitted->samples();
  std::vector<double> result = fine_->leaveOneOut(evenSample(samples.size(), samples.size()), monitor);
  for (std::size_t i = 0; i < result.size(); ++i)
    result[i] = subset_.planeAt(samples.position(i)) + samples.z[i] - result[i];
  return result;
}

double SubsetSurface::interpolate(const Holdout& holdout, const Monitor& monitor) const {
  const Neighbourhood near =
      errors_ ? errorSearch_->around(holdout, errorPatching_, monitor) : Neighbourhood{};
  if (near.ids.empty()) return kNaN;
  const SplineModel rough{
      .kernel = KernelChoice::Rough, .lengths = model_.errors.lengths, .lines = model_.errors.lines};
  return subset_.planeAt(holdout.at) + fitPatch(rough, near, monitor).valueAt(holdout.at, monitor);
}

std::vector<double> SubsetSurface::variances(const Places& places, const Monitor& monitor) const {
  return errors_ ? errors_->variances(places, monitor) : std::vector<double>();
}

double SubsetSurface::variance(const Holdout& holdout, const Monitor& monitor) const {
  const Neighbourhood near =
      errors_ ? errorSearch_->around(holdout, errorPatching_, monitor) : Neighbourhood{};
  if (near.ids.empty()) return kNaN;
  return fitPatch(model_.errors, near, monitor).variances({{holdout.at.x}, {holdout.at.y}}, monitor)[0];
}

}  // namespace loft
