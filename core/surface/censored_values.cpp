#include "surface/censored_values.hpp"

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "selection/choice.hpp"
#include "surface/model_surface.hpp"

namespace loft {
namespace {

/// With fewer exact points than this, cross-validation would choose by chance.
constexpr std::size_t kFewestExact = 10;
/// Further rounds change a map's error by less than 1%.
constexpr int kImputationRounds = 4;

}  // namespace

CensoredValues::CensoredValues(CloudPtr points, const Monitor& monitor)
    : points_(std::move(points)), exact_(points_) {
  for (std::size_t i = 0; i < points_->samples().lower.size(); ++i) {
    if (isCensored(points_->samples(), i)) ids_.push_back(i);
  }
  if (ids_.empty() || points_->size() < ids_.size() + kFewestExact) return;
  if (CloudPtr exact = withoutPoints(points_, ids_, monitor); exact->spansArea()) exact_ = std::move(exact);
}

bool CensoredValues::endAtZero() const { return !empty() && std::ranges::min(points_->samples().lower) == 0; }

CloudPtr CensoredValues::imputed(const DomainPtr& domain, const SurfaceOptions& options,
                                 const Monitor& monitor) const {
  require(
      options.model->transform != Transform::Direction,
      "A direction (TRANSFORM) cannot be above or below a limit. Remove the values that are marked < or >.");
  const Monitor quiet = monitor.quiet();
  Samples samples = points_->samples();
  CloudPtr known = exact_;
  for (int round = 0; round < kImputationRounds; ++round) {
    Choice choice = adoptModel(known, domain, options, quiet);
    const ModelSurface surface(std::move(choice.observations), choice.model, ModelSurface::Use::Holdouts,
                               quiet);
    parallelFor(ids_.size(), quiet, [&](std::size_t k) {
      const std::size_t i = ids_[k];
      // Without a radius, the hold-out asks for a plain prediction at a place that the surface has not seen.
      const Holdout holdout{.at = samples.position(i),
                            .z = samples.z[i],
                            .radius = known->size() < samples.size() ? -1.0 : 0.0};
      const double mean = surface.predictWithin(holdout, samples.lower[i], samples.upper[i], quiet);
      if (std::isfinite(mean)) samples.z[i] = mean;
    });
    known = std::make_shared<const Cloud>(samples, *points_, quiet);
    monitor.report((round + 1.0) / kImputationRounds);
  }
  return known;
}

}  // namespace loft
