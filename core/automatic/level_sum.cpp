#include "automatic/level_sum.hpp"

#include "automatic/coarse_level.hpp"
#include "automatic/fixed_choice.hpp"
#include "automatic/trend.hpp"
#include "base/text.hpp"
#include "model/budget.hpp"

namespace loft {
namespace {

/// Among fewer points, cross-validation would choose by chance.
constexpr std::size_t kFewestToChoose = 10;
/// Levels for noise must lower the fine level's error by this share, or it is fitted to the values after all.
constexpr double kLeastGainFromLevels = 0.005;
/// Of the values' standard deviation: a centimetre in mountains.
constexpr double kNegligibleError = 1e-4;
/// From here on the noise is about as large as the detail between neighbours, and so more than a mean of a
/// few blurs. A kernel with a core has so little detail that its weights say nothing of that.
constexpr double kLeastSmoothingToAverage = 0.3;
/// The kernel dies out about where the taper ends.
constexpr double kReachOverTaper = 4;

}  // namespace

LevelSum::LevelSum(CloudPtr cloud, const MapSample& map, std::span<const Holdout> gaps,
                   const SurfaceOptions& options, const Monitor& monitor)
    : cloud_(std::move(cloud)),
      patching_(patchingOfCloud(cloud_->size())),
      search_(*cloud_, patching_.octants),
      lengths_(lengthsOf(*cloud_, map)) {
  const auto trend = std::make_shared<Trend>(
      *cloud_, Blocks(*cloud_, CoarseLevel::kMeansInOneSolve, Blocks::Use::Trend, monitor));
  coarser_ = {.sum = trend, .reach = lengths_.reach};
  alwaysResiduals_ = tilted_ = trend->tilted();
  errorModel_ = plainModel(lengths_, automaticWeights(options.smoothing).front());
  model_ = modelsWith(options.fixed, errorModel_, lengths_).front();
  if (cloud_->size() >= kFewestToChoose) chooseLevels({gaps.begin(), gaps.end()}, options, monitor);

  const Patching forErrors = patchingFor(thriftFor(cloud_->size()), kLeanPatchingOfErrors);
  errors_.emplace(NeighbourSearch(*cloud_, forErrors.octants), forErrors.layout(*cloud_), errorModel_);
  if (!model_) return;
  OctantSearch octants = patching_.octants;
  octants.averaged = model_->kernel.core == 0 && model_->smoothing >= kLeastSmoothingToAverage;
  fine_.emplace(NeighbourSearch(*cloud_, octants), patching_.layout(*cloud_),
                [this](const Neighbourhood& near, const Monitor& inner) {
                  if (!needsCoarser(near, patching_.halfCell(near))) return (*model_)(near, inner);
                  Neighbourhood residuals = near;
                  residuals.subtract(coarser_.sum->surface(), inner);
                  return (*model_)(residuals, inner);
                });
}

LevelSum::LevelSum(CloudPtr cloud, const Model& model)
    : cloud_(std::move(cloud)),
      patching_(kWidePatching),
      search_(*cloud_, patching_.octants),
      errorModel_(model),
      model_(model) {
  const NeighbourSearch all(*cloud_, {.everything = true});
  fine_.emplace(all, Layout::regular(cloud_->bounds(), 1, 1, patching_.overlap), model);
  errors_.emplace(search_, patching_.layout(*cloud_), model);
}

void LevelSum::chooseLevels(std::vector<Holdout> gaps, const SurfaceOptions& options,
                            const Monitor& monitor) {
  const double variance = varianceAbout(*coarser_.sum->surface(), *cloud_, monitor);
  const std::vector<double> weights = automaticWeights(options.smoothing);
  CloseNeighbours close(*cloud_, false, alwaysResiduals_ ? coarser_.sum->surface() : nullptr, monitor);
  std::vector<Candidate> candidates = judgeKernels(close, lengths_, weights, monitor.part(0, 0.25));
  if (candidates.empty()) return;
  errorModel_ = pointedModel(candidates).value_or(errorModel_);

  const double thrift = thriftFor(cloud_->size());
  noisy_ = needsLevelsForNoise(options.smoothing, candidates.front().evidence.noiseShare, thrift);
  (noisy_ ? addLevelsForNoise : addLevelsForGaps)(coarser_, *cloud_, lengths_, monitor);
  lengths_.reach = coarser_.reach;
  if (noisy_) {
    CloseNeighbours residuals(*cloud_, false, coarser_.sum->surface(), monitor);
    std::vector<Candidate> details = judgeKernels(residuals, lengths_, weights, monitor.part(0.25, 0.4));
    const bool detailed = !details.empty() && earnsItsPlace(details.front().evidence);
    if (!detailed && !hasPrecisePoints(*cloud_)) return model_.reset();
    if (!details.empty() &&
        (!detailed ||
         details.front().evidence.error < (1 - kLeastGainFromLevels) * candidates.front().evidence.error)) {
      alwaysResiduals_ = true;
      close = std::move(residuals);
      candidates = std::move(details);
    }
  }

  candidates = candidatesWith(options.fixed, std::move(candidates), close, lengths_, weights, monitor);
  for (Candidate& candidate : candidates) {
    candidate.model.taper = taperFor(candidate, variance, lengths_);
    candidate.model.kernel.reach = kReachOverTaper * candidate.model.taper;
    // With no coarse level and a taper so far out, there are no residuals to speak of, and values are faster.
    const bool alone = coarser_.blockSides.empty() && candidate.model.taper > Lengths::kRemote * lengths_.gap;
    candidate.model.fitsValues =
        !alwaysResiduals_ && (alone || candidate.model.kernel.core > lengths_.spacing);
  }
  // The cloud's values may be a transform of the holdouts'.
  for (Holdout& gap : gaps) gap.z = cloud_->samples().z[gap.id];
  const CrossValidation folds(
      gaps, [&](const Holdout& holdout) { return gather(holdout, monitor.quiet()); }, monitor);
  model_ = folds.folds().empty()
               ? modelsWith(options.fixed, candidates.front().model, lengths_).front()
               : chooseAcrossGaps(
                     std::move(candidates),
                     {close, folds, weights, kNegligibleError * std::sqrt(variance), thrift, options.fixed},
                     lengths_, monitor.part(0.4, 1));
}

// Where points lie all around, a patch's own constant does all that the coarser levels could, and faster. Far
// from lines the two would differ, and the change from one to the other would show, so it comes near them.
bool LevelSum::needsCoarser(const Neighbourhood& near, double halfWidth) const {
  if (alwaysResiduals_ || !coarser_.sum) return alwaysResiduals_;
  return lengths_.reachesIntoAGap(near, halfWidth);
}

SurfacePtr LevelSum::coarserWithout(const Holdout& holdout, const Monitor& monitor) const {
  Box withheld;
  withheld.add(holdout.at);
  return holdout.radius < 0 ? coarser_.sum->surface()
                            : coarser_.sum->without(withheld.grown(holdout.radius, holdout.radius), monitor);
}

Neighbourhood LevelSum::gather(const Holdout& holdout, const Monitor& monitor) const {
  Neighbourhood near = neighbourhoodWithout(holdout, search_, patching_.usualInner());
  if (!near.ids.empty() && needsCoarser(near, 0)) near.subtract(coarserWithout(holdout, monitor), monitor);
  return near;
}

std::vector<double> LevelSum::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  return fine_ ? fine_->evaluate(places, planeCount(want), monitor)
               : coarser_.sum->surface()->evaluate(places, want, monitor);
}

std::vector<double> LevelSum::variances(const Places& places, const Monitor& monitor) const {
  return errors_->variances(places, monitor);
}

double LevelSum::predict(const Holdout& holdout, const Monitor& monitor) const {
  if (!model_) return coarserWithout(holdout, monitor)->valueAt(holdout.at);
  return model_->valueAt(gather(holdout, monitor), holdout.at, monitor);
}

std::vector<double> LevelSum::predictInClosedForm(const Monitor& monitor) const {
  std::vector<double> result(cloud_->size(), kNaN);
  if (!model_ || alwaysResiduals_ || model_->anisotropy != 0 || model_->usualScale > 0) return result;
  result = fine_->leaveOneOut(evenSample(cloud_->size(), cloud_->size()), monitor);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = cloud_->samples().z[i] - result[i];
  return result;
}

double LevelSum::variance(const Holdout& holdout, const Monitor& monitor) const {
  const Neighbourhood near = neighbourhoodWithout(holdout, search_, patching_.usualInner());
  if (near.ids.empty()) return kNaN;
  return errorModel_(near, monitor).variances({{holdout.at.x}, {holdout.at.y}}, monitor)[0];
}

double LevelSum::interpolate(const Holdout& holdout, const Monitor& monitor) const {
  return roughModel(cloud_->body().longerSide())
      .valueAt(neighbourhoodWithout(holdout, search_, patching_.usualInner()), holdout.at, monitor);
}

std::string LevelSum::describe() const {
  std::string sides;
  for (const double side : coarser_.blockSides)
    sides += text(sides.empty() ? "" : " and ", roundedText(side));
  if (sides.empty()) return model_ ? model_->describe() : tilted_ ? "a plane" : "the mean";
  const std::string coarse = "the means of blocks " + sides + " map units wide";
  if (!model_) return "a smoothing spline through " + coarse;
  return model_->describe() + (alwaysResiduals_ ? "; on top of " : "; wide gaps from ") + coarse;
}

}  // namespace loft
