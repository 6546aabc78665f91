#include "methods/patch_fit.hpp"

#include "base/parallel.hpp"

namespace loft {

Setting bestSetting(const Cloud& cloud, const Patching& patching, const Setting& positions,
                    const Setting& start, const std::function<Rule(const Setting&)>& ruleOf,
                    const Monitor& monitor) {
  std::optional<Trials> trials;
  return cheapestSetting(positions, start, [&](const Setting& setting) {
    if (!trials) trials.emplace(cloud, patching.trials(1500), monitor);
    return trials->score(ruleOf(setting), monitor);
  });
}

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

Residuals PatchFit::residuals(const Monitor& monitor) const {
  const Samples& samples = cloud_->samples();
  Residuals result{std::vector<double>(samples.size()),
                   partition_.leaveOneOut(evenSample(samples.size(), samples.size()), monitor.part(0, 0.6))};
  parallelRanges(samples.size(), 4096, monitor.part(0.6, 1), [&](std::size_t first, std::size_t last) {
    Places places;
    for (std::size_t i = first; i < last; ++i) {
      places.add(samples.position(i));
      result.predicted[i] = samples.z[i] - result.predicted[i];
    }
    const std::vector<double> values = partition_.evaluate(places, 1, monitor);
    std::copy(values.begin(), values.end(), &result.fitted[first]);
  });
  return result;
}

double PatchFit::coverage(const Monitor& monitor) const {
  if (patching_.octants.everything) return partition_.coverageOfRoots(monitor);
  const Trials trials(*cloud_, patching_.trials(2000), monitor);
  return coverageFactor(trials.errors(partition_.rule(), monitor),
                        trials.expectedErrors(partition_.rule(), monitor));
}

}  // namespace loft
