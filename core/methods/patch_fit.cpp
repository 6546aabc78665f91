#include "methods/patch_fit.hpp"

namespace loft {

PatchFit::PatchFit(const CloudPtr& cloud, Layout layout, const Patching& patching, Rule rule, Summary summary,
                   const Monitor& monitor)
    : MethodFit(cloud, std::move(summary)),
      patching_(patching),
      partition_({*cloud, patching.octants}, std::move(layout), std::move(rule)) {
  constexpr std::size_t kAllUpTo = 25000;
  const std::size_t count = cloud->size() <= kAllUpTo ? kAllUpTo : 8192;
  summary_.cvRmse =
      rootMeanSquare(partition_.leaveOneOut(clusteredSample(cloud->size(), count, 256), monitor));
}

std::vector<double> PatchFit::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  if (want == Want::Error) return calibrated(partition_.variances(places, monitor), monitor);
  return partition_.evaluate(places, planeCount(want), monitor);
}

std::vector<double> PatchFit::predictions(const Monitor& monitor) const {
  const Samples& samples = cloud_->samples();
  std::vector<double> result = partition_.leaveOneOut(evenSample(samples.size(), samples.size()), monitor);
  for (std::size_t i = 0; i < samples.size(); ++i) result[i] = samples.z[i] - result[i];
  return result;
}

double PatchFit::coverage(const Monitor& monitor) const {
  if (patching_.octants.everything) return partition_.coverageOfRoots(monitor);
  const CrossValidation validation =
      patching_.validation(*cloud_, gapsLike(MapSample(*cloud_, monitor), *cloud_, kCoverageFolds), monitor);
  return coverageFactor(validation.errors(partition_.rule(), monitor),
                        validation.expectedErrors(partition_.rule(), monitor));
}

double PatchFit::errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const {
  return kComparisonPatching.validation(*cloud_, holdouts, monitor).score(partition_.rule(), monitor);
}

}  // namespace loft
