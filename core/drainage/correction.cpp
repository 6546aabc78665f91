#include "drainage/correction.hpp"

#include <algorithm>

#include "base/function_surface.hpp"
#include "model/patch_spline.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"

namespace loft {
namespace {

/// A correction dies out within a patch or two, so those may be small.
constexpr Patching kCorrectionPatching{
    .capacity = 36, .overlap = 0.5, .octants = {.perOctant = 2, .sparse = 8}, .rim = true};
/// In reaches: farther from all changes, a correction is 0 anyway.
constexpr double kHeldWithin = 4;

class Correction final : public Surface {
 public:
  Correction(CloudPtr cloud, double reach)
      : cloud_(std::move(cloud)),
        spline_{.kernel = KernelChoice::Rough, .range = reach, .lengths = {reach, reach}, .taper = reach},
        patches_({*cloud_, kCorrectionPatching.octants}, kCorrectionPatching.layout(*cloud_),
                 [this, zero = constantSurface(0)](Neighbourhood near, const Monitor& monitor) {
                   if (std::ranges::all_of(near.points.z, [](double change) { return change == 0; }))
                     return Element();
                   near.base = zero;
                   near.holdsResiduals = true;
                   return fitPatch(spline_, near, monitor);
                 }) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    return patches_.evaluate(places, planeCount(want), monitor);
  }
  [[nodiscard]] double spacing() const override { return cloud_->spacing(); }

 private:
  CloudPtr cloud_;
  SplineModel spline_;
  Partition patches_;
};

}  // namespace

SurfacePtr correctionFor(Samples changes, const Cloud& measured, double reach, double overruled,
                         const Monitor& monitor) {
  if (std::ranges::all_of(changes.z, [](double change) { return change == 0; })) return nullptr;
  const CloudPtr changed = makeCloud(changes, Duplicates::Mean, monitor);
  for (std::size_t i = 0; i < measured.size(); ++i) {
    const Point at = measured.samples().position(i);
    const double distance = changed->index().nearest(at, 1).front().distance;
    if (distance > overruled && distance < kHeldWithin * reach) append(changes, at, 0);
  }
  return std::make_shared<Correction>(makeCloud(std::move(changes), Duplicates::Mean, monitor), reach);
}

}  // namespace loft
